import { splitUnit } from '../formats/cells/units';
import { isNumeric, readColumn, type Column } from '../formats/column';
import type { Variable } from './dataset';
import { countOf } from '../messages/format-number';
import type { Grid } from '../formats/grid';
import { isIdentifier } from './identifiers';
import { LIMITS } from '../messages/limits';
import { columnNames, findName, hasHeader } from '../formats/names';
import { quoted, quotedList } from '../messages/plain-text';
import { InputError, inputError, type Problem } from '../messages/problem';
import { readGrid } from '../formats/read-grid';
import { rowFault } from './rows';
import type { SourceFile } from '../formats/source';
import type { FormatEntry } from '../formats/format-entry';

/** Skipped rows beyond these are only counted. */
const MOST_REPORTED = 100;

export interface NumericRows {
  count: number;
  /** Row by row, in the order of the variables and in the user's units. */
  values: Float64Array;
  lines: Int32Array;
  problems: Problem[];
}

/** Reads the columns of `variables` from a file of sites, test runs or places to predict at. */
export async function readColumns(
  file: SourceFile,
  variables: Variable[],
  options: { format?: FormatEntry; onBadRow: 'skip' | 'refuse' },
): Promise<NumericRows> {
  const readOptions = {
    mostRows: LIMITS.siteRows,
    fallback: options.format,
    needed: variables.map(({ name }) => name),
  };
  const grid = await readGrid(file, readOptions);
  const names = columnNames(grid);
  const columns = positionsOf(grid, names, variables).map((position) =>
    readColumn(grid, position, names[position], readOptions),
  );
  columns.forEach((column, j) => checkUnit(column, variables[j]));
  const problems = [...grid.problems.slice(0, MOST_REPORTED), ...columns.flatMap((column) => column.problems)];

  const doubt = problems.find(({ severity }) => severity === 'error');
  if (doubt) throw new InputError([doubt]);
  if (options.onBadRow === 'refuse') checkNoLineSkipped(grid);

  const logs = new Set(columns.filter((_, j) => variables[j].transform === 'log'));
  const floors = columns.map((column) => (logs.has(column) ? 0 : -Infinity));
  const d = columns.length;
  const values = new Float64Array(grid.rows * d);
  const lines = new Int32Array(grid.rows);
  let [count, skipped] = [0, 0];
  for (let row = 0; row < grid.rows; row++) {
    let j = 0;
    while (j < d && (values[count * d + j] = columns[j].values[row]) > floors[j]) j++;
    if (j === d) {
      lines[count++] = grid.line(row);
      continue;
    }
    const fault = skipped++ < MOST_REPORTED && rowFault(row, [grid], columns, logs);
    if (!fault) continue;
    if (options.onBadRow === 'refuse')
      throw inputError(fault.code, `${fault.cause}. Mend or remove the row.`, fault.place);
    problems.push({
      severity: 'warning',
      code: fault.code,
      message: `${fault.cause}, so the row was skipped.`,
      ...fault.place,
    });
  }
  if (skipped > MOST_REPORTED) {
    problems.push({
      severity: 'warning',
      code: 'skipped-rows',
      message: `${countOf(skipped, 'row')} were skipped in all.`,
      file: file.name,
    });
  }
  if (count === 0) {
    const message = `No row has a usable number in each of ${quotedList(variables.map(({ name }) => name))}.`;
    throw new InputError([{ severity: 'error', code: 'too-few-rows', message, file: file.name }, ...problems]);
  }
  return { count, values: values.subarray(0, count * d), lines: lines.subarray(0, count), problems };
}

function checkNoLineSkipped({ file, problems }: Grid): void {
  const skipped = problems.find(({ code }) => code === 'ragged-row' || code === 'text-row');
  if (skipped)
    throw inputError(skipped.code, 'This line is not a row of numbers. Mend or remove it.', {
      file,
      line: skipped.line,
    });
}

function positionsOf(grid: Grid, names: string[], variables: Variable[]): number[] {
  const wanted = variables.map(({ name }) => name);
  if (!hasHeader(grid)) {
    const width = filledWidth(grid);
    if (width === wanted.length) return wanted.map((_, position) => position);
    const message = `The file has ${countOf(width, 'column')} and no header, but ${quotedList(wanted)} ${wanted.length > 1 ? 'are' : 'is'} needed. Add a line of names.`;
    throw inputError('unknown-column', message, { file: grid.file });
  }
  const positions = wanted.map((name) => findName(names, name));
  // "T" must not stand in for "t" when both are wanted.
  const absent = wanted.filter(
    (name, j) =>
      positions[j] < 0 ||
      (names[positions[j]] !== name && positions.some((other, k) => k !== j && other === positions[j])),
  );
  if (absent.length === 0) return positions;
  const message = `There is no column ${quotedList(absent, 'or')}. The columns are ${quotedList(names)}.`;
  throw inputError('unknown-column', message, { file: grid.file, line: grid.reading.headerRow });
}

/** The width without the empty column that a separator at the end of every row makes. */
function filledWidth(grid: Grid): number {
  const last = grid.headings.length - 1;
  for (let row = 0; row < grid.rows; row++) if (grid.cell(row, last) !== '') return last + 1;
  return last;
}

function checkUnit(column: Column, variable: Variable): void {
  if (!column.unit || !variable.unit || column.unit.normalize('NFKC') === variable.unit.normalize('NFKC')) return;
  const message = `${quoted(splitUnit(column.name).bare)} is in ${quoted(column.unit)} here, but in ${quoted(variable.unit)} in the dataset. Use the same unit in both.`;
  throw inputError('unit-mismatch', message, { file: column.grid.file, line: column.grid.reading.headerRow });
}

/** Reads a matrix of numbers, row by row. A header and a first column of row names are passed over. */
export async function readMatrix(file: SourceFile): Promise<{ rows: number; columns: number; values: Float64Array }> {
  const options = { mostRows: LIMITS.siteRows };
  const grid = await readGrid(file, options);

  checkNoLineSkipped(grid);
  const names = columnNames(grid);
  const read = (position: number): Column => readColumn(grid, position, names[position], options);
  const first = read(0);
  const from = !isNumeric(first) || isIdentifier(first) ? 1 : 0;
  const columns = filledWidth(grid) - from;
  const values = new Float64Array(grid.rows * Math.max(columns, 0));
  for (let j = 0; j < columns; j++) {
    const column = read(from + j);
    const doubt = column.problems.find(({ severity }) => severity === 'error');
    if (doubt) throw new InputError([doubt]);
    const bad = column.values.findIndex(Number.isNaN);
    const fault = bad >= 0 && rowFault(bad, [grid], [column], new Set());
    if (fault) throw inputError(fault.code, `${fault.cause}. A matrix needs a number in every cell.`, fault.place);
    for (let row = 0; row < grid.rows; row++) values[row * columns + j] = column.values[row];
  }
  if (values.length === 0) throw inputError('no-numbers', 'The file holds no matrix of numbers.', { file: file.name });
  return { rows: grid.rows, columns, values };
}
