import { findGroups } from '../estimation/find-groups';
import { FITTING_TASKS } from '../fitting/tasks';
import { settingCount } from '../model/replicates';
import { matrixBytes, task, type Runner } from '../numerics/task';
import { isLargeRecipe, type Recipe } from '../predictors/recipe';
import { formulaOf, type PredictorOn } from '../predictors/surrogate';
import { assumedJitter } from './assumed-cache';
import { LARGE_TASKS, sparseBytes, termsOf } from './large/tasks';
import { mapPredictor, scorePredictor, testError, type ScoreRequest } from './score';

function partsOf(recipe: Recipe): number {
  return recipe.family === 'mixture' ? recipe.components.length : 1;
}

function judgingBytes({
  judging: { sample, assumed, surprises },
  recipe,
}: Pick<ScoreRequest, 'judging' | 'recipe'>): number {
  if (surprises) return sparseBytes({ sample, recipe });
  return matrixBytes(settingCount(sample.rows), 2 + partsOf(recipe) + assumed.length * (2 + 2 * partsOf(recipe)));
}

function predictorBytes({ sample, recipe }: PredictorOn): number {
  if (isLargeRecipe(recipe) || termsOf(recipe) > 0) return sparseBytes({ sample, recipe });
  return matrixBytes(settingCount(sample.rows), 2 + partsOf(recipe));
}

export const SELECTION_TASKS = {
  ...FITTING_TASKS,
  ...LARGE_TASKS,
  assumedJitter: task(assumedJitter, ({ sample, assumed }) =>
    matrixBytes(settingCount(sample.rows), 2 + assumed.length),
  ),
  findGroups: task(findGroups, ({ sample }) => matrixBytes(settingCount(sample.rows), 6)),
  score: task(scorePredictor, judgingBytes),
  testError: task(testError, predictorBytes),
  formula: task(formulaOf, predictorBytes, { isKeyed: false }),
  map: task(mapPredictor, judgingBytes, { isKeyed: false }),
};

export type RunSelectionTask = Runner<typeof SELECTION_TASKS>;
