import { dot, mean, sum, variance } from '../../numerics/vectors';
import type { Field } from '../fields';
import type { Probe } from './probe';

/** Below this unevenness a column is stratified, as in a Latin hypercube or a sweep; a random one rarely is. */
export const STRATIFIED = 0.04;
/** One uniform random column in a hundred is more uneven than this. */
export const UNEVEN = 0.74;

/** What a column's own values say about whether someone chose them. */
export interface Look {
  /** A few values, each used several times. */
  hasLevels: boolean;
  /** Every value is used equally often, and more than once. */
  isBalanced: boolean;
  /** The Cramér–von Mises distance from the nearer of the uniform and log-uniform distributions; 0 for levels. */
  unevenness: number;
}

export function lookOf(field: Field, probe: Probe): Look {
  const { sorted, distinct, counts } = probe.tally(field);
  const n = sorted.length;
  // Nobody chooses a value that cannot be measured.
  if (field.censored.size > 0) return { hasLevels: false, isBalanced: false, unevenness: UNEVEN };
  const isBalanced = distinct.length < n && counts.every((count) => count === counts[0]);
  const hasLevels =
    field.variable.labels !== undefined || distinct.length <= Math.min(n / 2, Math.max(5, Math.min(12, n / 4)));
  if (hasLevels) return { hasLevels, isBalanced, unevenness: 0 };
  const spread = isBalanced ? distinct : sorted;
  const scales = spread[0] > 0 ? [spread, spread.map(Math.log)] : [spread];
  return { hasLevels, isBalanced, unevenness: Math.min(...scales.map(unevennessOf)) };
}

function unevennessOf(sorted: Float64Array): number {
  const n = sorted.length;
  const span = sorted[n - 1] - sorted[0];
  return sorted.reduce((total, value, i) => total + ((value - sorted[0]) / span - i / (n - 1)) ** 2, 0);
}

/** No two of the columns are correlated at all, which takes a plan. */
export function isOrthogonal(fields: Field[], probe: Probe): boolean {
  const terms = fields.map((field) => probe.terms(field)[0]);
  return terms.every((a, j) => terms.slice(0, j).every((b) => Math.abs(dot(a, b) - sum(a) * mean(b)) < 1e-9));
}

/** Where the run of shares that ends with the last of `fields` starts, if they have a constant sum up to rounding. */
export function startOfSum(fields: Field[], { sample: rows }: Probe): number | undefined {
  let sums = rows.map(() => 0);
  let least = Infinity;
  for (let j = fields.length - 1; j >= 0 && !fields[j].variable.kind; j--) {
    const values = rows.map((row) => fields[j].values[row]);
    if (values.some((value) => value < 0)) return undefined;
    sums = sums.map((total, i) => total + values[i]);
    const spreadOf = (numbers: number[]): number => variance(numbers.filter(Number.isFinite));
    if (j === fields.length - 1) least = spreadOf(values);
    else if (spreadOf(sums) < 0.02 * least) return j;
  }
  return undefined;
}
