import { unscaleValue, type ScaledInput } from '../dataset/scaling';
import type { Points } from '../numerics/points';
import { range, sum } from '../numerics/vectors';
import { columnsOf } from './settings';
import type { Tie } from './ties';

/** A value far from all others of its column, which would lie among them with its decimal point moved. */
export interface Stray {
  row: number;
  /** The value with its point moved. */
  meant: number;
}

export interface StrayInput extends Stray {
  input: number;
  /** What the row's shares add up to, if that gave it away. */
  sum?: number;
}

const LEAST_ROWS = 10;
const MOST_SHARES = 5;
/** Two typos on one side would hide each other. */
const MOST_AT_AN_END = 2;
/** Powers of ten, the likeliest slip first. */
export const SLIPS = [1, -1, 2, -2, 3, -3];

export function shiftedBy(value: number, places: number): number {
  return Number((value / 10 ** places).toPrecision(12));
}

/** Those of every continuous or whole-numbered input. */
export function strayInputs(inputs: ScaledInput[], rows: Points): StrayInput[] {
  return columnsOf(rows).flatMap((column, input) => {
    const { kind, circle } = inputs[input];
    if ((kind && kind !== 'integer') || circle) return [];
    return straysIn(column.map((value) => unscaleValue(inputs[input], value))).map((stray) => ({ ...stray, input }));
  });
}

/** Rows whose shares miss a mixture's whole by more than rounding, and make it up with one decimal point moved. */
export function strayShares(mixtures: Tie[], inputs: ScaledInput[], rows: Points): StrayInput[] {
  const found: StrayInput[] = [];
  for (const { inputs: own, total, slack } of mixtures) {
    for (let row = 0; row < rows.count && found.length < MOST_SHARES; row++) {
      const values = own.map((j) => unscaleValue(inputs[j], rows.values[row * rows.dimension + j]));
      const excess = sum(values) - total;
      if (Math.abs(excess) <= 2 * slack) continue;
      const mends = own.flatMap((input, k) =>
        SLIPS.map((places) => ({ row, input, meant: shiftedBy(values[k], places), sum: excess + total })).filter(
          ({ meant }) => Math.abs(excess - values[k] + meant) <= slack,
        ),
      );
      found.push(...mends.slice(0, 1));
    }
  }
  return found;
}

export function straysIn(values: Float64Array): Stray[] {
  const n = values.length;
  if (n < LEAST_ROWS) return [];
  const rising = values.toSorted();
  return [rising, rising.toReversed()].flatMap((sorted) => {
    const count = range(n < 3 * LEAST_ROWS ? 1 : MOST_AT_AN_END).findLast((k) => standsApart(sorted, n - 1 - k)) ?? -1;
    const [rest, apart] = [sorted.subarray(0, n - 1 - count), [...sorted.subarray(n - 1 - count)]];
    const isAmong = (value: number): boolean =>
      (value - rest[0]) * (value - rest[rest.length - 1]) <= 1e-9 * value ** 2;
    const found = apart.map((value) => ({
      row: values.indexOf(value),
      meant: SLIPS.map((places) => shiftedBy(value, places)).find(isAmong) ?? NaN,
    }));
    // A value that recurs was set on purpose.
    return new Set(apart).size === apart.length ? found.filter(({ meant }, k) => apart[k] && !Number.isNaN(meant)) : [];
  });
}

/** Whether the gap before `first` is more than a long tail or a coarse grid explains. */
function standsApart(sorted: Float64Array, first: number): boolean {
  const tail = first - 1 - Math.max(3, Math.round(first / 10));
  const gap = (a: number, b: number): number => Math.abs(sorted[a] - sorted[b]);
  const [own, span] = [gap(first, first - 1), gap(first - 1, 0)];
  if (!(span > 0 && own > 0.75 * span && own > 4 * gap(first - 1, tail))) return false;
  const steps = sorted.subarray(0, first - 1).map((_, i) => gap(i + 1, i));
  if (steps.some((step) => 3 * step > own)) return false;
  // Among a few values that were each run once, as in a sweep by decades, no gap is odd.
  const isLone = (i: number): boolean => steps[i - 1] !== 0 && steps[i] !== 0;
  if (steps.filter(Boolean).length < LEAST_ROWS - 2 && range(first).some(isLone)) return false;
  // The logarithm of a skewed quantity seldom leaps further than from its median to its last but one.
  const logGap = (a: number, b: number): number => Math.abs(Math.log(sorted[a] / sorted[b]));
  return sorted[0] * sorted[first] < 0 || logGap(first, first - 1) > 1.2 * logGap(first - 1, first >> 1);
}
