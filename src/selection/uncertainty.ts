import { dot, multiplied, plus, sum } from '../numerics/vectors';
import type { Score } from './score';

/** The 95% point of the standard normal. */
const Z = 1.645;

/** Each row's share of the estimate: γᵢeᵢ², with negative weights counted by their size. */
export function rowShares({ gamma, residuals }: Score): Float64Array {
  const parts = multiplied(gamma.map(Math.abs), multiplied(residuals, residuals));
  const total = sum(parts);
  return parts.map((part) => part / total || 0);
}

/** The log half-widths of an interval, below and above, for each source of doubt. Calibrated on test functions. */
const HALF_WIDTHS = [
  { fewRows: 2.75, fewSites: 1.45, lead: 0.17 },
  { fewRows: 3.15, fewSites: 1.4, lead: 0.15 },
];

/**
 * A 90% interval for the true ISE around an estimate. It widens when few rows carry the estimate (√Σshare²), when the
 * error gathers in a part of the domain that few rows can see (√(E[map²] / E[map]² / n)), and with the `lead` of leadOf.
 */
export function intervalOf(estimate: number, score: Score, lead: number): [number, number] {
  const shares = rowShares(score);
  const fewRows = Math.sqrt(dot(shares, shares));
  const fewSites = Math.sqrt(score.peakedness / shares.length);
  const [below, above] = HALF_WIDTHS.map((per) => per.fewRows * fewRows + per.fewSites * fewSites + per.lead * lead);
  return [estimate * Math.exp(-below), estimate * Math.exp(above)];
}

/** A paired test: the log of two estimates' ratio has about the variance Σ(share − share′)², since they use the same rows. */
export function isTied(ratio: number, score: Score, winner: Score): boolean {
  const gaps = plus(rowShares(score), rowShares(winner), -1);
  return Math.log(ratio) <= Math.max(Z * Math.sqrt(dot(gaps, gaps)), 0.01);
}
