import { heaviestProcess } from '../estimation/assumed-model';
import type { Variogram } from '../insight/survey-views';
import { inputError } from '../messages/problem';
import type { Model } from '../model/process';
import { pickSample } from '../model/sample';
import { spreadSubset } from '../numerics/spread-subset';
import type { Recipe } from '../predictors/recipe';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import type { RunTask } from './tasks';

/** They make half a million pairs. */
const MOST_ROWS = 1000;

/** A survey's variogram, beside that of the kriging model behind a predictor. */
export async function variogramOf(
  analysis: Analysis,
  { candidate: { recipe } }: Ranked,
  run: RunTask,
): Promise<Variogram> {
  const { dataset, design, selection, snapshot } = analysis;
  const { aspect } = snapshot;
  if (!aspect) throw inputError('variogram', 'A variogram needs two inputs that are coordinates on a map.');
  const own = heaviestKriging(recipe);
  const model = own ?? { ...heaviestProcess(selection.judging.assumed), scale: design.frame.scale };
  const rows = spreadSubset(design.sample.rows, MOST_ROWS);
  const places = rows.map((row): [number, number] => {
    const site = dataset.x[design.order[row]];
    return [site[aspect.x], site[aspect.y]];
  });
  const isGeographic = dataset.geographic !== undefined;
  return {
    ...(await run('variogram', { sample: pickSample(design.sample, rows), model, places, isGeographic })),
    unit: isGeographic ? 'km' : dataset.inputs[aspect.x].unit,
    isBent: model.scale.strength !== 0,
    source: !own ? 'assumed' : own === recipe ? 'predictor' : 'member',
  };
}

function heaviestKriging(recipe: Recipe): Model | undefined {
  if (!('components' in recipe)) return 'covariance' in recipe ? recipe : undefined;
  const byWeight = [...recipe.weights.keys()].sort((a, b) => recipe.weights[b] - recipe.weights[a]);
  return byWeight.map((member) => recipe.components[member]).find((member) => member.family === 'kriging');
}
