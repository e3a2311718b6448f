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

/** A 90% interval for the true ISE around an estimate. */
export function intervalOf(estimate: number, score: Score): [number, number] {
  const shares = rowShares(score);
  const spread = 0.1 + 2 * Math.sqrt(dot(shares, shares));
  return [estimate * Math.exp(-Z * spread * 0.85), estimate * Math.exp(Z * spread * 1.15)];
}

/** A paired test: the log of two estimates' ratio has about the variance Σ(share − share′)², since they use the same rows. */
export function isTied(ratio: number, score: Score, winner: Score): boolean {
  const gaps = plus(rowShares(score), rowShares(winner), -1);
  return Math.log(ratio) <= Math.max(Z * Math.sqrt(dot(gaps, gaps)), 0.01);
}
