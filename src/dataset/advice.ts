import { sentinelIn } from '../formats/cells/marks';
import type { Column } from '../formats/column';
import type { Dataset } from './dataset';
import { countOf, formatNumber } from '../messages/format-number';
import { hasHeader } from '../formats/names';
import { quoted, quotedList } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import { CONSTANT, type Cast } from './roles';
import type { Table } from './table';
import { toUnitCube } from './twins';

/** What the choice of columns may hide. */
export function* adviceOnRoles(table: Table, { response, guessed, leftOut }: Cast): Generator<Problem> {
  const [{ file }] = table.grids;
  const last = table.columns.at(-1);
  if (!hasHeader(table.grids[0]) && table.columns[0].numbers === 0 && table.columns.length > table.grids[0].rows + 1) {
    const message =
      'Each line starts with a name, and there are more columns than rows. If a line is a variable, transpose the table: each run must be a row.';
    yield { severity: 'warning', code: 'maybe-transposed', message, file };
  }
  if (guessed.response && response.grid.headings[response.position].name === '' && hasHeader(response.grid)) {
    const message = `The response was guessed to be ${quoted(response.name)}, which has no name in the header. If that is wrong, set "response" in the study.`;
    yield { severity: 'warning', code: 'doubtful-response', message, file };
  }
  for (const [column, reason] of leftOut) {
    const name = quoted(column.name);
    if (guessed.response && column === last && (reason === CONSTANT || reason === 'empty')) {
      const message = `The last column, ${name}, is ${reason}, so ${quoted(response.name)} was taken as the response. If that is wrong, set "response" in the study.`;
      yield { severity: 'warning', code: 'doubtful-response', message, file };
    }
    if (reason === CONSTANT && guessed.inputs && !column.isOutput) yield constantInput(column);
    if (
      reason === 'text' &&
      column.texts > column.numbers &&
      (guessed.inputs || guessed.response) &&
      10 * column.numbers > column.texts
    ) {
      const row = column.values.findIndex((_, at) => column.kind(at) === 'text');
      const cell = quoted(column.grid.cell(row, column.position));
      const message = `${name} was left out, since ${countOf(column.texts, 'cell')} of it are text, such as ${cell}. If that means "no value", list it in "format.missing" in the study.`;
      yield { severity: 'warning', code: 'mostly-text', message, ...column.grid.place(row, column.position) };
    }
  }
  const outputs = [...leftOut.keys()]
    .filter((column) => leftOut.get(column) === 'another output')
    .map(({ name }) => name);
  if (outputs.length > 0) {
    const message = `${quoted(response.name)} is the output being judged. To judge ${quotedList(outputs, 'or', 5)}, set "response" in the study.`;
    yield { severity: 'info', code: 'several-outputs', message, file };
  }
}

export function constantInput({ name, grid }: Column): Problem {
  const message = `${quoted(name)} has the same value in every row, so it is not used as an input.`;
  return { severity: 'info', code: 'constant-input', message, file: grid.file };
}

/** Codes for "no value" that were read as numbers, and values that span several decades. */
export function* adviceOnValues(column: Column, rows: number[], isLog: boolean): Generator<Problem> {
  const values = Float64Array.from(rows, (row) => column.values[row]);
  const code = sentinelIn(values);
  for (const row of rows.filter((at) => column.values[at] === code)) {
    const message = `${code} in ${quoted(column.name)} was used as a number. If it means "no value", list it in "format.missing" in the study.`;
    yield { severity: 'warning', code: 'suspect-value', message, ...column.grid.place(row, column.position) };
  }
  // The deciles keep one value near zero from passing for a wide spread.
  values.sort();
  const [low, lowDecile, highDecile, high] = [0, 0.1, 0.9, 1].map(
    (share) => values[Math.round(share * (values.length - 1))],
  );
  if (!isLog && code === undefined && low > 0 && high >= 1000 * low && highDecile >= 100 * lowDecile) {
    const span = `${quoted(column.name)} runs from ${formatNumber(low)} to ${formatNumber(high)}`;
    const message = `${span}. Its logarithm may be easier to model: add "transform": { ${quoted(column.name)}: "log" } to the study.`;
    yield { severity: 'info', code: 'consider-log', message, file: column.grid.file };
  }
}

/** Inputs that are a linear function of those before them, found by Gram–Schmidt on the centred columns. */
export function* adviceOnInputs(inputs: Column[], points: number[][]): Generator<Problem> {
  const n = points.length;
  const scaled = toUnitCube(points);
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, row) => sum + value * b[row], 0);
  const basis = [scaled.map(() => 1 / Math.sqrt(n))];
  // Once the basis spans the rows, any further column is a function of it.
  for (let j = 0; j < inputs.length && basis.length < n - 1; j++) {
    const rest = scaled.map((point) => point[j]);
    for (const direction of basis) {
      const share = dot(rest, direction);
      for (let row = 0; row < n; row++) rest[row] -= share * direction[row];
    }
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-6 * Math.sqrt(n)) basis.push(rest.map((value) => value / length));
    else {
      const message = `${quoted(inputs[j].name)} is a linear function of the inputs before it, so the rows fill only a slice of the box around them. Leave it out of "inputs" in the study.`;
      yield { severity: 'warning', code: 'collinear-inputs', message, file: inputs[j].grid.file };
    }
  }
}

/** Longitude and latitude, known by their names and their ranges in degrees. */
export function geographicInputs({ inputs, logs }: Cast, x: number[][]): Dataset['geographic'] {
  const find = (word: RegExp, most: number): number =>
    inputs.findIndex(
      ({ name }, j) =>
        name.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u).some((part) => word.test(part)) &&
        !logs.has(inputs[j]) &&
        x.every((row) => Math.abs(row[j]) <= most),
    );
  const [longitude, latitude] = [find(/^(?:lon|long|lng|longitude)$/i, 360), find(/^(?:lat|latitude)$/i, 90)];
  return longitude >= 0 && latitude >= 0 && longitude !== latitude ? { longitude, latitude } : undefined;
}
