import type { Sites } from '../numerics/sites';
import type { WeightedEstimator } from '../model/names';
import { cholesky, choleskyWithJitter, solve } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import { pointRange, type Points } from '../numerics/points';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, multiplied, plus } from '../numerics/vectors';
import type { LinearPredictor } from '../model/linear-predictor';
import { addNoise } from '../model/process';
import type { Counted } from '../model/replicates';
import { assumedTrend, type LoadedComponent, type TileCache } from './assumed-model';
import { Moments, type Tile } from './moments';

/** Expected squared errors at the sites of one tile. */
export type TileMaps = Tile & Record<WeightedEstimator, Float64Array>;

export interface EstimatorInputs {
  rows: Counted;
  y: Float64Array;
  /** With counts: the mean square of what each setting's rows differ from its `y` by. */
  scatter?: Float64Array;
  assumed: LoadedComponent[];
  predictor: LinearPredictor;
  /** λ of the stable estimator. */
  shrinkage: number;
  /** A factor on the squared error at each site, from the predictor's features there. */
  magnification?(features: Matrix): Float64Array | undefined;
}

/** λ of the stable estimator, unless a study says otherwise. */
export const DEFAULT_SHRINKAGE = 5;

/** Sites a tile: few enough that its three n-wide matrices stay in cache, enough to repay packing the n × n ones. */
export const TILE_SIZE = 256;

/** S⁻¹(e∘e) and S⁻¹u for one S. */
interface Solution {
  solve(right: Float64Array): Float64Array;
  a: Float64Array;
  v: Float64Array;
  /** aᵀu / vᵀu: the unbiased estimate of σ². */
  processVariance: number;
  vu: number;
}

/** BLP, BLUP and the stable estimator of one predictor's squared error. It lives in scratch memory. */
export class Estimators {
  readonly moments: Moments;
  /** The residuals of the responses less the assumed trend. */
  readonly centredResiduals: Float64Array;
  readonly plain: Solution;
  readonly stable: Solution;
  /** The predictor's coefficients when it is fed the assumed trend. */
  private readonly trendCoefficients: Float64Array;
  private readonly trendAt: (points: Points) => Float64Array;

  constructor(private readonly inputs: EstimatorInputs) {
    const { rows, y, assumed, predictor, shrinkage } = inputs;
    this.trendAt = assumedTrend(assumed, y);
    const trend = this.trendAt(rows);
    this.trendCoefficients = predictor.coefficients(trend);
    this.centredResiduals = predictor.residuals(plus(y, trend, -1));
    this.moments = new Moments(assumed, predictor);

    // A singular S gets a tiny ridge. Every right-hand side lies in its range, so this acts as the pseudo-inverse.
    const system = this.moments.scaledSecondMoment();
    const factor = Matrix.allocate(rows.count, rows.count);
    choleskyWithJitter(factor, () => system.copy(factor));
    this.plain = this.solution(factor);
    this.stable =
      shrinkage > 0 && cholesky(addNoise(system, 2 * shrinkage, rows.counts)) ? this.solution(system) : this.plain;
  }

  private solution(factor: Matrix): Solution {
    const { u } = this.moments;
    const inverse = u.map((value) => 1 / value);
    const solveScaled = (right: Float64Array): Float64Array =>
      multiplied(solve(factor, multiplied(right, inverse)), inverse);
    const { scatter, predictor } = this.inputs;
    const a = solveScaled(
      this.centredResiduals.map((e, i) => e * e + (scatter?.[i] ?? 0) * (predictor.deviationGains?.[i] ?? 1) ** 2),
    );
    const v = solveScaled(u);
    return { solve: solveScaled, a, v, vu: dot(v, u), processVariance: dot(a, u) / dot(v, u) };
  }

  /**
   * Visits the maps tile by tile, so that memory does not grow with the sites. Call it once.
   * BLP = aᵀc and BLUP = aᵀc + (aᵀu)(ρ² − vᵀc)/(vᵀu); each is clipped at 0 and gains the trend that the predictor misses.
   */
  sweep({ points, weights }: Sites, visit: (maps: TileMaps) => void, cache?: TileCache): void {
    const { plain, stable } = this;
    const { predictor, magnification } = this.inputs;
    const project = this.moments.projector([plain.a, plain.v, stable.a, stable.v], cache);
    for (let first = 0; first < points.count; first += TILE_SIZE) {
      withScratch(() => {
        const sites = pointRange(points, first, TILE_SIZE);
        const mu = weights.subarray(first, first + sites.count);
        const features = predictor.features(sites, first);
        const factors = magnification?.(features);
        const tile = { points: sites, weights: mu, first, features };
        const { rho2, projections } = project({ ...tile, weights: factors ? multiplied(mu, factors) : mu });
        const missed = plus(this.trendAt(sites), times(features, this.trendCoefficients), -1);
        const map = (offset: number, unbiasing: number): Float64Array => {
          const values = clippedMap(rho2, projections, offset, unbiasing, missed);
          return factors ? multiplied(values, factors) : values;
        };
        visit({ ...tile, blp: map(0, 0), blup: map(0, plain.processVariance), stable: map(2, stable.processVariance) });
      });
    }
  }

  /** The weights γ of the unclipped estimate γᵀ(e∘e), over the sites swept: S⁻¹b, moved along S⁻¹u until γᵀu = J. */
  weights(estimator: WeightedEstimator): Float64Array {
    const { j, b } = this.moments.integrals();
    const solution = estimator === 'stable' ? this.stable : this.plain;
    const gamma = solution.solve(b);
    return estimator === 'blp' ? gamma : plus(gamma, solution.v, (j - dot(gamma, this.moments.u)) / solution.vu);
  }
}

function clippedMap(
  rho2: Float64Array,
  projections: Float64Array,
  offset: number,
  unbiasing: number,
  missed: Float64Array,
): Float64Array {
  const map = new Float64Array(rho2.length);
  for (let i = 0; i < map.length; i++) {
    const value = projections[4 * i + offset] + unbiasing * (rho2[i] - projections[4 * i + offset + 1]);
    map[i] = Math.max(value, 0) + missed[i] * missed[i];
  }
  return map;
}
