import { inputError } from '../../messages/problem';
import type { Frame } from '../../model/process';
import type { Recipe, SimpleRecipe } from '../../predictors/recipe';
import type { PredictorSpec, SimplePredictorSpec } from '../../study/model-types';
import { modelOf } from '../../study/translate';

export type BuiltInSpec = Exclude<PredictorSpec, { family: 'external' }>;

/** What a study's spelling of a predictor stands for, on a design's frame. */
export function recipeOf(spec: BuiltInSpec, frame: Frame): Recipe {
  if (spec.family !== 'mixture') return simpleRecipeOf(spec, frame);
  const parts = { components: spec.components.map((part) => simpleRecipeOf(part, frame)), weights: spec.weights };
  return spec.blend ? { family: 'blend', ...parts } : { family: 'mixture', ...parts };
}

export function simpleRecipeOf(spec: SimplePredictorSpec, frame: Frame): SimpleRecipe {
  const { coordinates } = frame;
  switch (spec.family) {
    case 'kriging':
      return spec.rows
        ? { family: 'subset-kriging', rows: spec.rows, ...modelOf(spec, frame) }
        : { family: 'kriging', ...modelOf(spec, frame) };
    case 'local-kriging':
      return { family: 'local-kriging', neighbours: spec.neighbours, ...modelOf(spec, frame) };
    case 'spline':
      return { family: 'spline', coordinates, kind: spec.kind, stretch: spec.shape };
    case 'mean':
      return { family: 'polynomial', coordinates, degree: 0 };
    case 'bayesian-polynomial':
      if (coordinates.length === spec.terms[0].length) return { ...spec, coordinates };
      throw inputError(
        'study',
        'A "bayesian-polynomial" needs inputs that are numbers, not categories or places on the globe. Use "polynomial" or "kriging".',
      );
    default:
      return { ...spec, coordinates };
  }
}
