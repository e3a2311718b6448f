import { clamp } from '../numerics/vectors';
import type { Dataset, Variable } from './dataset';
import { snapValue } from './spelling';

/** No run is set more finely than this share of its input's range. */
const FINEST = 1e-4;
/** Nor more coarsely than this share of the range, or of the typical distance between rows. */
const [OF_RANGE, OF_SPACING] = [1 / 20, 1 / 5];
/** In seconds, the coarsest first. */
const CLOCK_STEPS = [3600, 900, 300, 60, 1];
/** So many rows show how a column is written. */
const MOST_ROWS = 2000;

const decadeOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)) + 1e-12);

/**
 * Rounds a suggested value of input j to the digits that the table gives it, unless those are too coarse to fall
 * between the rows: a factor that was run at 0.1 and 0.2 may be suggested at 0.135. `low` and `high` bound the domain.
 */
export function rounderOf(
  { inputs, x }: Pick<Dataset, 'inputs' | 'x'>,
  j: number,
  [low, high]: [number, number],
): (value: number) => number {
  const input = inputs[j];
  const values = x.slice(0, MOST_ROWS).map((row) => row[j]);
  const numbers = inputs.filter(({ labels }) => !labels).length;
  const coarsest = Math.min(OF_RANGE, OF_SPACING * x.length ** (-1 / numbers));
  if (input.kind) return snapperOf(input, values, coarsest * (high - low));
  const placeOf = lastPlaceIn(values);
  return (value) => {
    const width = input.transform ? value * Math.log(high / low) : high - low;
    const own = Math.max(placeOf(value), decadeOf(FINEST * width));
    const place = Math.min(own, decadeOf(coarsest * width));
    if (!Number.isFinite(place)) return value;
    const steps = Math.round(value / 10 ** place);
    const at = (count: number): number => Number(`${count}e${place}`) + 0;
    if (!Number.isSafeInteger(steps)) return value;
    return clamp(at(steps + Number(at(steps) < low) - Number(at(steps) > high)), low, high);
  };
}

/** A value of a file, without the rounding error of scaling it and back. */
export function asWritten(value: number, input: Variable, [low, high]: [number, number]): number {
  if (input.kind && !input.clock) return snapValue(input, value);
  const noise = 1e-12 * (input.transform ? value : high - low || value);
  const digits = decadeOf(value) - decadeOf(noise) + 1;
  return digits > 0 ? Number(value.toPrecision(Math.min(digits, 15))) : 0;
}

/** The decade of a value's last digit, in a column that is written to so many decimals or so many digits. */
export function lastPlaceIn(values: number[] | Float64Array): (value: number) => number {
  let [last, significant] = [0, 1];
  for (const value of values.slice(0, MOST_ROWS)) {
    const [mantissa, exponent] = Number(value.toPrecision(12)).toExponential().split('e');
    const count = mantissa.replace(/\D/g, '').length;
    last = Math.min(last, Number(exponent) - count + 1);
    // The zeros of 1200 are digits too.
    significant = Math.max(significant, count, Number(exponent) + 1);
  }
  return (value) => Math.max(last, decadeOf(value) - significant + 1);
}

/** Times keep to whole hours or minutes where the table does. */
function snapperOf(input: Variable, values: number[], widest: number): (value: number) => number {
  if (!input.clock) return (value) => snapValue(input, value);
  const fits = (seconds: number): boolean =>
    seconds <= 86_400 * widest && values.every((days) => Math.round(days * 86_400) % seconds === 0);
  const perDay = 86_400 / (CLOCK_STEPS.find(fits) ?? 1);
  return (value) => Math.round(value * perDay) / perDay;
}
