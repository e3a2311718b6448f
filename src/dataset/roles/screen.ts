import type { Field } from '../fields';
import { isIdentifier } from './identifiers';

export const CONSTANT = 'constant';
export const LABELS_ROWS = 'labels the rows';
export const MANY_LABELS = 'too many labels';

/** Text with more values is not guessed to be a category. */
const MOST_GUESSED_LABELS = 30;
/** Nor is text whose values have fewer rows than this on average. */
const ROWS_A_LABEL = 2;
const REMARK =
  /^(?:notes?|comments?|remarks?|description|message|log|file(?:[\W_]?name)?|path|folder|url|user|author|host(?:name)?)$/i;

/** Differences in the last bits are rounding, not variation. */
export function varies(values: Iterable<number>): boolean {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high - low > 4 * Number.EPSILON * Math.abs(high);
}

/** Why a column is neither an input nor an output, as far as its own cells and name tell. */
export function reasonAgainst(field: Field, hasStatedKind: boolean): string | undefined {
  const { labels, kind } = field.variable;
  if (field.censored.size > 0) return undefined;
  if (field.numbers === 0 && !hasStatedKind) return 'empty';
  if (field.numbers > 0 && !varies(field.values)) return labels ? 'text' : CONSTANT;
  if (hasStatedKind) return undefined;
  if (REMARK.test(field.name) && (labels || /^(?:note|comment|remark)/i.test(field.name))) return 'text';
  if (labels) {
    if (field.numbers < ROWS_A_LABEL * labels.length) return LABELS_ROWS;
    if (labels.length > MOST_GUESSED_LABELS) return MANY_LABELS;
    // Numbers among mostly text are measurements with marks that the reader does not know.
    const numbers = new Set(field.source.values.filter((value) => !Number.isNaN(value)));
    return numbers.size > 1 && field.source.numbers < 2 * numbers.size ? 'text' : undefined;
  }
  if (!kind && isIdentifier(field)) return 'identifiers';
  const isStray = field.grid.headings[field.position].name === '' && 2 * field.numbers < field.grid.rows;
  return isStray && field.grid.reading.headerRow ? 'mostly missing' : undefined;
}

/** Whether too many of the rows with a response lack this input. A word is more often left out than a number is. */
export function isSparse(field: Field, response: Field, rows: number[]): boolean {
  const answered = rows.filter((row) => !Number.isNaN(response.values[row]));
  const shared = answered.filter((row) => !Number.isNaN(field.values[row])).length;
  return shared < (field.variable.kind ? 0.8 : 0.5) * answered.length;
}
