import { kindOf, type CellKind } from '../cells/marks';
import { withoutUnit } from '../cells/units';
import { spread } from '../positions';
import type { Records } from './records';

/** The cells of a row that are looked at to learn a file's layout. */
export const SAMPLED_CELLS = 200;
export const SAMPLED_ROWS = 48;

/** What the data rows of a file typically look like. */
export interface Profile {
  width: number;
  /** The width without the empty cells that trailing separators leave. */
  filled: number;
  /** The columns that mostly hold numbers. */
  numeric: number[];
  /** The sampled records that hold a number and have the typical width. */
  typical: number[];
}

export function kindsOf(cells: string[]): CellKind[] {
  return cells.map((cell) => {
    const kind = kindOf(cell);
    return kind === 'text' && kindOf(withoutUnit(cell)) === 'number' ? 'number' : kind;
  });
}

export function countKind(kinds: CellKind[], kind: CellKind): number {
  return kinds.reduce((count, other) => count + Number(other === kind), 0);
}

/** Samples the records from `first` on. The typical width is the one whose rows hold the most numbers. */
export function profileOf(records: Records, first = 0): Profile {
  const rows = spread(records.count - first, SAMPLED_ROWS)
    .map((index) => ({ record: first + index, kinds: kindsOf(records.cells(first + index, SAMPLED_CELLS)) }))
    .filter(({ kinds }) => kinds.includes('number'));
  const numbers = new Map<number, number>();
  for (const { record, kinds } of rows) {
    numbers.set(records.width(record), (numbers.get(records.width(record)) ?? 0) + countKind(kinds, 'number'));
  }
  const [[width] = [0]] = [...numbers].sort((a, b) => b[1] - a[1]);
  const typical = rows.filter(({ record }) => records.width(record) === width);

  const columns = spread(Math.min(width, SAMPLED_CELLS), SAMPLED_CELLS).map((column) =>
    typical.map(({ kinds }) => kinds[column]),
  );
  const numeric = columns.flatMap((kinds, column) =>
    countKind(kinds, 'number') > countKind(kinds, 'text') ? [column] : [],
  );
  const isFilled = (column: number): boolean =>
    typical.filter(({ record }) => records.cell(record, column) !== '').length > typical.length / 10;
  let filled = width;
  while (filled > 0 && width - filled < SAMPLED_CELLS && !isFilled(filled - 1)) filled--;
  return {
    width,
    filled,
    numeric,

    typical: typical.map(({ record }) => record),
  };
}
