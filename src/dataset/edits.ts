import { decimalMarkOf } from '../formats/cells/decimal';
import { writeDateLike } from '../formats/cells/date';
import { parseNumber, writeAlike, type DecimalMark } from '../formats/cells/number';
import { isNumeric, type Column } from '../formats/column';
import type { Dataset, Variable } from './dataset';
import { checkRowCount, type Edit } from '../formats/grid';
import { LIMITS } from '../messages/limits';
import { quoted } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import type { SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';
import { CONSTANT } from './roles/screen';
import { FINISHED } from './roles/trials';
import { spellValue } from './spelling';
import { readTable } from './table';

/** The edits that add `sites` to a dataset's text as planned runs, in the file's own dialect. */
export async function appendRowEdits(
  data: SourceFile,
  study: StudySettings,
  dataset: Dataset,
  sites: number[][],
): Promise<Edit[]> {
  const refuse = (cause: string): never => {
    throw inputError('cannot-append', `${cause} Copy the suggested runs in yourself.`, { file: data.name });
  };
  const { grids, columns } = await readTable(data, study, async () =>
    refuse('Rows cannot be added to a dataset that is joined from several files.'),
  );
  const [grid] = grids;
  if (!grid.append) return refuse('Rows cannot be added to a workbook.');
  if (sites.length === 0) return [];
  checkRowCount(data.name, grid.rows + sites.length, LIMITS.rows);
  const gone = [...dataset.inputs, dataset.response].find(
    ({ name }) => !columns.some((column) => column.name === name),
  );
  if (gone) refuse(`The file no longer has the column ${quoted(gone.name)}.`);

  const decimal = grid.reading.format.startsWith('JSON') ? '.' : (study.format?.decimal ?? decimalMarkOf(grid) ?? '.');
  const rows = sites.map(() => grid.headings.map(() => ''));
  for (const column of columns.filter(({ name }) => !dataset.outputs.includes(name))) {
    const input = dataset.inputs.findIndex(({ name }) => name === column.name);
    const reason = dataset.leftOut.find(({ name }) => name === column.name)?.reason;
    const written =
      input < 0
        ? sites.map((_, row) => row).map(filler(column, reason))
        : writeLike(
            column,
            dataset.inputs[input],
            sites.map((site) => site[input]),
            decimal,
          );
    rows.forEach((cells, row) => (cells[column.position] = written[row]));
  }
  return grid.append(rows);
}

/** As the column's other cells are written: its labels, its style of date, or the unit beside its numbers. */
function writeLike(column: Column, variable: Variable, held: number[], decimal: DecimalMark): string[] {
  const { typed, grid, position } = column;
  const values = held.map((value) => spellValue(variable, value));
  if (variable.labels) return values.map(String);
  if (variable.kind === 'date') {
    const model = grid.cell(
      column.values.findLastIndex((_, row) => grid.cell(row, position) !== ''),
      position,
    );
    return values.map((iso) => writeDateLike(String(iso), model, variable.dayFirst));
  }
  const numbers = values
    .map(Number)
    .map((value) => (typed?.isFraction ? parseNumber(value.toExponential(), '.', 2) : value));
  const unit = !typed ? '' : typed.unit === '%' ? '%' : ` ${typed.unit}`;
  return writeAlike(numbers, decimal, fixedPlaces(column, decimal)).map((number) => number + unit);
}

/** The decimals of a column that gives every number the same count of them, else 0. */
function fixedPlaces({ values, grid, position }: Column, decimal: DecimalMark): number {
  const placesIn = (row: number): number =>
    /^\d*/.exec(grid.cell(row, position).split(decimal)[1] ?? '')?.[0].length ?? 0;
  const counts = new Set([...values.keys()].filter((row) => !Number.isNaN(values[row])).map(placesIn));
  return counts.size === 1 ? [...counts][0] : 0;
}

/** Counters count on, also after a prefix as in "DP 7"; constants stay; anything else is not known yet. */
function filler(column: Column, reason: string | undefined): (row: number) => string {
  const cells = Array.from(column.values, (_, row) => column.grid.cell(row, column.position)).filter(Boolean);
  const distinct = new Set(cells);
  if (cells.length === 0) return () => '';
  if (reason === CONSTANT) return () => column.grid.cell(column.values.findIndex(Number.isFinite), column.position);
  // A status such as "done" holds for finished runs only.
  if (distinct.size === 1 && cells.length === column.grid.rows)
    return () => (FINISHED.test(cells[0]) || /^(?:true|yes)$/i.test(cells[0]) ? '' : cells[0]);

  const prefix = /^\D*/.exec(cells[cells.length - 1])?.[0] ?? '';
  const digits = cells.map((cell) => (cell.startsWith(prefix) ? cell.slice(prefix.length) : ''));
  const counts = /^(?:identifiers|row numbers|bookkeeping)/.test(reason ?? '') || !isNumeric(column);
  if (!counts || distinct.size < 0.7 * cells.length || !digits.every((text) => /^\d{1,15}$/.test(text)))
    return () => '';
  const next = digits.reduce((most, text) => Math.max(most, Number(text)), 0) + 1;
  const width = digits.reduce((least, text) => Math.min(least, text.length), Infinity);
  return (row) => prefix + String(next + row).padStart(width, '0');
}
