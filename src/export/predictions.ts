import type { Variable } from '../dataset/dataset';
import type { WrittenColumn } from '../dataset/side-table';
import { spellValue } from '../dataset/spelling';
import { splitUnit } from '../formats/cells/units';
import type { Points } from '../numerics/points';
import { csvLine } from './tables';

/** In the response's units, but for `squaredError` under a log transform, which is that of the logarithm. */
export interface Predictions {
  prediction: Float64Array;
  squaredError: Float64Array;
  /** Twice the local typical error to each side, within the response's limits. */
  low: Float64Array;
  high: Float64Array;
}

export function inputColumns(inputs: Variable[], { dimension, values }: Points): WrittenColumn[] {
  return inputs.map((input, j) => ({
    name: input.name,
    cell: (row) => spellValue(input, values[row * dimension + j]),
  }));
}

/** The unit of a squared error, such as s², (mg/L)² or ln(wear)². */
export function errorUnitOf({ name, unit, transform }: Variable): string | undefined {
  if (transform) return `ln(${splitUnit(name).bare})²`;
  return unit && (/^[\p{L}%°]+$/u.test(unit) ? `${unit}²` : `(${unit})²`);
}

export function unitColumns(response: Variable): WrittenColumn[] {
  const units = { unit: response.unit, squaredErrorUnit: errorUnitOf(response) };
  return Object.entries(units).flatMap(([name, unit]) => (unit ? [{ name, cell: () => unit }] : []));
}

export function predictionColumns({ prediction, squaredError, low, high }: Predictions): WrittenColumn[] {
  const numbers = Object.entries({ prediction, expectedSquaredError: squaredError, low, high });
  return numbers.map(([name, values]) => ({ name, cell: (row) => values[row] }));
}

/** A column `before` with the name of a later one, as in an earlier file of predictions, becomes `prediction_2`. */
export function predictionCsv(before: WrittenColumn[], own: WrittenColumn[], count: number): string {
  const columns = [...before, ...own];
  const taken = new Set(columns.map(({ name }) => name));
  const names = columns.map(({ name }, j) => {
    if (j >= before.length || !own.some((column) => column.name === name)) return name;
    let copy = 2;
    while (taken.has(`${name}_${copy}`)) copy++;
    return `${name}_${copy}`;
  });
  const rows = Array.from({ length: count }, (_, row) => csvLine(columns.map(({ cell }) => cell(row))));
  return csvLine(names) + rows.join('');
}
