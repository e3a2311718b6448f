import type { Design } from '../../dataset/design';
import { range } from '../../numerics/vectors';
import type { Points } from '../../numerics/points';
import type { Recipe } from '../../predictors/recipe';
import type { PredictorSpec, ValueGrid } from '../../study/model-types';
import type { SpelledFit } from '../fitter';
import { formalNames } from './names';
import { recipeOf, type BuiltInSpec } from './recipe-of';

/** A predictor to be judged. */
export interface Candidate {
  id: string;
  label: string;
  details?: string;
  group: string;
  spec: PredictorSpec;
  recipe: Recipe;
  /** The fits that chose any of its settings from the responses. */
  fits: SpelledFit[];
  /** For a fit of the search, at its own θ: the log of its probability given the rows. */
  evidence?: number;
  /** In a grid around a fit, its θ is the fitted one times 2^step. */
  step?: number;
  /** What a mixture or a blend that we chose is made of. */
  parts?: Candidate[];
  /** False for one that was added once the consensus had been formed. */
  mayVote?: false;
  /** Its θ is at this end of a grid that the user gave. */
  edge?: 'lowest' | 'highest';
  /** For the user's own object, whose predictions no recipe can give. */
  predict?: (points: Points) => Float64Array;
}

/** `id` must not hold a fitted value, so that it survives an edit of the data. */
export function candidateOf(id: string, spec: BuiltInSpec, design: Design, fits: SpelledFit[] = []): Candidate {
  return { id, ...formalNames(spec), spec, recipe: recipeOf(spec, design.frame), fits };
}

export function gridSize(grid: ValueGrid): number {
  return typeof grid === 'number' ? 1 : Array.isArray(grid) ? grid.length : grid.steps;
}

export function gridValues(grid: ValueGrid): number[] {
  if (typeof grid === 'number') return [grid];
  if (Array.isArray(grid)) return [...new Set(grid)];
  const { from, to, steps, spacing } = grid;
  const at = (share: number): number => (spacing === 'log' ? from * (to / from) ** share : from + (to - from) * share);
  return [...new Set(range(steps).map((k) => Number(at(k / Math.max(steps - 1, 1)).toPrecision(12))))];
}

/** Which end of a user's grid a θ is at. One or two values are a choice, not a grid. */
export function edgeOf(theta: number, thetas: number[]): Candidate['edge'] {
  if (thetas.length < 3) return undefined;
  return theta === Math.min(...thetas) ? 'lowest' : theta === Math.max(...thetas) ? 'highest' : undefined;
}

export function listOf<T>(value: T | T[]): T[] {
  return Array.isArray(value) ? [...new Set(value)] : [value];
}

export function ones(count: number): number[] {
  return range(count).map(() => 1);
}
