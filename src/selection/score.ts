import type { Estimator } from '../study/types';
import type { Sites } from '../numerics/sites';
import { Estimators, type WeightedEstimator } from '../estimation/estimators';
import { NumericalError } from '../numerics/numerical-error';
import type { Points } from '../numerics/points';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, plus } from '../numerics/vectors';
import { buildPredictor, type Recipe } from '../predictors/build';
import { evaluateFormula } from '../predictors/evaluate-formula';
import type { FormulaTerm } from '../model/formula';
import { loadedAssumed, tileMemory, type AssumedOn } from './assumed-cache';
import type { Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';

/** What every predictor of a ranking is judged under. */
export interface Judging extends AssumedOn {
  shrinkage: number;
  /** The estimator whose map and weights are wanted. */
  mapOf: WeightedEstimator;
}

/** One predictor's estimates. The vectors have a value for each row. */
export interface Score {
  values: Record<Estimator, number>;
  sites: number;
  residuals: Float64Array;
  /** The residuals' variances u under the assumed model, and the mean J of ρ² over the sites, for σ² = 1. */
  variances: Float64Array;
  errorVariance: number;
  gamma: Float64Array;
  /** The map and the predictions at the first few sites. */
  map: Float64Array;
  predictions: Float64Array;
  jitter: number;
}

/** As many sites as are used for screening. */
export const FEW_SITES = 512;

export function scorePredictor({
  judging,
  recipe,
  sites,
}: {
  judging: Judging;
  recipe: Recipe;
  sites: Keyed<Sites>;
}): Score {
  return withScratch(() => {
    const { sample, shrinkage, mapOf } = judging;
    const assumed = loadedAssumed(judging);
    const predictor = buildPredictor(sample.rows, recipe);
    const estimators = new Estimators({ ...sample, assumed, predictor, shrinkage });
    const residuals = predictor.residuals(sample.y);
    const values = { loo: dot(residuals, residuals) / residuals.length, blp: 0, blup: 0, stable: 0 };
    const kept = Math.min(sites.points.count, FEW_SITES);
    const [map, predictions] = [new Float64Array(kept), new Float64Array(kept)];
    const coefficients = predictor.coefficients(sample.y);
    estimators.sweep(
      sites,
      (maps) => {
        for (const name of ['blp', 'blup', 'stable'] as const) values[name] += dot(maps[name], maps.weights);
        if (maps.first >= kept) return;
        map.set(maps[mapOf], maps.first);
        predictions.set(times(maps.features, coefficients), maps.first);
      },
      tileMemory(judging, sites),
    );
    if (!Object.values(values).every(Number.isFinite)) throw new NumericalError('its estimates are not finite numbers');
    const { moments } = estimators;
    const gamma = estimators.weights(mapOf);
    return {
      values,
      sites: sites.points.count,
      residuals,
      variances: moments.u,
      errorVariance: moments.integrals().j,
      gamma,
      map,
      predictions,
      jitter: predictor.jitter,
    };
  });
}

/** The prediction and the expected squared error at any points. */
export function mapPredictor({ judging, recipe, points }: { judging: Judging; recipe: Recipe; points: Points }): {
  prediction: Float64Array;
  squaredError: Float64Array;
} {
  return withScratch(() => {
    const { sample, shrinkage, mapOf } = judging;
    const assumed = loadedAssumed(judging);
    const predictor = buildPredictor(sample.rows, recipe);
    const prediction = evaluateFormula(predictor.formula(sample.y), sample.rows, points);
    const squaredError = new Float64Array(points.count);
    const sites = { points, weights: new Float64Array(points.count) };
    new Estimators({ ...sample, assumed, predictor, shrinkage }).sweep(sites, (maps) =>
      squaredError.set(maps[mapOf], maps.first),
    );
    return { prediction, squaredError };
  });
}

export function formulaOf({ sample, recipe }: { sample: Sample; recipe: Recipe }): FormulaTerm[] {
  return withScratch(() => buildPredictor(sample.rows, recipe).formula(sample.y));
}

export function meanSquaredError(predictions: ArrayLike<number>, truth: Float64Array): number {
  const errors = plus(predictions, truth, -1);
  return dot(errors, errors) / errors.length;
}

export function testError({ sample, recipe, test }: { sample: Sample; recipe: Recipe; test: Sample }): number {
  return meanSquaredError(evaluateFormula(formulaOf({ sample, recipe }), sample.rows, test.rows), test.y);
}
