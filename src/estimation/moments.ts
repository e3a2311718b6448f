import { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { addSecondMoment, product, rowSquares, weighSquares } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, plus } from '../numerics/vectors';
import type { AppliedPredictor, LinearPredictor } from '../model/linear-predictor';
import type { LoadedComponent, TileCache } from './assumed-model';

/** A tile of sites, with the predictor's features there. */
export interface Tile {
  points: Points;
  weights: Float64Array;
  first: number;
  features: Matrix;
}

interface Part {
  component: LoadedComponent;
  applied: AppliedPredictor;
  u: Float64Array;
  /** For a setting of c rows whose deviations have the gain a: the mean over its pairs of (a²·noise·(δ − 1/c))². */
  twinning?: Float64Array;
  /** The component's weights in second moments (νσ²) and in fourth ones (νσ⁴). */
  second: number;
  fourth: number;
  /** Σ μ ρ² and Σ μ g∘g over the tiles seen. */
  errorVariance: number;
  covariances: Matrix;
}

/**
 * The moments of a predictor's squared residuals e∘e and squared error ε²(x), for a process of unit variance:
 * u = E[e∘e], S = E[(e∘e)(e∘e)ᵀ], ρ²(x) = E[ε²(x)] and c(x) = E[ε²(x) e∘e].
 * On settings with counts, e∘e is each one's mean over its rows, which loses nothing: all its rows would get one weight.
 * Under a mixture each moment is mixed, which is not the same as mixing the kernels.
 */
export class Moments {
  readonly u: Float64Array;
  private readonly parts: Part[];

  constructor(components: LoadedComponent[], predictor: LinearPredictor) {
    this.parts = components.map((component) => {
      const applied = predictor.applyTo(component.lower);
      const second = component.weight * component.variance;
      const covariances = Matrix.zeros(1, component.lower.rows);
      const { counts } = component.onRows;
      const own = counts?.map((_, i) => component.noise * (predictor.deviationGains?.[i] ?? 1) ** 2);
      const u = rowSquares(applied.residuals).map((value, i) =>
        own && counts ? value + own[i] * (1 - 1 / counts[i]) : value,
      );
      const twinning = own && counts?.map((count, i) => (own[i] / count) ** 2 * (count - 1));
      return {
        component,
        applied,
        u,
        twinning,
        second,
        fourth: second * component.variance,
        errorVariance: 0,
        covariances,
      };
    });
    this.u = this.parts.reduce<Float64Array>(
      (total, part) => plus(total, part.u, part.second),
      new Float64Array(this.parts[0].u.length),
    );
  }

  /** The lower triangle of Sᵢⱼ/(uᵢuⱼ), where S = uuᵀ + 2Q∘Q, Q = BBᵀ and B = RᵀL. */
  scaledSecondMoment(): Matrix {
    const n = this.u.length;
    const inverse = this.u.map((value) => 1 / value);
    const result = Matrix.zeros(n, n);
    for (const { applied, u, twinning, fourth } of this.parts) {
      twinning?.forEach((value, i) => (result.row(i)[i] += 2 * fourth * value * inverse[i] ** 2));
      withScratch(() => {
        const q = product(applied.residuals, applied.residuals, { transposeRight: true, lowerOnly: true });
        addSecondMoment(result, q, u, inverse, fourth);
      });
    }
    return result;
  }

  /**
   * Returns a function that gives, for each site of a tile, ρ² and then qᵀc for each of four vectors q.
   * With z = z* − Lᵀw: ρ² = floor + ‖z‖², g = Bz and c = uρ² + 2g∘g.
   */
  projector(
    vectors: Float64Array[],
    cache?: TileCache,
  ): (tile: Tile) => { rho2: Float64Array; projections: Float64Array } {
    const stacked = Matrix.fromRows(vectors);
    const overlaps = this.parts.map(({ u }) => Float64Array.from(vectors, (q) => dot(q, u)));
    return ({ points, weights, first, features }) => {
      let rho2: Float64Array = new Float64Array(points.count);
      const projections = new Float64Array(points.count * 4);
      this.parts.forEach((part, t) =>
        withScratch(() => {
          const { z, floor } = part.component.whiten(points, first, cache);
          part.applied.addWeights(z, features, -1);
          const own = plus(floor, rowSquares(z));
          const g = product(z, part.applied.residuals, { transposeRight: true });
          const weighed = weighSquares(g, stacked, weights, part.covariances);
          part.errorVariance += dot(own, weights);
          rho2 = plus(rho2, own, part.second);
          addProjections(projections, own, overlaps[t], weighed, part.fourth);
        }),
      );
      return { rho2, projections };
    };
  }

  /** J = Σ μ ρ² and b = Σ μ c, over the tiles projected so far. */
  integrals(): { j: number; b: Float64Array } {
    let j = 0;
    let b: Float64Array = new Float64Array(this.u.length);
    for (const { u, second, fourth, errorVariance, covariances } of this.parts) {
      j += second * errorVariance;
      b = plus(plus(b, u, fourth * errorVariance), covariances.row(0), 2 * fourth);
    }
    return { j, b };
  }
}

/** qᵀc = (qᵀu)ρ² + 2qᵀ(g∘g), for four vectors q at each site. */
function addProjections(
  target: Float64Array,
  rho2: Float64Array,
  qu: Float64Array,
  qgg: Float64Array,
  weight: number,
): void {
  for (let at = 0; at < target.length; at++) target[at] += weight * (qu[at & 3] * rho2[at >> 2] + 2 * qgg[at]);
}
