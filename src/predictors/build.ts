import type { ExternalEntry, PredictorSpec } from '../study/types';
import type { Points } from '../numerics/points';
import { external, type ExternalMatrices } from './external';
import { inverseDistance } from './inverse-distance';
import { kriging } from './kriging';
import { mixture } from './mixture';
import { bayesianPolynomial, polynomial } from './polynomial';
import type { LinearPredictor } from './predictor';
import { spline } from './spline';

/** All that is needed to build a predictor, as data that can pass between threads. */
export type Recipe = Exclude<PredictorSpec, ExternalEntry> | ExternalMatrices;

/** Throws a `NumericalError` when these rows cannot support the predictor. */
export function buildPredictor(rows: Points, recipe: Recipe): LinearPredictor {
  switch (recipe.family) {
    case 'kriging':
      return kriging(rows, recipe);
    case 'polynomial':
      return polynomial(rows, recipe.degree);
    case 'bayesian-polynomial':
      return bayesianPolynomial(rows, recipe);
    case 'spline':
      return spline(rows, recipe.kind, recipe.shape);
    case 'idw':
      return inverseDistance(rows, recipe.power);
    case 'mean':
      return polynomial(rows, 0);
    case 'mixture':
      return mixture(
        rows.count,
        recipe.components.map((component) => buildPredictor(rows, component)),
        recipe.weights,
      );
    case 'matrices':
      return external(recipe);
  }
}
