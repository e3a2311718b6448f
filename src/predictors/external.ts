import { inputError, type InputError } from '../messages/problem';
import { Matrix } from '../numerics/matrix';
import { pointRange, type Points } from '../numerics/points';
import { explicitPredictor } from './explicit';
import type { LinearPredictor } from '../model/linear-predictor';

/** The user's own predictor, known only by its matrices, with the rows in the design's order. */
export interface ExternalMatrices {
  family: 'matrices';
  /** w(x) for each of the domain's sites. */
  weights: Points;
  /** Rᵀ, row-major. */
  residualRows: Float64Array;
}

export function knownOnSitesOnly(): InputError {
  return inputError(
    'external-predictor',
    'Your own predictor is known only on the sites of the domain. Choose a built-in predictor for this.',
  );
}

export function external({ weights, residualRows }: ExternalMatrices): LinearPredictor {
  const n = weights.dimension;
  return explicitPredictor(Matrix.from(residualRows, n, n), {
    features: (sites, first) => Matrix.from(pointRange(weights, first, sites.count).values, sites.count, n),
    formula() {
      throw knownOnSitesOnly();
    },
  });
}
