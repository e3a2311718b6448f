import { splitUnit } from '../formats/cells/units';
import { isNumeric, readColumn, type Column, type ColumnOptions } from '../formats/column';
import type { FormatEntry } from '../formats/format-entry';
import type { Grid } from '../formats/grid';
import { columnNames, findName, hasHeader } from '../formats/names';
import { readGrid } from '../formats/read-grid';
import type { SourceFile } from '../formats/source';
import { countOf } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { quoted, quotedList } from '../messages/plain-text';
import { InputError, inputError, type Problem } from '../messages/problem';
import type { Variable } from './dataset';
import { fieldLike } from './fields';
import { gather, type RowProblem } from './gather';
import { rowFault, skippedRow } from './rows';
import { onCircle } from './spelling';

/** Skipped rows beyond these are only counted. */
const MOST_REPORTED = 1000;

export interface NumericRows {
  count: number;
  /** Row by row, in the order of the variables, as a dataset holds them. */
  values: Float64Array;
  lines: Int32Array;
  problems: Problem[];
}

export interface SideOptions {
  format?: FormatEntry;
  censored?: ColumnOptions['censored'];
  onBadRow: 'skip' | 'refuse';
}

/** A file's columns, and where the wanted variables are among them. */
export interface SideTable {
  grid: Grid;
  names: string[];
  positions: number[];
  read(position: number): Column;
}

export async function openSideTable(file: SourceFile, variables: Variable[], options: SideOptions): Promise<SideTable> {
  const needed = variables.map(({ name }) => name);
  const readOptions = { mostRows: LIMITS.siteRows, fallback: options.format, censored: options.censored, needed };
  const grid = await readGrid(file, readOptions);
  const names = columnNames(grid);
  const read = (position: number): Column => readColumn(grid, position, names[position], readOptions);
  return { grid, names, positions: positionsOf(grid, names, variables), read };
}

/** Reads the columns of `variables` from a file of sites, test runs or places to predict at. */
export async function readColumns(file: SourceFile, variables: Variable[], options: SideOptions): Promise<NumericRows> {
  return rowsIn(await openSideTable(file, variables, options), variables, options.onBadRow);
}

export function rowsIn(
  { grid, positions, read }: SideTable,
  variables: Variable[],
  onBadRow: SideOptions['onBadRow'],
): NumericRows {
  const columns = positions.map((position, j) => fieldLike(read(position), variables[j]));
  columns.forEach((column, j) => checkUnit(column, variables[j]));
  const problems = [...grid.problems.slice(0, MOST_REPORTED), ...columns.flatMap((column) => column.problems)];

  const doubt = problems.find(({ severity }) => severity === 'error');
  if (doubt) throw new InputError([doubt]);
  if (onBadRow === 'refuse') checkNoLineSkipped(grid);

  const logs = new Set(columns.filter((_, j) => variables[j].transform === 'log'));
  const floors = columns.map((column) => (logs.has(column) ? 0 : -Infinity));
  const d = columns.length;
  const values = new Float64Array(grid.rows * d);
  const lines = new Int32Array(grid.rows);
  const faults: RowProblem[] = [];
  let [count, skipped] = [0, 0];
  for (let row = 0; row < grid.rows; row++) {
    let j = 0;
    while (j < d && (values[count * d + j] = onCircle(variables[j], columns[j].values[row])) > floors[j]) j++;
    if (j === d) {
      lines[count++] = grid.line(row);
      continue;
    }
    const fault = skipped++ < MOST_REPORTED && rowFault(row, [grid], columns, logs);
    if (!fault) continue;
    if (onBadRow === 'refuse') throw inputError(fault.code, `${fault.cause}. Mend or remove the row.`, fault.place);
    faults.push(skippedRow(fault));
  }
  if (skipped <= MOST_REPORTED) problems.push(...gather(faults));
  else {
    const [{ problem }] = faults;
    problems.push({ ...problem, message: `${problem.message} ${countOf(skipped, 'row')} were skipped in all.` });
  }
  if (count === 0) {
    const message = `No row has a usable value in each of ${quotedList(variables.map(({ name }) => name))}.`;
    throw new InputError([{ severity: 'error', code: 'too-few-rows', message, file: grid.file }, ...problems]);
  }
  return { count, values: values.subarray(0, count * d), lines: lines.subarray(0, count), problems };
}

/** A column of a table that is being written. */
export interface WrittenColumn {
  name: string;
  cell: (row: number) => string | number;
}

/** All of a file's columns, cell for cell. Only a number that a CSV reader would misread, such as 1,5, is respelt. */
export function writtenColumns({ grid, names, positions, read }: SideTable, variables: Variable[]): WrittenColumn[] {
  return names.slice(0, grid.headings.at(-1)?.name ? undefined : filledWidth(grid)).map((name, position) => {
    const column = read(position);
    const { unit } = grid.headings[position];
    const isPlain = isNumeric(column) && !column.typed;
    return {
      name: hasHeader(grid) ? name + (unit ? ` [${unit}]` : '') : variables[positions.indexOf(position)].name,
      cell: (row) => {
        const [text, value] = [grid.cell(row, position), column.values[row]];
        return isPlain && !Number.isNaN(value) && Number(text) !== value ? value : text;
      },
    };
  });
}

export function checkNoLineSkipped({ file, problems }: Grid): void {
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
export function filledWidth(grid: Grid): number {
  const last = grid.headings.length - 1;
  for (let row = 0; row < grid.rows; row++) if (grid.cell(row, last) !== '') return last + 1;
  return last;
}

function checkUnit(column: Column, variable: Variable): void {
  if (!column.unit || !variable.unit || column.unit.normalize('NFKC') === variable.unit.normalize('NFKC')) return;
  const message = `${quoted(splitUnit(column.name).bare)} is in ${quoted(column.unit)} here, but in ${quoted(variable.unit)} in the dataset. Use the same unit in both.`;
  throw inputError('unit-mismatch', message, { file: column.grid.file, line: column.grid.reading.headerRow });
}
