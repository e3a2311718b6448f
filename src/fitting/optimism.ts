import { bent, unbentSlope } from '../model/bend';
import { dot, mean, sum } from '../numerics/vectors';
import { honestResiduals, type FitOnRows } from './honest-residuals';

/** One Newton step holds for small moves only, so a larger factor says no more than this one. */
const MOST_OPTIMISM = 10;

/**
 * The factor by which a fit's estimates are too low: the mean of its honest e²/u over the mean of its flattered ones.
 * The honest mean weights each row by the slope of the response's unbending, since errors count where that is steep.
 */
export function optimismOf(request: FitOnRows): number {
  const { flattered, honest, variances } = honestResiduals(request);
  const { scale } = request.fit.model;
  const slopes = request.sample.y.map((value, i) => unbentSlope(scale, bent(scale, value) - flattered[i] / 2));
  const surprises = (residuals: Float64Array): Float64Array => residuals.map((e, i) => (e * e) / variances[i]);
  const factor = dot(slopes, surprises(honest)) / sum(slopes) / mean(surprises(flattered));
  return factor > 0 && Number.isFinite(factor) ? Math.min(factor, MOST_OPTIMISM) : 1;
}
