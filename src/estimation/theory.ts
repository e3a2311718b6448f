import type { Estimator, GaussianProcess } from '../study/types';
import type { Sites } from '../numerics/sites';
import { KernelRows } from '../numerics/kernels';
import { pointRange, type Points } from '../numerics/points';
import { addProduct, squareEntries, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, mean, multiplied } from '../numerics/vectors';
import { buildPredictor, type Recipe } from '../predictors/build';
import { scalesOf } from '../predictors/kriging';
import { KrigingSystem } from '../model/kriging-system';
import { evaluateBasis, trendBasis } from '../model/legendre';
import type { LinearPredictor } from '../predictors/predictor';
import { invertTransposed } from '../numerics/cholesky';
import { factoriseAssumed, loadAssumed, singleProcess, type LoadedComponent, type LoadedModel } from './assumed-model';
import { Estimators, TILE_SIZE } from './estimators';

/** A predictor on a design, and the measure that its error is averaged over. No responses are needed. */
export interface Setting {
  rows: Points;
  sites: Sites;
  recipe: Recipe;
}

/** For a process of unit variance. Means scale with σ², and variances and the MSE with σ⁴. */
export interface EstimatorMoments {
  /** E[estimate] */
  mean: number;
  /** E[estimate − ISE] */
  bias: number;
  /** The estimate's variance. */
  variance: number;
  /** E[(estimate − ISE)²] */
  mse: number;
  /** E[ISE] */
  iseMean: number;
  /** The variance of the ISE itself. */
  iseVariance: number;
}

/** As θ → ∞, K → I and k(x) → 0. A nugget that dwarfs the kernel gives just that, and γ ignores the scale. */
export function independentLimit(dimension: number): GaussianProcess {
  return {
    kernel: 'gaussian',
    theta: 1,
    shape: Array.from({ length: dimension }, () => 1),
    trend: 'none',
    nugget: 1e20,
  };
}

function load(process: GaussianProcess, rows: Points, y: Float64Array): LoadedModel {
  const model = singleProcess(process);
  return loadAssumed(model, factoriseAssumed(model, rows, y), rows);
}

function swept(
  { rows, sites }: Setting,
  predictor: LinearPredictor,
  assumed: LoadedModel,
  shrinkage: number,
): Estimators {
  const estimators = new Estimators({ rows, y: new Float64Array(rows.count), assumed, predictor, shrinkage });
  estimators.sweep(sites, () => undefined);
  return estimators;
}

/** The weights γ with which an estimator combines the squared residuals. */
export function estimatorWeights(
  setting: Setting,
  estimator: Estimator,
  assumed: GaussianProcess,
  shrinkage: number,
): Float64Array {
  const { rows, recipe } = setting;
  if (estimator === 'loo') return new Float64Array(rows.count).fill(1 / rows.count);
  return withScratch(() => {
    const model = load(assumed, rows, new Float64Array(rows.count));
    return swept(setting, buildPredictor(rows, recipe), model, shrinkage).weights(estimator);
  });
}

/** The moments of γᵀ(e∘e) when the function comes from `truth`: MSE = γᵀSγ − 2γᵀb + J² + 2V. */
export function estimatorMoments(setting: Setting, gamma: Float64Array, truth: GaussianProcess): EstimatorMoments {
  const { rows, sites, recipe } = setting;
  return withScratch(() => {
    const predictor = buildPredictor(rows, recipe);
    const model = load(truth, rows, new Float64Array(rows.count));
    const { moments } = swept(setting, predictor, model, 0);
    const { j, b } = moments.integrals();
    const scaled = multiplied(gamma, moments.u);
    const lower = moments.scaledSecondMoment();
    const meanSquare =
      2 * dot(scaled, times(lower, scaled)) -
      dot(
        scaled,
        scaled.map((x, i) => x * lower.get(i, i)),
      );
    const expected = dot(gamma, moments.u);
    const iseVariance = 2 * squaredCovariance(sites, model.components[0], predictor);
    return {
      mean: expected,
      bias: expected - j,
      variance: meanSquare - expected ** 2,
      mse: meanSquare - 2 * dot(gamma, b) + j * j + iseVariance,
      iseMean: j,
      iseVariance,
    };
  });
}

/** V = ΣΣ μ μ′ ρ(x, x′)², where the errors' covariance is ρ(x, x′) = K(x, x′) − z*ᵀz*′ + zᵀz′. */
function squaredCovariance({ points, weights }: Sites, process: LoadedComponent, predictor: LinearPredictor): number {
  const best = process.whiten(points, 0).z;
  const excess = best.copy();
  predictor.applyTo(process.lower).addWeights(excess, predictor.features(points, 0), -1);
  const kernel = new KernelRows(process.kernel, scalesOf(process), points);
  let total = 0;
  for (let first = 0; first < points.count; first += TILE_SIZE) {
    total += withScratch(() => {
      const covariance = kernel.at(pointRange(points, first, TILE_SIZE));
      const { rows } = covariance;
      covariance.block(0, first, rows, rows).addToDiagonal(process.prior - 1);
      addProduct(covariance, best.block(first, 0, rows, best.columns), best, { transposeRight: true, factor: -1 });
      addProduct(covariance, excess.block(first, 0, rows, best.columns), excess, { transposeRight: true });
      return dot(times(squareEntries(covariance), weights), weights.subarray(first));
    });
  }
  return total;
}

export type VarianceEstimates = Record<'ml' | 'loo' | 'blp' | 'blup', number>;

/** σ² by maximum likelihood (yᵀMy/n), and from the residuals of kriging with this same process. */
export function processVariance(rows: Points, y: Float64Array, process: GaussianProcess): VarianceEstimates {
  return withScratch(() => {
    const assumed = load(process, rows, y);
    const predictor = buildPredictor(rows, { family: 'kriging', ...process });
    const { centredResiduals, moments, plain } = new Estimators({ rows, y, assumed, predictor, shrinkage: 0 });
    const trend = evaluateBasis(trendBasis(rows, process.trend), rows);
    const { remainder } = new KrigingSystem(invertTransposed(assumed.components[0].lower), trend).split(y);
    return {
      ml: dot(remainder, remainder) / rows.count,
      loo: mean(centredResiduals.map((e, i) => (e * e) / moments.u[i])),
      blp: dot(plain.a, moments.u),
      blup: plain.processVariance,
    };
  });
}
