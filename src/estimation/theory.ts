import { numberCoordinates } from '../model/coordinates';
import type { Estimator } from '../model/names';
import { fitTrend } from '../model/least-squares';
import type { LinearPredictor } from '../model/linear-predictor';
import { ProcessOnRows, type Process } from '../model/process';
import { boundsOf, pointRange, type Points } from '../numerics/points';
import { addProduct, squareEntries, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import type { Sites } from '../numerics/sites';
import { dot, mean, multiplied } from '../numerics/vectors';
import { loadAssumed, singleProcess, type LoadedComponent } from './assumed-model';
import { Estimators, TILE_SIZE } from './estimators';

/** A predictor on a design, and the measure that its error is averaged over. No responses are needed. */
export interface Setting {
  rows: Points;
  sites: Sites;
  /** Builds it in scratch memory. */
  build(): LinearPredictor;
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

/** As the ranges shrink to 0, K → I and k(x) → 0: a nugget that dwarfs the kernel gives just that. */
export function independentLimit(rows: Points): Process {
  const signal = {
    kind: 'radial',
    kernel: 'gaussian',
    variance: 1,
    inverseRanges: boundsOf(rows).map(() => 1),
  } as const;
  return {
    coordinates: numberCoordinates(boundsOf(rows)),
    covariance: { kind: 'sum', parts: [signal, { kind: 'noise', variance: 1e20 }] },
    trend: 'none',
  };
}

function load(process: Process, rows: Points): LoadedComponent[] {
  return loadAssumed(singleProcess(process), rows);
}

function swept(
  { rows, sites }: Setting,
  predictor: LinearPredictor,
  assumed: LoadedComponent[],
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
  assumed: Process,
  shrinkage: number,
): Float64Array {
  const { rows } = setting;
  if (estimator === 'loo') return new Float64Array(rows.count).fill(1 / rows.count);
  return withScratch(() => {
    const model = load(assumed, rows);
    return swept(setting, setting.build(), model, shrinkage).weights(estimator);
  });
}

/** The moments of γᵀ(e∘e) when the function comes from `truth`: MSE = γᵀSγ − 2γᵀb + J² + 2V. */
export function estimatorMoments(setting: Setting, gamma: Float64Array, truth: Process): EstimatorMoments {
  const { rows, sites } = setting;
  return withScratch(() => {
    const predictor = setting.build();
    const model = load(truth, rows);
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
    const iseVariance = 2 * squaredCovariance(sites, model[0], predictor);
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
  const kernel = new ProcessOnRows(process.process, points);
  let total = 0;
  for (let first = 0; first < points.count; first += TILE_SIZE) {
    total += withScratch(() => {
      const covariance = kernel.cross(pointRange(points, first, TILE_SIZE));
      const { rows } = covariance;
      covariance.block(0, first, rows, rows).addToDiagonal(process.noise);
      addProduct(covariance, best.block(first, 0, rows, best.columns), best, { transposeRight: true, factor: -1 });
      addProduct(covariance, excess.block(first, 0, rows, best.columns), excess, { transposeRight: true });
      return dot(times(squareEntries(covariance), weights), weights.subarray(first));
    });
  }
  return total;
}

export type VarianceEstimates = Record<'ml' | 'loo' | 'blp' | 'blup', number>;

/** σ² by maximum likelihood (yᵀMy/n), and from the residuals of the predictor, which is best for this same process. */
export function processVariance(
  { rows, build }: Omit<Setting, 'sites'>,
  y: Float64Array,
  process: Process,
): VarianceEstimates {
  return withScratch(() => {
    const assumed = load(process, rows);
    const { centredResiduals, moments, plain } = new Estimators({ rows, y, assumed, predictor: build(), shrinkage: 0 });
    return {
      ml: fitTrend(assumed[0].lower, assumed[0].onRows.trend(), y).quadratic / rows.count,
      loo: mean(centredResiduals.map((e, i) => (e * e) / moments.u[i])),
      blp: dot(plain.a, moments.u),
      blup: plain.processVariance,
    };
  });
}
