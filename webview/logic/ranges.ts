export interface Range {
  min: number;
  max: number;
  log: boolean;
}

/** Where a value lies in a range: 0 at its start and 1 at its end. */
export function fractionOf({ min, max, log }: Range, value: number): number {
  if (max === min) return 0.5;
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

/** The inverse of `fractionOf`. */
export function valueAt({ min, max, log }: Range, fraction: number): number {
  return log ? min * (max / min) ** fraction : min + fraction * (max - min);
}

/** A range that holds the values and is never empty. A log range leaves out those that are not positive. */
export function rangeOf(values: (number | null)[], log: boolean): Range {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null || !Number.isFinite(value) || (log && value <= 0)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  if (min > max) return { min: 0, max: 1, log: false };
  // Differences this small are rounding: spreading them over an axis or a colour bar would show noise as structure.
  if (max - min > 1e-10 * Math.abs(max)) return { min, max, log };
  const margin = Math.abs(max) / 10 || 1;
  return { min: min - margin, max: max + margin, log };
}

/** Enough significant digits to tell a thousandth of the range, however far from zero it lies. */
export function digitsFor({ min, max }: Range): number {
  const offset = Math.max(Math.abs(min), Math.abs(max)) / (max - min || Infinity);
  return Math.min(15, 4 + Math.floor(Math.log10(Math.max(1, offset))));
}

export function padded(range: Range, share = 0.05): Range {
  return { min: valueAt(range, -share), max: valueAt(range, 1 + share), log: range.log };
}

/** A log scale starts at the 2nd percentile, since the error at a row is zero but for rounding. */
export function errorRange(errors: (number | null)[], log: boolean): Range {
  const positive = ascendingPositive(errors);
  return log && positive.length > 0
    ? rangeOf(positive.slice(Math.floor(0.02 * positive.length)), true)
    : linearErrorRange(positive);
}

/** A linear colour scale ends at the 99th percentile if a narrow peak would leave the rest of the map in one colour. */
export function errorColourRange(errors: (number | null)[], log: boolean): Range {
  if (log) return errorRange(errors, true);
  const positive = ascendingPositive(errors);
  const bulk = positive.slice(0, Math.ceil(0.99 * positive.length));
  const [whole, capped] = [linearErrorRange(positive), linearErrorRange(bulk)];
  return whole.max > 2 * capped.max ? capped : whole;
}

/** Whether half of a map would lie in the first twentieth of a linear scale of typical errors, and so in one colour. */
export function needsLogColours(squaredErrors: (number | null)[]): boolean {
  const positive = ascendingPositive(squaredErrors);
  const [middle, top] = [0.5, 0.99].map((share) => positive[Math.ceil(share * positive.length) - 1]);
  return top > 20 ** 2 * middle;
}

/** The greatest of one map's values, if its scale, which other maps may share, stops short of it. */
export function peakBeyond({ max }: Range, values: (number | null)[]): number | undefined {
  const peak = values.reduce<number>((most, value) => Math.max(most, value ?? most), max);
  return peak > max ? peak : undefined;
}

function ascendingPositive(errors: (number | null)[]): number[] {
  return errors.filter((error): error is number => error !== null && error > 0).sort((a, b) => a - b);
}

/** From zero, unless noise keeps every error well above it. */
function linearErrorRange(ascending: number[]): Range {
  const [min = 0, max = 1] = [ascending[0], ascending.at(-1)];
  return { min: min > max / 4 ? Math.min(min, 0.8 * max) : 0, max, log: false };
}

/** Centred on zero. */
export function symmetricRange(values: (number | null)[]): Range {
  const reach = values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0) || 1;
  return { min: -reach, max: reach, log: false };
}

/** Round values within a range: at most `most` of them, for `most` of 3 or more. */
export function ticksOf(range: Range, most: number): number[] {
  if (!(range.max > range.min)) return [range.min];
  const logarithmic = range.log ? logTicks(range, most) : [];
  return logarithmic.length > 2 || (logarithmic.length > 1 && range.max / range.min > 10)
    ? logarithmic
    : linearTicks(range, most);
}

function linearTicks({ min, max }: Range, most: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((max - min) / most));
  const count = (step: number): number => Math.floor(max / step + 1e-9) - Math.ceil(min / step - 1e-9) + 1;
  // One tick gives no scale, so fours stand in where fives would leave only one.
  const factors = [1, 2, count(5 * decade) > 1 ? 5 : 4, 10];
  const step = factors.map((factor) => factor * decade).find((size) => count(size) <= most) ?? 20 * decade;
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: count(step) }, (_, index) => Number(((first + index) * step).toPrecision(14)));
}

function logTicks({ min, max }: Range, most: number): number[] {
  const first = Math.floor(Math.log10(min));
  const exponents = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, index) => first + index);
  const ticks = (mantissas: number[], stride: number): number[] =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
      .filter((tick) => tick >= min && tick <= max);
  const dense = [ticks([1, 2, 5], 1), ticks([1, 3], 1)].find((choice) => choice.length <= most);
  return dense ?? ticks([1], Math.ceil(ticks([1], 1).length / most));
}
