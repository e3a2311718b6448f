import { covariances } from '../model/covariance';
import type { Estimator } from '../model/names';
import { dot, sum } from '../numerics/vectors';
import type { Standing } from './race';
import type { Judging } from './score';

/** The variance of an observation's noise, σ²r. A good predictor's expected error is σ²J, of which the nugget r is a part. */
export function noiseVariance({ score, values }: Standing, { assumed }: Judging, rankBy: Estimator): number {
  const nugget = sum(
    assumed.map(({ weight, variance, process }) => weight * variance * covariances.diagonal(process.covariance).noise),
  );
  const expected = rankBy === 'loo' ? sum(score.variances) / score.variances.length : score.errorVariance;
  const magnification = dot(score.slopes, score.slopes) / score.slopes.length;
  return (values[rankBy] * nugget * magnification) / expected;
}
