import type { Matrix } from '../numerics/matrix';
import { addProduct, product, times } from '../numerics/products';
import type { LinearPredictor } from '../model/linear-predictor';

/** A predictor whose features are its weights. `residualRows` is Rᵀ. */
export function explicitPredictor(
  residualRows: Matrix,
  parts: Pick<LinearPredictor, 'features' | 'formula' | 'deviationGains'>,
): LinearPredictor {
  return {
    ...parts,
    jitter: 0,
    coefficients: (values) => values,
    residuals: (values) => times(residualRows, values),
    applyTo: (lower) => ({
      residuals: product(residualRows, lower, { right: 'lower' }),
      addWeights: (target, features, factor) => addProduct(target, features, lower, { factor, right: 'lower' }),
    }),
  };
}
