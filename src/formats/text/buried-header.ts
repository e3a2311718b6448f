import type { CellKind } from '../cells/marks';
import { countKind, kindsOf, SAMPLED_CELLS } from './profile';
import type { Records } from './records';

const BURIED_RECORDS = 60;

/**
 * The line of a header under details that hold numbers, and so passed for rows themselves: a line of words with more
 * rows of its width below it than there are rows of numbers above.
 */
export function buriedHeaderLine(records: Records): number | undefined {
  const kindsAt = (record: number): CellKind[] =>
    kindsOf(records.cells(record, SAMPLED_CELLS)).filter((kind) => kind !== 'empty');
  let rowsAbove = 0;
  for (let record = 0; record < Math.min(records.count - 3, BURIED_RECORDS); record++) {
    const kinds = kindsAt(record);
    if (!kinds.includes('text')) rowsAbove++;
    if (record === 0 || kinds.length < 2 || countKind(kinds, 'text') < kinds.length) continue;
    const heads = [2, 3].every(
      (below) => kindsAt(record + below).length === kinds.length && countKind(kindsAt(record + below), 'number') > 1,
    );
    if (heads && new Set(records.cells(record)).size >= kinds.length && records.count - record > 2 * rowsAbove)
      return records.line(record);
  }
  return undefined;
}
