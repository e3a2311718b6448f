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
 * How uncertain the log of an estimate is, up to a factor. √Σshare² is large when few rows carry a sum. It is taken for
 * the estimate, and for the unweighted squares too: a large residual that the weights discount is still a sign of a
 * feature that few rows have seen. A group counts as one row.
 */
export function doubtOf({ gamma, residuals }: Pick<Score, 'gamma' | 'residuals'>, groups?: number[]): number {
  const concentration = (weights: Float64Array): number => {
    const ofRows = rowShares({ gamma: weights, residuals });
    const shares = groups ? groupsOf(groups).map((rows) => sum(pick(ofRows, rows))) : ofRows;
    return Math.sqrt(dot(shares, shares));
  };
  return concentration(gamma) + concentration(gamma.map(() => 1));
}

/**
 * A 90% interval for the true ISE. Between groups, the weights rest on a smoothness that was learnt mostly within them,
 * so the top is then measured from halfway to the groups' unweighted error.
 */
export function intervalOf(
  estimate: number,
  score: Pick<Score, 'gamma' | 'residuals'>,
  groups?: number[],
  { below, above }: Calibration = CALIBRATION,
): [number, number] {
  const doubt = doubtOf(score, groups);
  const unweighted = groups ? dot(score.residuals, score.residuals) / groups.length : 0;
  const start = Math.max(estimate, Math.sqrt(estimate) * Math.sqrt(unweighted));
  return [estimate * Math.exp(-below * doubt), start * Math.exp(above * doubt)];
}

/** One bar for the whole ranking, so that whatever is better than a tied predictor is tied too. */
export function isTied(estimate: number, winner: number, doubt: number, { tie }: Calibration = CALIBRATION): boolean {
  return estimate <= winner * Math.exp(tie * doubt);
}
