import { extensionOf } from './file-names';

/** The problems that point at one data row, which the user may want to comment out. */
export const ROW_PROBLEM_CODES: readonly string[] = [
  'missing-value',
  'not-a-number',
  'not-positive',
  'ragged-row',
  'text-row',
  'summary-row',
  'duplicate-row',
  'near-duplicate',
  'suspect-value',
];

/** What to put before a line so that the reader ignores it; undefined where a row is not a line of text. */
export function commentPrefixFor(fileName: string): string | undefined {
  return ['json', 'xlsx', 'xlsm'].includes(extensionOf(fileName)) ? undefined : '# ';
}
