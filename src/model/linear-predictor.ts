import type { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import type { FormulaMember } from './formula';

/**
 * A predictor w(x)ᵀy with leave-one-out residuals Rᵀy, built on a design. Its weights are w(x) = Cᵀφ(x) for some
 * features φ, so the cost at each site is one product with a matrix that is prepared once.
 * It lives in scratch memory. Built on settings with counts, it takes their mean values, and gives their mean residuals.
 */
export interface LinearPredictor {
  /** What had to be added to its matrix's diagonal. */
  jitter: number;
  /** With counts: a row's residual is its setting's, plus this times what the row differs from the setting's mean by. */
  deviationGains?: Float64Array;
  /** φ(x), a row for each site. `first` is the tile's place among the domain's sites. */
  features(sites: Points, first: number): Matrix;
  /** C·values: the prediction from `values` is φ(x) times this. */
  coefficients(values: Float64Array): Float64Array;
  /** Rᵀ·values */
  residuals(values: Float64Array): Float64Array;
  /** Both maps, applied to each column of a lower-triangular matrix L. */
  applyTo(lower: Matrix): AppliedPredictor;
  /** The prediction from `values`, as numbers that any language can evaluate. */
  formula(values: Float64Array): FormulaMember[];
  /** The variance of the noise in `values`, if the predictor has a view of it. `scatter` sums the squared deviations. */
  noiseVariance?(values: Float64Array, scatter: number): number;
}

export interface AppliedPredictor {
  /** RᵀL */
  residuals: Matrix;
  /** Adds factor · w(x)ᵀL to each site's row of `target`. */
  addWeights(target: Matrix, features: Matrix, factor: number): void;
}
