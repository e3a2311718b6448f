import { bent, unbent } from '../../model/bend';
import { place } from '../../model/coordinates';
import { localProcessOf } from '../../model/local';
import { settingMeans, settingsOf } from '../../model/replicates';
import type { Sample } from '../../model/sample';
import type { Keyed } from '../../numerics/keyed';
import { pickPoints, pointAt } from '../../numerics/points';
import { withScratch } from '../../numerics/routines';
import { pick, plus } from '../../numerics/vectors';
import { buildPredictor } from '../../predictors/build';
import { evaluateMember } from '../../predictors/evaluate-formula';
import { LocalKriging, applyStencil } from '../../predictors/local-kriging';
import { isLargeRecipe, type LargeRecipe, type LinearRecipe } from '../../predictors/recipe';
import { fitSubset } from '../../predictors/subset-kriging';
import { companionsOf, type Leaving } from './arrangement';

export interface ResidualRequest {
  sample: Keyed<Sample>;
  recipe: LinearRecipe;
  leaving: Leaving;
  rows: number[];
}

/** Two values for each row that was asked for. */
export interface LeftOut {
  /** With the row's setting left out, and all that `Leaving` adds. */
  apart: Float64Array;
  /** With the row alone left out. */
  alone: Float64Array;
}

/** Exact residuals at some rows, in the response's units. */
export function residualsAt(request: ResidualRequest): LeftOut {
  const { sample, recipe, rows } = request;
  if (!isLargeRecipe(recipe)) {
    // A polynomial hardly moves when a few of many rows go.
    const alone = withScratch(() => pick(buildPredictor(sample.rows, recipe).residuals(sample.y), rows));
    return { apart: alone, alone };
  }
  const values = sample.y.map((value) => bent(recipe.scale, value));
  const { apart, alone } =
    recipe.family === 'local-kriging' ? byNeighbours(request, recipe, values) : bySubset(request, recipe, values);
  const residuals = (predictions: Float64Array): Float64Array =>
    plus(
      pick(sample.y, rows),
      predictions.map((value) => unbent(recipe.scale, value)),
      -1,
    );
  return { apart: residuals(apart), alone: residuals(alone) };
}

type RecipeOf<Family> = Extract<LargeRecipe, { family: Family }>;

function byNeighbours(request: ResidualRequest, recipe: RecipeOf<'local-kriging'>, values: Float64Array): LeftOut {
  const { sample, leaving, rows } = request;
  const settings = settingsOf(sample.rows);
  const { counts, of } = settings;
  const points = place(recipe.coordinates, settings.points);
  const local = new LocalKriging(localProcessOf(recipe), recipe.neighbours, { points, counts });
  const [means, companions] = [settingMeans(settings, values), companionsOf(settings, leaving)];

  const [apart, alone] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  let known = { setting: -1, apart: 0, alone: 0, ownWeight: 0 };
  rows.forEach((row, k) => {
    const setting = of[row];
    if (setting !== known.setting) {
      const stencil = local.withoutRow(setting);
      const isSame = counts[setting] === 1 && !leaving.groups && !leaving.gap;
      known = {
        setting,
        apart: applyStencil(isSame ? stencil : local.at(pointAt(points, setting), companions(setting)), means),
        alone: applyStencil(stencil, means),
        ownWeight: counts[setting] > 1 ? stencil.weights[stencil.settings.indexOf(setting)] / (counts[setting] - 1) : 0,
      };
    }
    apart[k] = known.apart;
    // Without the row, its setting's mean moves by (mean − value) / (count − 1).
    alone[k] = known.alone + known.ownWeight * (means[setting] - values[row]);
  });
  return { apart, alone };
}

/** It leaves out settings only: more would need the whole inverse. */
function bySubset(
  { sample, rows }: ResidualRequest,
  recipe: RecipeOf<'subset-kriging'>,
  values: Float64Array,
): LeftOut {
  const settings = settingsOf(sample.rows);
  const means = settingMeans(settings, values);
  const { member, used, leftOut } = fitSubset(sample.rows, values, recipe, true);
  const places = new Map(used.map((setting, k) => [setting, k]));
  const apart = evaluateMember(member, sample.rows, pickPoints(sample.rows, rows));
  const alone = apart.slice();
  rows.forEach((row, k) => {
    const setting = settings.of[row];
    const place = places.get(setting);
    if (place === undefined || !leftOut) return;
    alone[k] = apart[k] = leftOut.predictions[place];
    // The setting's other rows update that prediction, by their share of the precision.
    const [count, share] = [settings.counts[setting], leftOut.noiseShares[place]];
    if (count === 1) return;
    const others = (count * means[setting] - values[row]) / (count - 1);
    alone[k] += ((others - apart[k]) * (1 - share)) / (1 + share / (count - 1));
  });
  return { apart, alone };
}
