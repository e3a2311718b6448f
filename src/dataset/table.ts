import { decimalMarkOf } from '../formats/cells/decimal';
import { readColumn, type Column, type ColumnOptions } from '../formats/column';
import { countOf } from '../messages/format-number';
import type { Grid } from '../formats/grid';
import { isIdentifier } from './roles/identifiers';
import { LIMITS } from '../messages/limits';
import { columnNames } from '../formats/names';
import { quoted } from '../messages/plain-text';
import { inputError, type Problem } from '../messages/problem';
import { readGrid } from '../formats/read-grid';
import type { ReadFile, SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';

/** The columns of a dataset's file and of the files joined to it. */
export interface Table {
  /** The dataset's own file first. All have the same number of rows. */
  grids: Grid[];
  columns: Column[];
  problems: Problem[];
}

export async function readTable(data: SourceFile, study: StudySettings, readFile: ReadFile): Promise<Table> {
  const needed = study.inputs && study.response !== undefined ? [...study.inputs, study.response] : undefined;
  const options = { mostRows: LIMITS.rows, format: study.format ?? {}, censored: study.censored, needed };
  const main = await readGrid(data, options);
  const table = { grids: [main], columns: columnsOf(main, [], options), problems: main.problems };
  for (const path of study.join ?? []) {
    const joinedOptions = {
      mostRows: LIMITS.rows,
      fallback: { decimal: decimalMarkOf(main), ...study.format },
      censored: study.censored,
    };
    join(table, await readGrid(await readFile(path), joinedOptions), joinedOptions);
  }
  return table;
}

/** Leaves out the columns with neither a name nor a value, which stray separators make. */
function columnsOf(grid: Grid, earlier: Column[], options: ColumnOptions): Column[] {
  const isReal = (position: number): boolean => {
    if (grid.headings[position].name !== '') return true;
    for (let row = 0; row < grid.rows; row++) if (grid.cell(row, position) !== '') return true;
    return false;
  };
  const names = columnNames(
    grid,
    earlier.map(({ name }) => name),
  );
  return names.flatMap((name, position) => (isReal(position) ? [readColumn(grid, position, name, options)] : []));
}

function join(table: Table, grid: Grid, options: ColumnOptions): void {
  const [main] = table.grids;
  if (grid.rows !== main.rows) {
    const message = `This file has ${countOf(grid.rows, 'row')}, but ${main.file} has ${main.rows}. "join" pairs them row for row.`;
    throw inputError('join-mismatch', message, { file: grid.file });
  }
  const earlier = new Map(table.columns.map((column) => [column.grid.headings[column.position].name, column]));
  const added = columnsOf(grid, table.columns, options).filter((column) => {
    const { name } = grid.headings[column.position];
    const twin = name === '' ? undefined : earlier.get(name);
    if (!twin) return true;
    // A column that both files have must agree, if it says which run a row is.
    const valueOf = (of: Column, row: number): string | number =>
      of.kind(row) === 'number' ? of.values[row] : of.grid.cell(row, of.position);
    const row = twin.values.findIndex(
      (_, at) => valueOf(twin, at) !== valueOf(column, at) && !grid.ragged.has(at) && !twin.grid.ragged.has(at),
    );
    if (row < 0) return false;
    if (!isIdentifier(twin) && twin.texts < grid.rows) return true;
    const [here, there] = [column, twin].map((of) => quoted(String(valueOf(of, row))));
    const message = `${quoted(name)} is ${here} here, but ${there} in the same row of ${twin.grid.file}. Sort both files alike.`;
    throw inputError('join-mismatch', message, grid.place(row, column.position));
  });
  table.grids.push(grid);
  table.columns = [...table.columns, ...added.map((column) => ({ ...column, isOutput: true }))];
  table.problems = [...table.problems, ...grid.problems];
}
