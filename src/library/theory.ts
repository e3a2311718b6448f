import { inputError } from '../messages/problem';
import type { ExternalEntry, GaussianProcess, PredictorSpec } from '../study/model-types';
import { ESTIMATORS, type Estimator } from '../model/names';
import { TRENDS } from '../model/names';
import { parseStudy } from '../study/parse';
import * as theory from '../estimation/theory';
import { DEFAULT_SHRINKAGE } from '../estimation/estimators';
import { KERNELS } from '../numerics/kernel-names';
import { numberCoordinates } from '../model/coordinates';
import type { LinearPredictor } from '../model/linear-predictor';
import type { Frame, Model } from '../model/process';
import { boundsOf, pointsFrom, type Points } from '../numerics/points';
import { sum } from '../numerics/vectors';
import { buildPredictor } from '../predictors/build';
import type { LinearRecipe } from '../predictors/recipe';
import { simpleRecipeOf } from '../selection/candidates/recipe-of';
import { requireFitsInputs } from '../selection/candidates/plan';
import { modelOf } from '../study/translate';

/** A predictor on a design, and the measure that its error is averaged over. Inputs are used as given, unscaled. */
export interface TheorySetting {
  rows: number[][];
  sites: number[][];
  /** Equal unless given. */
  siteWeights?: number[];
  /** A `predictor` of a ranking, or any linear predictor as W (a row of weights for each site) and R. */
  predictor: Exclude<PredictorSpec, ExternalEntry> | { weights: number[][]; residualMatrix: number[][] };
}

function demand(condition: boolean, message: string): void {
  if (!condition) throw inputError('theory', message);
}

function matrixOf(name: string, rows: number[][], columns: number, count: number = rows.length): Points {
  const isValid =
    count > 0 && rows.length === count && rows.every((row) => row.length === columns && row.every(Number.isFinite));
  demand(isValid, `"${name}" must be ${count || 'one or more'} arrays of ${columns} finite numbers.`);
  return pointsFrom(rows);
}

function frameOf(rows: Points): Frame {
  return { coordinates: numberCoordinates(boundsOf(rows)), scale: { strength: 0, low: 0, high: 1 } };
}

function checkedProcess(process: GaussianProcess, rows: Points): Model {
  const { dimension } = rows;
  const { kernel, theta, shape, trend, nugget } = process;
  const isValid =
    KERNELS.includes(kernel) &&
    TRENDS.includes(trend) &&
    nugget >= 0 &&
    shape?.length === dimension &&
    [theta, ...shape].every((value) => value > 0);
  demand(
    isValid,
    `A process needs a "kernel", a "trend", a "nugget" of 0 or more, and a "theta" and ${dimension} "shape" values above 0.`,
  );
  const inputs = shape.map((_, j) => ({ name: `input ${j + 1}` }));
  return modelOf(requireFitsInputs(process, inputs), frameOf(rows));
}

/** Theory needs a linear predictor, so a bent response is left as it is, and a blend is taken as a mixture. */
function recipeOf({ predictor, sites }: TheorySetting, rows: Points): LinearRecipe {
  const { count: n, dimension } = rows;
  if (!('family' in predictor)) {
    const r = matrixOf('residualMatrix', predictor.residualMatrix, n, n).values;
    const residualRows = r.map((_, at) => r[(at % n) * n + Math.floor(at / n)]);
    return { family: 'matrices', weights: matrixOf('weights', predictor.weights, n, sites.length), residualRows };
  }
  parseStudy(undefined, { predictors: [predictor] });
  for (const part of predictor.family === 'mixture' ? predictor.components : [predictor]) {
    if (part.family === 'kriging') checkedProcess(part, rows);
    if (part.family === 'spline') matrixOf('shape', [part.shape ?? []], dimension);
    if (part.family === 'bayesian-polynomial') matrixOf('terms', part.terms, dimension);
  }
  if (predictor.family !== 'mixture') return simpleRecipeOf(predictor, frameOf(rows));
  return {
    family: 'mixture',
    components: predictor.components.map((part) => simpleRecipeOf(part, frameOf(rows))),
    weights: predictor.weights.map((weight) => weight / sum(predictor.weights)),
  };
}

function settingOf(setting: TheorySetting): theory.Setting {
  const rows = matrixOf('rows', setting.rows, setting.rows[0]?.length ?? 1);
  const points = matrixOf('sites', setting.sites, rows.dimension);
  const given = matrixOf('siteWeights', [setting.siteWeights ?? setting.sites.map(() => 1)], points.count).values;
  const total = sum(given);
  demand(total > 0 && given.every((weight) => weight >= 0), '"siteWeights" must not be negative, nor all 0.');
  const recipe = recipeOf(setting, rows);
  return {
    rows,
    sites: { points, weights: given.map((weight) => weight / total) },
    build: () => buildPredictor(rows, recipe),
  };
}

/** The weights γ of an estimate γᵀ(e∘e), under an assumed process or in the paper's independent limit. */
export function estimatorWeights(
  setting: TheorySetting,
  estimator: Estimator,
  assumed: GaussianProcess | 'independent',
  shrinkage: number = DEFAULT_SHRINKAGE,
): number[] {
  demand(ESTIMATORS.includes(estimator), `The estimator must be one of ${ESTIMATORS.join(', ')}.`);
  const checked = settingOf(setting);
  const { rows } = checked;
  const process = assumed === 'independent' ? theory.independentLimit(rows) : checkedProcess(assumed, rows);
  return [...theory.estimatorWeights(checked, estimator, process, shrinkage)];
}

/** The bias, variance and MSE of the estimate γᵀ(e∘e), for any γ, when the function is a centred draw from `truth`. */
export function estimatorMoments(
  setting: TheorySetting,
  gamma: number[],
  truth: GaussianProcess,
): theory.EstimatorMoments {
  const checked = settingOf(setting);
  const { rows } = checked;
  return theory.estimatorMoments(checked, matrixOf('gamma', [gamma], rows.count).values, checkedProcess(truth, rows));
}

/** The ML, LOO, BLP and BLUP estimates of a process's variance σ². */
export function processVariance(rows: number[][], y: number[], process: GaussianProcess): theory.VarianceEstimates {
  const points = matrixOf('rows', rows, rows[0]?.length ?? 1);
  const model = checkedProcess(process, points);
  const build = (): LinearPredictor => buildPredictor(points, { family: 'kriging', ...model });
  return theory.processVariance({ rows: points, build }, matrixOf('y', [y], points.count).values, model);
}
