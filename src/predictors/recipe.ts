import type { Coordinate } from '../model/coordinates';
import type { SplineKind } from '../model/formula';
import type { Model } from '../model/process';
import type { ExternalMatrices } from './external';

// A recipe is all that is needed to build a predictor, as data that can pass between threads.

export interface PolynomialPrior {
  /** Each term's degree in every coordinate. */
  terms: number[][];
  priorVariance: number;
  decay: number;
  noise: number;
}

/** Kriging that a table of any size can afford: from the nearest settings, or from at most `rows` well-spread ones. */
export type LargeRecipe =
  ({ family: 'local-kriging'; neighbours: number } & Model) | ({ family: 'subset-kriging'; rows: number } & Model);

export function isLargeRecipe(recipe: Recipe): recipe is LargeRecipe {
  return recipe.family === 'local-kriging' || recipe.family === 'subset-kriging';
}

/** Not made of other predictors. */
export type SimpleRecipe =
  | ({ family: 'kriging' } & Model)
  | LargeRecipe
  | { family: 'polynomial'; coordinates: Coordinate[]; degree: number }
  | ({ family: 'bayesian-polynomial'; coordinates: Coordinate[] } & PolynomialPrior)
  /** `stretch` has a factor for each input. */
  | { family: 'spline'; coordinates: Coordinate[]; kind: SplineKind; stretch: number[] }
  | { family: 'idw'; coordinates: Coordinate[]; power: number };

/** Linear in the response, or for kriging in the bent response. A mixture's components bend none. */
export type LinearRecipe =
  SimpleRecipe | { family: 'mixture'; components: SimpleRecipe[]; weights: number[] } | ExternalMatrices;

/** A blend is a weighted mean of predictions. Each component may have its own scale, so it is not linear in any one. */
export type Recipe = LinearRecipe | { family: 'blend'; components: SimpleRecipe[]; weights: number[] };

/** The linear predictors whose predictions a recipe averages. */
export function membersOf(recipe: Recipe): { recipe: LinearRecipe; weight: number }[] {
  if (recipe.family !== 'blend') return [{ recipe, weight: 1 }];
  return recipe.components.map((component, t) => ({ recipe: component, weight: recipe.weights[t] }));
}
