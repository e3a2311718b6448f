import { bareName } from '../dataset/bare-name';
import type { Variable } from '../dataset/dataset';
import { formatNumber } from '../messages/format-number';
import { clamp } from '../numerics/vectors';
import type { Band } from './explanation-views';

// Pages import this file too.

const FEWEST_DIGITS = 4;

/** The three figures, each to the place of the second digit of the band's width. */
export function spellBand({ prediction, low, high }: Band<number>): Band<string> {
  const place = Math.floor(Math.log10(high - low)) - 1;
  const spell = (value: number, fewest: number): string =>
    formatNumber(value, clamp(Math.floor(Math.log10(Math.abs(value))) - place + 1 || 0, fewest, 10));
  return { prediction: spell(prediction, FEWEST_DIGITS), low: spell(low, 2), high: spell(high, 2) };
}

export const OUTSIDE_SENTENCE =
  'This point lies outside the region that was judged, so the prediction is an extrapolation and may be far worse than its band.';

/** The words before and after the predicted number. */
export function predictionWords(point: Band<number>, response: Variable, isBlind: boolean): [string, string, string] {
  const [before, unit] = [`Here ${bareName(response)} is about `, response.unit ? ` ${response.unit}` : ''];
  // The band of a blind design is too narrow, so it earns the prediction no digits.
  if (isBlind)
    return [
      before,
      formatNumber(point.prediction, FEWEST_DIGITS),
      `${unit}, but these rows cannot show how far off that is.`,
    ];
  const { prediction, low, high } = spellBand(point);
  const band = low === high ? 'with next to no error' : `likely between ${low} and ${high}`;
  return [before, prediction, `${unit}, ${band}.`];
}
