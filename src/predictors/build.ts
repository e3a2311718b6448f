import type { LinearPredictor } from '../model/linear-predictor';
import type { Counted } from '../model/replicates';
import { NumericalError } from '../numerics/numerical-error';
import { external } from './external';
import { inverseDistance } from './inverse-distance';
import { kriging } from './kriging';
import { localKriging } from './local-kriging';
import { mixture } from './mixture';
import { bayesianPolynomial, polynomial } from './polynomial';
import type { LinearRecipe } from './recipe';
import { spline } from './spline';

/** Throws a `NumericalError` when these rows cannot support the predictor. */
export function buildPredictor(rows: Counted, recipe: LinearRecipe): LinearPredictor {
  switch (recipe.family) {
    case 'kriging':
      return kriging(rows, recipe);
    case 'local-kriging':
      return localKriging(rows, recipe);
    case 'subset-kriging':
      throw new NumericalError('kriging with "rows" has no exact estimates');
    case 'polynomial':
      return polynomial(rows, recipe.coordinates, recipe.degree);
    case 'bayesian-polynomial':
      return bayesianPolynomial(rows, recipe.coordinates, recipe);
    case 'spline':
      return spline(rows, recipe.coordinates, recipe.kind, recipe.stretch);
    case 'idw':
      return inverseDistance(rows, recipe.coordinates, recipe.power);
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
