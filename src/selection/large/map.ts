import { place } from '../../model/coordinates';
import { localProcessOf, treeOf } from '../../model/local';
import type { Process } from '../../model/process';
import { settingMeans, settingsOf } from '../../model/replicates';
import type { Keyed } from '../../numerics/keyed';
import { pointAt, type Points } from '../../numerics/points';
import { checkpoint } from '../../numerics/routines';
import type { Sites } from '../../numerics/sites';
import { dot, mean, multiplied, sum } from '../../numerics/vectors';
import { evaluateFormula } from '../../predictors/evaluate-formula';
import { isLargeRecipe, type LinearRecipe } from '../../predictors/recipe';
import { formulaOf } from '../../predictors/surrogate';
import type { LocalErrors } from '../score';
import { stencilsOf, type MomentRequest } from './moments';

/** What the judged rows say of σ²: each one's eᵢ²/uᵢ, and how much it counts. */
export interface Surprises {
  rows: Points;
  values: Float64Array;
  weights: Float64Array;
}

/** Enough for a mean of squares to be good to about a third. */
const AVERAGED = 48;

/** σ²(x): the weighted mean of the surprises nearby, tapered to 0 at the farthest. The overall mean counts as one row. */
function localVariance({ rows, values, weights }: Surprises, process: Process): (points: Points) => Float64Array {
  const settings = settingsOf(rows);
  const tree = treeOf(place(process.coordinates, settings.points), localProcessOf(process).metric);
  const [shares, parts] = [weights, multiplied(weights, values)].map((own) => settingMeans(settings, own));
  const [typical, overall] = [mean(weights), dot(weights, values) / sum(weights)];
  return (points) => {
    const placed = place(process.coordinates, points);
    return new Float64Array(points.count).map((_, i) => {
      checkpoint();
      const { indexes, squaredDistances } = tree.nearest(pointAt(placed, i), AVERAGED);
      let [total, weight] = [typical * overall, typical];
      indexes.forEach((setting, k) => {
        const taper = (1 - squaredDistances[k] / squaredDistances[indexes.length - 1]) ** 2 || 0;
        total += taper * parts[setting];
        weight += taper * shares[setting];
      });
      return total / weight;
    });
  };
}

export function localVariances(request: {
  surprises: Keyed<Surprises>;
  assumed: Process;
  sites: Keyed<Sites>;
}): Float64Array {
  return localVariance(request.surprises, request.assumed)(request.sites.points);
}

export type SparseMapRequest = Omit<MomentRequest, 'recipe' | 'leaving'> & {
  recipe: LinearRecipe;
  surprises: Surprises;
};

/** The map ρ²(x)σ²(x). A large survey is rarely equally rough all over, and has the rows to show it. */
export function prepareSparseMap({
  sample,
  assumed,
  recipe,
  surprises,
}: SparseMapRequest): (points: Points) => LocalErrors {
  const formula = formulaOf({ sample, recipe });
  const variance = localVariance(surprises, assumed);
  const stencils = isLargeRecipe(recipe) && stencilsOf({ sample, assumed, recipe, leaving: {} });
  return (points) => ({
    prediction: evaluateFormula(formula, sample.rows, points),
    squaredError: stencils
      ? multiplied(variance(points), stencils.moments.errorVariances(points, stencils.ofSites(points)))
      : variance(points),
  });
}
