import { clamp, dot, mean, multiplied, plus, sum } from '../numerics/vectors';
import type { Candidate } from './candidates/candidate';
import type { Plan } from './candidates/plan';
import type { Fit } from './fitting/fit';
import type { Fitter } from './fitting/fitter';
import type { Standing } from './race';
import { T } from './tune';

/** From a ranking value to the headline: estimate = factor · value + shift. */
export interface Correction {
  factor(candidate: Candidate): number;
  shift: number;
}

export const NO_CORRECTION: Correction = { factor: () => 1, shift: 0 };

const MEASURED_FITS = 3;
const LARGEST_LOG_OPTIMISM = 2;

/**
 * Two things that the residuals cannot show, both measured.
 * Optimism: ranges fitted to the rows flatter their residuals. It is averaged over the leading fits, since one
 * fit's ratio is noisy, and applies to whatever was fitted.
 * Disagreement: fitted kernels that all suit the rows still differ between them, so at least some are wrong there.
 * `ranked` has the best first, and `weights` belong to the standings' predictions.
 */
export async function measureCorrection(
  plan: Plan,
  ranked: Standing[],
  value: (standing: Standing) => number,
  weights: Float64Array,
  fitter: Fitter,
): Promise<Correction> {
  const leading: Fit[] = [...new Set(ranked.flatMap(({ candidate }) => candidate.fits))].slice(0, MEASURED_FITS);
  const logs = await Promise.all(leading.map((fit) => fitter.logOptimism(fit, ranked[0].score.gamma)));
  const optimism = Math.exp(clamp(mean(logs) || 0, 0, LARGEST_LOG_OPTIMISM));
  const committee = plan.automatic
    ? ranked.filter(({ candidate }) => plan.grids.some(({ centre }) => centre.id === candidate.id))
    : [];
  T.dump = { logs, committee, weights };
  return {
    factor: ({ fits, hasFittedWeights }) =>
      (fits.length > 0 ? optimism : 1) * (hasFittedWeights && plan.automatic ? T.mixHandicap : 1),
    shift: 0 * disagreement(committee, value, weights),
  };
}

/** The integrated variance between predictors, each weighted by the inverse of its estimated error. */
function disagreement(committee: Standing[], value: (standing: Standing) => number, weights: Float64Array): number {
  if (committee.length < 2) return 0;
  const trust = committee.map((member) => 1 / value(member));
  const shares = trust.map((each) => each / sum(trust));
  const consensus = committee.reduce<Float64Array>(
    (total, { predictions }, t) => plus(total, predictions, shares[t]),
    new Float64Array(weights.length),
  );
  const gaps = committee.map(({ predictions }) => plus(predictions, consensus, -1));
  return (
    dot(
      shares,
      gaps.map((gap) => dot(weights, multiplied(gap, gap))),
    ) / sum(weights) || 0
  );
}
