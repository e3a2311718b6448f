import { groupsOf } from '../model/sample';
import { dot, multiplied, pick, sum } from '../numerics/vectors';
import { CALIBRATION, type Calibration } from './calibration';
import type { Score } from './score';

/** Each row's share of the estimate: γᵢeᵢ², with negative weights counted by their size. */
export function rowShares({ gamma, residuals }: Pick<Score, 'gamma' | 'residuals'>): Float64Array {
  const parts = multiplied(gamma.map(Math.abs), multiplied(residuals, residuals));
  const total = sum(parts);
  return parts.map((part) => part / total || 0);
}

/**
 * How uncertain the log of an estimate is, up to a factor. It is large when few rows carry the estimate (√Σshare²), and
 * when the error gathers in a part of the domain that few rows can see (√(p / (n + p)), with p = E[map²] / E[map]²).
 * Neither term passes 1, which is the doubt of a single row. A group counts as one row.
 */
export function doubtOf(score: Pick<Score, 'gamma' | 'residuals' | 'peakedness'>, groups?: number[]): number {
  const ofRows = rowShares(score);
  const shares = groups ? groupsOf(groups).map((rows) => sum(pick(ofRows, rows))) : ofRows;
  return Math.sqrt(dot(shares, shares)) + Math.sqrt(score.peakedness / (shares.length + score.peakedness));
}

/** A 90% interval for the true ISE. */
export function intervalOf(
  estimate: number,
  doubt: number,
  { below, above }: Calibration = CALIBRATION,
): [number, number] {
  return [estimate * Math.exp(-below * doubt), estimate * Math.exp(above * doubt)];
}

/** One bar for the whole ranking, so that whatever is better than a tied predictor is tied too. */
export function isTied(estimate: number, winner: number, doubt: number, { tie }: Calibration = CALIBRATION): boolean {
  return estimate <= winner * Math.exp(tie * doubt);
}
