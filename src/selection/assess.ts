import { heaviestProcess } from '../estimation/assumed-model';
import type { Keyed } from '../numerics/keyed';
import type { Points } from '../numerics/points';
import type { Sites } from '../numerics/sites';
import { membersOf, type Recipe } from '../predictors/recipe';
import { sparseScore } from './large/score';
import { pooledErrors, pooledScore } from './pooling';
import type { Judging, LocalErrors, Score } from './score';
import type { RunSelectionTask } from './tasks';

// Any predictor's score and local errors. A blend's members are tasks of their own, so they share threads and results.

export interface Assessment {
  judging: Judging;
  sites: Keyed<Sites>;
  /** A well-spread few of the sites. */
  probes: Keyed<Sites>;
  /** Whether every score needs its predictions at the probes. */
  isCompared?: boolean;
}

export async function scoreOf(recipe: Recipe, assessment: Assessment, run: RunSelectionTask): Promise<Score> {
  const { judging, sites, probes, isCompared } = assessment;
  if (recipe.family !== 'blend') {
    const { sample, assumed, sparse } = judging;
    if (sparse) return sparseScore(recipe, { sample, assumed: heaviestProcess(assumed), sparse, sites, run });
    return run('score', {
      judging,
      recipe,
      sites,
      probes: isCompared && recipe.family !== 'matrices' ? probes : undefined,
    });
  }
  const scores = await Promise.all(
    recipe.components.map((member) => run('score', { judging, recipe: member, sites, probes })),
  );
  return pooledScore(scores, recipe.weights, probes.weights);
}

export async function localErrorsOf(
  recipe: Recipe,
  judging: Judging,
  points: Points,
  run: RunSelectionTask,
): Promise<LocalErrors> {
  const members = await Promise.all(
    membersOf(recipe).map((member) => run('map', { judging, recipe: member.recipe, points })),
  );
  return recipe.family === 'blend' ? pooledErrors(members, recipe.weights) : members[0];
}
