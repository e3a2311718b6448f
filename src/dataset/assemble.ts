import { adviceOnInputs, adviceOnRoles, adviceOnValues, constantInput, geographicInputs } from './advice';
import { isNumeric, type Column } from '../formats/column';
import type { Dataset } from './dataset';
import { countOf } from '../messages/format-number';
import type { Grid } from '../formats/grid';
import { MINIMUM_ROWS } from '../messages/limits';
import { quoted } from '../messages/plain-text';
import { InputError, inputError, type Problem } from '../messages/problem';
import { CONSTANT, varies, type Cast } from './roles';
import { mergeRows, modelPoints, classifyRows, variableOf } from './rows';
import type { Table } from './table';

/** The square of a larger value, or of a smaller one than its inverse, leaves the range of the arithmetic. */
const LARGEST = 1e140;

/** The usable rows of a table whose columns have their parts. */
export function assembleDataset(table: Table, chosen: Cast): Dataset {
  const [grid] = table.grids;
  const doubts = [...chosen.inputs, chosen.response].flatMap((column) => column.problems);
  const fatal = doubts.find(({ severity }) => severity === 'error');
  if (fatal) throw new InputError([fatal]);

  const { whole, planned, problems: skipped } = classifyRows(table.grids, chosen);
  const found = [...table.problems, ...doubts, ...adviceOnRoles(table, chosen), ...skipped];
  checkCount(grid, whole, found);
  const cast = withoutConstants(chosen, whole, found);
  const { inputs, response, logs } = cast;
  const used = [...inputs, response];
  for (const column of used) if (!logs.has(column)) checkMagnitude(column, whole);
  const { kept, hasReplicates, problems: merged } = mergeRows(grid, whole, cast);
  checkCount(grid, kept, [...found, ...merged]);

  const problems = [
    ...found,
    ...chosen.inputs.filter((column) => !inputs.includes(column)).map(constantInput),
    ...merged,
    ...used.flatMap((column) => [...adviceOnValues(column, kept, logs.has(column))]),
    ...adviceOnInputs(inputs, modelPoints(kept, inputs, cast)),
  ];
  const inputsAt = (row: number): number[] => inputs.map(({ values }) => values[row]);
  const x = kept.map(inputsAt);
  const geographic = geographicInputs(cast, x);
  return {
    file: grid.file,
    inputs: inputs.map((column) => variableOf(column, cast)),
    response: variableOf(response, cast),
    outputs: table.columns.filter((column) => column === response || column.isOutput).map(({ name }) => name),
    columns: [],
    guesses: [],
    guessed: cast.guessed,
    leftOut: table.columns.flatMap((column) => {
      const reason = cast.leftOut.get(column);
      return reason ? [{ name: column.name, reason }] : [];
    }),
    x,
    y: kept.map((row) => response.values[row]),
    places: kept.map((row) => placeOfResponse(grid, response, row)),
    planned: planned.map(inputsAt),
    hasReplicates,
    ...(geographic && { geographic }),
    numericColumns: table.columns.filter(isNumeric).map(({ name }) => name),
    // What concerns the whole file comes first.
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}

/** What was `found` on the way may explain a refusal, so it goes along. */
function refuse(file: string, code: string, message: string, found: Problem[]): never {
  throw new InputError([{ severity: 'error', code, message, file }, ...found]);
}

function checkCount(grid: Grid, rows: number[], found: Problem[]): void {
  if (rows.length >= MINIMUM_ROWS) return;
  const need = `At least ${MINIMUM_ROWS} usable rows are needed, and this file has ${rows.length}`;
  const first = found.find(({ line }) => line !== undefined);
  const losses =
    first && rows.length < grid.rows
      ? ` among its ${countOf(grid.rows, 'row')}. Line ${first.line}: ${first.message}`
      : '.';
  refuse(grid.file, 'too-few-rows', need + losses, found);
}

/** A column may vary in the file, yet not over the rows that are left. */
function withoutConstants(cast: Cast, rows: number[], found: Problem[]): Cast {
  const isConstant = ({ values }: Column): boolean => !varies(rows.map((row) => values[row]));
  const { name, values, grid } = cast.response;
  if (isConstant(cast.response)) {
    const cause = `The response ${quoted(name)} is constant (${values[rows[0]]} in every row), so there is nothing to predict.`;
    refuse(grid.file, 'constant-response', `${cause} Choose another with "response" in the study.`, found);
  }
  const constants = cast.inputs.filter(isConstant);
  if (constants.length === cast.inputs.length) {
    refuse(
      grid.file,
      'no-inputs',
      'Every input is constant over the usable rows. Choose others with "inputs" in the study.',
      found,
    );
  }
  return {
    ...cast,
    inputs: cast.inputs.filter((column) => !constants.includes(column)),
    leftOut: new Map([...cast.leftOut, ...constants.map((column) => [column, CONSTANT] as const)]),
  };
}

function checkMagnitude({ name, values, grid, position }: Column, rows: number[]): void {
  const row = rows.reduce((most, other) => (Math.abs(values[other]) > Math.abs(values[most]) ? other : most));
  const size = Math.abs(values[row]);
  if (size <= LARGEST && size >= 1 / LARGEST) return;
  const cause = `${quoted(name)} reaches ${values[row]}, which is too ${size > 1 ? 'large' : 'small'} to compute with.`;
  const advice = 'Change its unit, or if it means "no value", list it in "format.missing" in the study.';
  throw inputError('extreme-value', `${cause} ${advice}`, grid.place(row, position));
}

function placeOfResponse(grid: Grid, response: Column, row: number): Dataset['places'][number] {
  const { line, column, endColumn } = response.grid === grid ? grid.place(row, response.position) : {};
  return line === undefined || column === undefined ? { line: grid.line(row) } : { line, column, endColumn };
}
