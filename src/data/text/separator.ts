import { kindOf } from '../cells/marks';
import { profileOf, SAMPLED_CELLS } from './profile';
import { Records, WHITESPACE, type Start } from './records';

/** The likeliest first: a tab or a semicolon is rarely part of a cell, a comma or a space often is. */
export const SEPARATORS = ['\t', ';', ',', '|', WHITESPACE];

const SAMPLED_RECORDS = 200;
const SAMPLED_CHARACTERS = 1_000_000;
const SEVERAL_NUMBERS = /^(?=.*\d.*[\s,;|].*\d)[\d\s.,;|eEdD+-]+$/;

/** The separator that cuts most rows into equally many cells, none of which still holds several numbers. */
export function detectSeparator(text: string, start: Start, fallback?: string): string {
  const sample = text.slice(0, start.offset + SAMPLED_CHARACTERS);
  const candidates = [...new Set([...SEPARATORS, fallback ?? WHITESPACE])];
  const scores: number[] = [];
  for (const separator of candidates) {
    const isPresent = separator === WHITESPACE || sample.includes(separator, start.offset);
    const records = isPresent ? new Records(sample, separator, SAMPLED_RECORDS, start) : undefined;
    const score = records ? scoreOf(records) : 0;
    if (score > 0.9) return separator;
    scores.push(score);
  }
  const best = Math.max(...scores);
  if (best > 0) return candidates[scores.findIndex((score) => score >= 0.8 * best)];
  // One column, or no number at all: any separator will do that keeps a name with spaces whole.
  return candidates.slice(0, 3).find((separator) => sample.includes(separator, start.offset)) ?? ',';
}

/** The share of the rows with digits that come apart cleanly. */
function scoreOf(records: Records): number {
  const { filled, width, typical, sampled } = profileOf(records);
  if (width < 2 || filled < 1) return 0;
  const isClean = (record: number): boolean =>
    records.cells(record, SAMPLED_CELLS).every((cell, column) => {
      if (kindOf(cell) !== 'text' || !SEVERAL_NUMBERS.test(cell.slice(0, 60))) return true;
      return records.text.slice(...records.span(record, column, column)).includes('"');
    });
  const clean = typical.filter(isClean).length;
  const unread = Math.max(Math.min(records.count, 48) - sampled.length - 1, 0);
  return clean / (sampled.length + unread);
}
