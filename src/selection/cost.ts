import type { Recipe } from '../predictors/build';
import type { Sample } from '../model/sample';
import type { Judging } from './score';

/** What one thread sustains on large matrices. A forecast needs only the order of magnitude. */
const FLOPS_PER_SECOND = 15e9;

/** The arithmetic of scoring one kriging predictor. */
export function scoreFlops(rows: number, sites: number): number {
  return 3.4 * rows ** 3 + 4 * rows ** 2 * sites;
}

export function secondsFor(flops: number, threads: number): number {
  return flops / (FLOPS_PER_SECOND * threads);
}

/** About how much memory a task takes, from the n × n matrices that it holds at once. */
export function taskBytes(input: object): number {
  const {
    judging,
    sample = judging?.sample,
    recipe,
  } = input as { judging?: Judging; sample?: Sample; recipe?: Recipe };
  const parts = recipe?.family === 'mixture' ? recipe.components.length : 1;
  const components = judging?.assumed.components.length ?? 1;
  return 8 * (sample?.y.length ?? 0) ** 2 * (2 + parts + components * (2 + 2 * parts));
}
