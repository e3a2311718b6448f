import { heaviestProcess } from '../estimation/assumed-model';
import { Estimators } from '../estimation/estimators';
import type { Limits } from '../model/formula';
import type { LinearPredictor } from '../model/linear-predictor';
import type { Estimator, WeightedEstimator } from '../model/names';
import type { Settings } from '../model/replicates';
import type { Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';
import { NumericalError } from '../numerics/numerical-error';
import type { Points } from '../numerics/points';
import { withScratch } from '../numerics/routines';
import type { Sites } from '../numerics/sites';
import { dot, pick, plus } from '../numerics/vectors';
import { evaluateFormula } from '../predictors/evaluate-formula';
import { leavingGroupsOut } from '../predictors/leave-groups-out';
import type { LinearRecipe } from '../predictors/recipe';
import { Surrogate, formulaOf, settingsFor, type PredictorOn } from '../predictors/surrogate';
import { loadedAssumed, tileCache, type AssumedOn } from './assumed-cache';
import { prepareSparseMap, type Surprises } from './large/map';
import type { Sparse } from './large/score';

/** What every predictor of a ranking is judged under. */
export interface Judging extends AssumedOn {
  shrinkage: number;
  /** The estimator whose map and weights are wanted. */
  mapOf: WeightedEstimator;
  /** What predictions are held within. */
  limits?: Limits;
  /** Each row's group, when the weighted estimators leave whole groups out. */
  groups?: number[];
  /** On a large table: how scores are taken, and for a map, its predictor's `Score.surprises`. */
  sparse?: Sparse;
  surprises?: Keyed<Surprises>;
}

/** One predictor's estimates, in the response's units whatever its own scale. The vectors have a value for each row. */
export interface Score {
  values: Record<Estimator, number>;
  sites: number;
  /** The residuals that are weighted, and those of plain LOO. They differ only when groups are left out. */
  residuals: Float64Array;
  looResiduals: Float64Array;
  /** The residuals' variances u under the assumed model, and the mean J of ρ² over the sites, for σ² = 1. */
  variances: Float64Array;
  errorVariance: number;
  gamma: Float64Array;
  /** The response's units to one of the predictor's own, at each row. */
  slopes: Float64Array;
  /** The mean of the map over the sites. */
  mapMean: number;
  /** The map at each site, if they are few. */
  map?: Float64Array;
  /** At the probes, if there were any. */
  predictions?: Float64Array;
  jitter: number;
  /** On a large table: what its map needs of its residuals. */
  surprises?: Keyed<Surprises>;
}

/** As many sites as are used for screening, and for comparing predictions. */
export const FEW_SITES = 512;

interface Judged {
  surrogate: Surrogate;
  /** Its predictor, with the residuals that are weighted. */
  predictor: LinearPredictor;
  estimators: Estimators;
  settings: Settings;
}

function estimatorsOf(judging: Judging, recipe: LinearRecipe): Judged {
  const { sample, shrinkage, groups } = judging;
  const settings = settingsFor(sample, recipe, groups);
  const assumed = loadedAssumed({ ...judging, settings });
  const surrogate = new Surrogate(sample, recipe, settings);
  const predictor = groups
    ? leavingGroupsOut(surrogate.predictor, [...pick(groups, settings.firstRows)])
    : surrogate.predictor;
  const estimators = new Estimators({
    rows: settings.points,
    y: surrogate.values,
    scatter: surrogate.scatter,
    assumed,
    predictor,
    shrinkage,
    magnification: (features) => surrogate.magnification(features, judging.limits),
  });
  return { surrogate, predictor, estimators, settings };
}

export interface ScoreRequest {
  judging: Judging;
  recipe: LinearRecipe;
  sites: Keyed<Sites>;
  /** Where its predictions are wanted, to compare them with others'. */
  probes?: Keyed<Sites>;
}

export function scorePredictor({ judging, recipe, sites, probes }: ScoreRequest): Score {
  return withScratch(() => {
    const { sample, mapOf, limits } = judging;
    const { surrogate, predictor, estimators, settings } = estimatorsOf(judging, recipe);
    const own = surrogate.residuals(predictor);
    const residuals = surrogate.unbentResiduals(own);
    const looResiduals = surrogate.unbentResiduals(surrogate.residuals());
    const values = { loo: dot(looResiduals, looResiduals) / looResiduals.length, blp: 0, blup: 0, stable: 0 };
    const map = new Float64Array(sites.points.count);
    estimators.sweep(
      sites,
      (maps) => {
        for (const name of ['blp', 'blup', 'stable'] as const) values[name] += dot(maps[name], maps.weights);
        map.set(maps[mapOf], maps.first);
      },
      tileCache({ ...judging, settings }, sites),
    );
    if (!Object.values(values).every(Number.isFinite)) throw new NumericalError('its estimates are not finite numbers');
    const { moments } = estimators;
    const slopes = surrogate.slopesAtRows(own);
    return {
      values,
      sites: sites.points.count,
      residuals,
      looResiduals,
      variances: pick(moments.u, settings.of).map((value, i) => value * slopes[i] ** 2),
      errorVariance: moments.integrals().j,
      gamma: pick(estimators.weights(mapOf), settings.of).map(
        (weight, i) => weight / settings.counts[settings.of[i]] / slopes[i] ** 2,
      ),
      slopes,
      mapMean: values[mapOf],
      map: map.length <= FEW_SITES ? map : undefined,
      predictions: probes && evaluateFormula({ members: surrogate.members(), limits }, sample.rows, probes.points),
      jitter: surrogate.predictor.jitter,
    };
  });
}

export interface LocalErrors {
  prediction: Float64Array;
  squaredError: Float64Array;
}

export type MapRequest = Pick<ScoreRequest, 'judging' | 'recipe'> & { points: Points };

/** Does all that costs O(n³), in scratch memory. The function that it returns costs O(n²) a point. */
export function prepareMap({ judging, recipe }: Omit<MapRequest, 'points'>): (points: Points) => LocalErrors {
  const { sample, assumed, surprises } = judging;
  if (surprises) return prepareSparseMap({ sample, assumed: heaviestProcess(assumed), recipe, surprises });
  const { surrogate, estimators } = estimatorsOf(judging, recipe);
  const members = surrogate.members();
  return (points) =>
    withScratch(() => {
      const squaredError = new Float64Array(points.count);
      const sites = { points, weights: new Float64Array(points.count) };
      estimators.sweep(sites, (maps) => squaredError.set(maps[judging.mapOf], maps.first));
      return { prediction: evaluateFormula({ members }, judging.sample.rows, points), squaredError };
    });
}

/** The prediction and the expected squared error at any points. */
export function mapPredictor(request: MapRequest): LocalErrors {
  return withScratch(() => prepareMap(request)(request.points));
}

export function meanSquaredError(predictions: ArrayLike<number>, truth: Float64Array): number {
  const errors = plus(predictions, truth, -1);
  return dot(errors, errors) / errors.length;
}

export function testError({ test, ...predictor }: PredictorOn & { test: Sample }): number {
  return meanSquaredError(evaluateFormula(formulaOf(predictor), predictor.sample.rows, test.rows), test.y);
}
