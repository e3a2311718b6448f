import { bareName } from '../dataset/bare-name';
import type { Variable } from '../dataset/dataset';
import { formatNumber } from '../messages/format-number';
import { clamp } from '../numerics/vectors';
import type { Band } from './explanation-views';

// Pages import this file too.

/** The three figures, each to the place of the second digit of the band's width, and to four digits at least. */
export function spellBand({ prediction, low, high }: Band<number>): Band<string> {
  const place = Math.floor(Math.log10(high - low)) - 1;
  const spell = (value: number, fewest: number): string =>
    formatNumber(value, clamp(Math.floor(Math.log10(Math.abs(value))) - place + 1 || 0, fewest, 10));
  return { prediction: spell(prediction, 4), low: spell(low, 2), high: spell(high, 2) };
}

export const OUTSIDE_SENTENCE =
  'This point lies outside the region that was judged, so the prediction is an extrapolation and may be far worse than its band.';

/** The words before and after the predicted number. */
export function predictionWords(point: Band<number>, response: Variable, isBlind: boolean): [string, string, string] {
  const { prediction, low, high } = spellBand(point);
  const width = low === high ? 'with next to no error' : `likely between ${low} and ${high}`;
  const band = isBlind ? 'but these rows cannot show how far off that is' : width;
  return [`Here ${bareName(response)} is about `, prediction, `${response.unit ? ` ${response.unit}` : ''}, ${band}.`];
}
