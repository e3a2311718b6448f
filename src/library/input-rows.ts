import type { Variable } from '../dataset/dataset';
import { readValue, whyUnread } from '../dataset/spelling';
import { countOf } from '../messages/format-number';
import { quoted, quotedList } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import { pointsFrom, type Points } from '../numerics/points';

/** A number; a category's text; a switch's text or truth; a date's text or a `Date`. */
export type InputValue = number | string | boolean | Date;

/**
 * A program's rows, as a dataset holds them.
 * @internal
 */
export function heldRows(inputs: Variable[], rows: InputValue[][]): Points {
  if (!Array.isArray(rows)) throw inputError('bad-row', 'Give the rows as an array of arrays.');
  const held = rows.map((row, i) => {
    const refuse = (cause: string): never => {
      throw inputError('bad-row', `Row ${i + 1}: ${cause}.`);
    };
    // A typed array will do too.
    const isList = typeof row === 'object' && typeof row?.length === 'number';
    if (!isList || row.length !== inputs.length) {
      const names = quotedList(inputs.map(({ name }) => name));
      const fault = isList ? `has ${countOf(row.length, 'value')}, but needs one` : 'must be an array with a value';
      refuse(`it ${fault} for each of ${names}`);
    }
    return inputs.map((input, j) => {
      const value = readValue(input, row[j]);
      if (Number.isNaN(value)) refuse(whyUnread(input, row[j]));
      return input.transform && value <= 0
        ? refuse(`${quoted(input.name)} is ${value}, which has no logarithm`)
        : value;
    });
  });
  return pointsFrom(held, inputs.length);
}
