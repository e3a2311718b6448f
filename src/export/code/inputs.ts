import type { Variable } from '../../dataset/dataset';
import { splitUnit } from '../../formats/cells/units';
import type { Scope } from './scope';

// Patterns that Python, PCRE, MATLAB and JavaScript read alike. They apply to text in lower case.

/** A time of day or a duration, with any half of the day and any zone. */
export const CLOCK = String.raw`^\d+:[0-5]\d(:[0-5]\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|gmt|[+-]\d\d:?(\d\d)?)?$`;
/** The time that follows a date, with what parts the two. */
export const AFTER_DAY = String.raw`(t|,? +)\d+:.*$`;
/** A run of ASCII characters other than letters and digits. */
export const PUNCTUATION = String.raw`[\x20-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e]+`;
export const YES = '^(true|t|yes|y|on|pass)$';
export const NO = '^(false|f|no|n|off|fail)$';
export const MONTHS = 'january february march april may june july august september october november december';

/** The spellings that `parseDate` reads: a pattern, and the order of year, month and day in its groups. */
function dayForms(dayFirst = false): string[][] {
  return [
    [String.raw`^(\d{4})\D(\d\d?)\D(\d\d?)[^ -~]?$`, 'ymd'],
    [String.raw`^(19\d\d|20\d\d)(\d\d)(\d\d)$`, 'ymd'],
    [String.raw`^(\d{4})-(\d\d)$`, 'ym'],
    [String.raw`^(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)$`, 'dmy'],
    [String.raw`^(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)$`, dayFirst ? 'dmy' : 'mdy'],
    [String.raw`^(\d\d?)\.?[- ]([a-z]{3,9})\.?[- ](\d{4}|\d\d)$`, 'dmy'],
    [String.raw`^([a-z]{3,9})\.?[- ](\d\d?),? (\d{4}|\d\d)$`, 'mdy'],
    [String.raw`^([a-z]{3,9})\.?[- ](\d{4})$`, 'my'],
  ];
}

export function labelOf({ name, unit }: Variable): string {
  return unit && !splitUnit(name).unit && !name.endsWith(`(${unit})`) ? `${name} [${unit}]` : name;
}

/**
 * The names that a column of this input may have, best first. The last has no unit, and only it may differ in letter
 * case, since mW is not MW. A name all in lower case has lost its unit's case too.
 */
export function spellingsOf(input: Variable): string[] {
  const [label, { bare }] = [labelOf(input), splitUnit(input.name)];
  const withUnit = label === bare ? [] : [label, label.toLowerCase()];
  return [...new Set([input.name, ...withUnit].filter((name) => name !== bare)), bare];
}

/** An expression for the numbers that hold the values in column `index`. */
export function readerOf(input: Variable, index: number, scope: Scope): string {
  const { syntax } = scope;
  const given = [syntax.given(index), syntax.text(input.name)];
  if (input.labels) {
    const labels = scope.constant('LABELS', `_${index + 1}`, input.labels);
    return scope.call('read-labels', ...given, labels, syntax.truth(input.kind === 'switch'));
  }
  if (input.clock === 'time') return scope.call('read-times', ...given);
  if (input.kind === 'date')
    return scope.call('read-dates', ...given, scope.constant('DAY_FORMS', '', dayForms(input.dayFirst)));
  if (input.circle) return scope.call('read-longitudes', ...given, input.circle.from);
  return scope.call(input.transform === 'log' ? 'read-logs' : 'read-numbers', ...given);
}
