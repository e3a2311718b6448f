import type { FormatEntry } from '../format-entry';
import { kindsOf, profileOf, SAMPLED_CELLS, SAMPLED_ROWS } from './profile';
import { Records, WHITESPACE, type Start } from './records';

/** The likeliest first: a tab or a semicolon is rarely part of a cell, a comma or a space often is. */
export const SEPARATORS = ['\t', ';', ',', '|', WHITESPACE];

const SAMPLED_RECORDS = 200;
const SAMPLED_CHARACTERS = 1_000_000;
/** Numbers with a separator between or after them. */
const UNSPLIT = /^(?=.*\d.*(?:[\s,;|].*\d|[,;|]$))[\d\s.,;|"eEdD+-]+$/;

/** The separator that cuts most rows into equally many cells, none of which still holds several numbers. */
export function detectSeparator(text: string, start: Start, hints: FormatEntry): string {
  const sample = text.slice(0, start.offset + SAMPLED_CHARACTERS);
  const candidates = [...new Set([...SEPARATORS, hints.separator ?? WHITESPACE])];
  const isPresent = (separator: string): boolean =>
    separator === WHITESPACE || sample.includes(separator, start.offset);
  const scores: number[] = [];
  for (const separator of candidates) {
    const records = isPresent(separator) ? new Records(sample, separator, SAMPLED_RECORDS, start) : undefined;
    if (records && separator === ',' && isColumnOfDecimals(records, hints.decimal === ',')) return ';';
    const score = records ? scoreOf(records) : 0;
    if (score > 0.9) return separator;
    scores.push(score);
  }
  const best = Math.max(...scores);
  if (best > 0) return candidates[scores.findIndex((score) => score >= 0.8 * best)];
  // One column, or no number at all: any separator will do that keeps a name with spaces whole.
  return candidates.slice(0, 3).find(isPresent) ?? ',';
}

/** The share of the rows that come apart cleanly. */
function scoreOf(records: Records): number {
  const { width, numeric, typical } = profileOf(records);
  if (width < 2 || numeric.length === 0) return 0;
  const isClean = (record: number): boolean => {
    const cells = records.cells(record, SAMPLED_CELLS);
    const isUnsplit = (column: number): boolean =>
      UNSPLIT.test(cells[column].slice(0, 60)) && !records.isQuoted(record, column);
    return kindsOf(cells).every((kind, column) => kind !== 'text' || !(numeric.includes(column) || isUnsplit(column)));
  };
  return typical.filter(isClean).length / Math.min(records.count, SAMPLED_ROWS);
}

/** Lines like 3,25 are one number each if there is one name above them, or the digits or the study say so. */
function isColumnOfDecimals(records: Records, expectsCommas: boolean): boolean {
  if (records.count === 0 || records.width(records.count - 1) > 2) return false;
  const lines = Array.from({ length: records.count }, (_, record) => records.source(record).trim());
  const pairs = lines.filter((line) => line.includes(','));
  if (pairs.length === 0 || !pairs.every((line) => /^[+-]?\d+,\d+(?:e[+-]?\d+)?$/i.test(line))) return false;
  const hasOneName = /^[^\d+-]/.test(lines[0]) && 2 * pairs.length >= lines.length - 1;
  return expectsCommas || hasOneName || pairs.some((line) => /^-0,|,0\d/.test(line));
}
