import { clamp, dot, mean, multiplied, plus, sum } from '../numerics/vectors';
import type { Candidate } from './candidates/candidate';
import type { Fit } from '../fitting/fit';
import type { Fitter } from './fitter';
import type { Standing } from './race';

/** What the residuals cannot show, measured in other ways. docs/method.md gives the reasons and the calibration. */
export interface Correction {
  /** The factor for a predictor that was fitted to the rows. */
  optimism: number;
  /** How far the fitted kernels are from their consensus, in units of their own estimates. */
  disagreement: number;
  /** The ranking value of the best fitted Matérn kernel, which stands for what the assumed model expects. */
  matern: number;
}

export const NO_CORRECTION: Correction = { optimism: 1, disagreement: 0, matern: 0 };

/** One fit's optimism is noisy, so that of a few is averaged. */
const MEASURED_FITS = 3;
const LARGEST_LOG_OPTIMISM = 2;

// Calibrated on test functions. With a committee, its disagreement accounts for part of the optimism.
const OPTIMISM_POWER = 0.7;
const DISAGREEMENT_POWER = 1.7;
const LEAD_POWER = 0.2;

export interface Evidence {
  /** The best first. */
  ranked: Standing[];
  /** Each kernel at its fitted ranges, when the search is automatic. */
  committee: Standing[];
  value(standing: Standing): number;
  /** Of the sites at which the standings hold predictions. */
  siteWeights: Float64Array;
}

export async function measureCorrection(evidence: Evidence, fitter: Fitter): Promise<Correction> {
  const { ranked, committee, value } = evidence;
  const leading: Fit[] = [...new Set(ranked.flatMap(({ candidate }) => candidate.fits))].slice(0, MEASURED_FITS);
  const logs = await Promise.all(leading.map((fit) => fitter.logOptimism(fit, ranked[0].score.gamma)));
  const optimism = Math.exp(clamp(mean(logs) || 0, 0, LARGEST_LOG_OPTIMISM));
  if (committee.length < 2) return { ...NO_CORRECTION, optimism };
  const matern = committee.find(
    ({ candidate: { spec } }) => spec.family === 'kriging' && spec.kernel.startsWith('matern'),
  );
  return {
    optimism: optimism ** OPTIMISM_POWER,
    disagreement: disagreement(evidence),
    matern: matern ? value(matern) : 0,
  };
}

/** The mean over the committee of ∫(η − consensus)² / estimate. The consensus weights each by 1 / estimate. */
function disagreement({ committee, value, siteWeights }: Evidence): number {
  const trust = committee.map((member) => 1 / value(member));
  const all = committee.map(({ score }) => score.predictions ?? []);
  const consensus = all.reduce<Float64Array>(
    (total, predictions, t) => plus(total, predictions, trust[t] / sum(trust)),
    new Float64Array(siteWeights.length),
  );
  const gaps = all.map((predictions) => plus(predictions, consensus, -1));
  return mean(gaps.map((gap, t) => trust[t] * dot(siteWeights, multiplied(gap, gap)))) / sum(siteWeights) || 0;
}

export function optimismOf({ optimism }: Correction, { fits }: Candidate): number {
  return fits.length > 0 ? optimism : 1;
}

/** The log of how far a value is ahead of the Matérn kernels; 0 if it is not. */
export function leadOf({ matern, optimism }: Correction, value: number): number {
  return value > 0 && value < matern * optimism ? Math.log((matern * optimism) / value) : 0;
}

/**
 * The headline, from a ranking value times its optimism, and the least such value of all.
 * A predictor far ahead of the Matérn kernels has found a smoothness that the assumed model denies, so between the rows
 * it does better still. What the kernels disagree on is unknown to every predictor, so it is added to them all alike.
 */
export function headline(correction: Correction, value: number, least: number): number {
  const discounted = (x: number): number => x * Math.exp(-LEAD_POWER * leadOf(correction, x));
  return discounted(value) + ((1 + correction.disagreement) ** DISAGREEMENT_POWER - 1) * discounted(least);
}
