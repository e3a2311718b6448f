import { ESTIMATORS } from '../model/names';
import { dot, plus, sum } from '../numerics/vectors';
import type { LocalErrors, Score } from './score';

// A blend is linear on no one scale, so the paper's formulas judge its members, and their results are pooled here.

export function weightedMean(vectors: Float64Array[], weights: number[]): Float64Array {
  return vectors.reduce<Float64Array>(
    (total, each, t) => plus(total, each, weights[t]),
    new Float64Array(vectors[0].length),
  );
}

function geometricMean(values: number[], weights: number[]): number {
  return Math.exp(sum(values.map((value, t) => (weights[t] > 0 ? weights[t] * Math.log(value) : 0))));
}

/** At each site, the members' weighted squared distance from their blend. */
export function spreadOf(predictions: Float64Array[], weights: number[]): Float64Array {
  const blend = weightedMean(predictions, weights);
  return weightedMean(
    predictions.map((each) => each.map((value, i) => (value - blend[i]) ** 2)),
    weights,
  );
}

/**
 * LOO is exact, from the blended residuals. Each weighted estimate is the geometric mean of the members', plus their
 * spread over the probes: what they disagree on, no residual has seen.
 */
export function pooledScore(scores: Score[], weights: number[], probeWeights: Float64Array): Score {
  const blended = (of: (score: Score) => Float64Array): Float64Array => weightedMean(scores.map(of), weights);
  const averaged = (of: (score: Score) => number): number => dot(scores.map(of), weights);
  const predictions = scores.map((score) => score.predictions ?? new Float64Array(probeWeights.length));
  const spread = dot(spreadOf(predictions, weights), probeWeights);
  const looResiduals = blended((score) => score.looResiduals);
  const values = { ...scores[0].values };
  for (const name of ESTIMATORS)
    values[name] =
      geometricMean(
        scores.map((score) => score.values[name]),
        weights,
      ) + spread;
  values.loo = dot(looResiduals, looResiduals) / looResiduals.length;
  return {
    values,
    sites: scores[0].sites,
    residuals: blended((score) => score.residuals),
    looResiduals,
    variances: blended((score) => score.variances),
    errorVariance: averaged((score) => score.errorVariance),
    gamma: blended((score) => score.gamma),
    slopes: blended((score) => score.slopes),
    mapMean: averaged((score) => score.mapMean) + spread,
    map: scores[0].map && blended((score) => score.map ?? new Float64Array()),
    predictions: weightedMean(predictions, weights),
    jitter: Math.max(...scores.map(({ jitter }) => jitter)),
  };
}

/** The weighted mean of the members' maps, plus their spread. */
export function pooledErrors(members: LocalErrors[], weights: number[]): LocalErrors {
  const predictions = members.map(({ prediction }) => prediction);
  return {
    prediction: weightedMean(predictions, weights),
    squaredError: plus(
      weightedMean(
        members.map(({ squaredError }) => squaredError),
        weights,
      ),
      spreadOf(predictions, weights),
    ),
  };
}
