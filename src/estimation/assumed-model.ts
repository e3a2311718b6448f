import type { GaussianProcess, Trend } from '../study/types';
import { solveRows } from '../numerics/cholesky';
import { KernelRows } from '../numerics/kernels';
import { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { rowSquares, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { plus } from '../numerics/vectors';
import { scalesOf } from '../predictors/kriging';
import { KrigingSystem, factoriseGram } from '../model/kriging-system';
import { evaluateBasis, trendBasis } from '../model/legendre';

export interface AssumedComponent extends Omit<GaussianProcess, 'trend'> {
  /** The probability that the function comes from this process. */
  weight: number;
  /** Its σ², relative to the other components'. */
  variance: number;
}

/** The Gaussian process, or mixture of them, that the estimators take the function to come from. */
export interface AssumedModel {
  trend: Trend;
  components: AssumedComponent[];
}

export function singleProcess({ kernel, theta, shape, nugget, trend }: GaussianProcess): AssumedModel {
  return { trend, components: [{ kernel, theta, shape, nugget, weight: 1, variance: 1 }] };
}

/** The O(n³) part of an assumed model, in ordinary memory so that it can be kept between predictors. */
export interface AssumedFactors {
  /** For each component, L with K + jitter·I = L Lᵀ. */
  components: { lower: Float64Array; jitter: number }[];
  /** The trend's coefficients τ by generalised least squares, averaged over the components. */
  trend: Float64Array;
}

export function factoriseAssumed(model: AssumedModel, rows: Points, y: Float64Array): AssumedFactors {
  const n = rows.count;
  const basis = trendBasis(rows, model.trend);
  let trend: Float64Array = new Float64Array(basis.degrees.length);
  const components = model.components.map((component) =>
    withScratch(() => {
      const kernel = new KernelRows(component.kernel, scalesOf(component), rows);
      const [lower, upper] = [Matrix.allocate(n, n), Matrix.allocate(n, n)];
      const jitter = factoriseGram((target) => kernel.fillGram(target).addToDiagonal(component.nugget), lower, upper);
      trend = plus(trend, new KrigingSystem(upper, evaluateBasis(basis, rows)).split(y).trend, component.weight);
      return { lower: lower.toArray(), jitter };
    }),
  );
  return { components, trend };
}

export type WhitenedTile = Record<'z' | 'floor', Float64Array>;

/** Lets a caller keep z* between predictors. `slot` tells the tiles and components apart. */
export interface TileMemory {
  get(slot: string): WhitenedTile | undefined;
  set(slot: string, tile: WhitenedTile): void;
}

/** One component, in scratch memory. */
export interface LoadedComponent extends AssumedComponent {
  lower: Matrix;
  kernelRows: KernelRows;
  /** 1 + r, with any jitter: the variance of one observation. */
  prior: number;
  /** z*(x) = L⁻¹k(x), a row for each site, and floor(x) = max(1 + r − ‖z*‖², 0), the least error of any predictor. */
  whiten(sites: Points, first: number, memory?: TileMemory): { z: Matrix; floor: Float64Array };
}

export interface LoadedModel {
  components: LoadedComponent[];
  /** τᵀh(x) */
  trendAt(points: Points): Float64Array;
}

export function loadAssumed(model: AssumedModel, factors: AssumedFactors, rows: Points): LoadedModel {
  const n = rows.count;
  const basis = trendBasis(rows, model.trend);
  const components = model.components.map((component, index): LoadedComponent => {
    const lower = Matrix.from(factors.components[index].lower, n, n);
    const kernelRows = new KernelRows(component.kernel, scalesOf(component), rows);
    const prior = 1 + component.nugget + factors.components[index].jitter;
    return {
      ...component,
      lower,
      kernelRows,
      prior,
      whiten(sites, first, memory) {
        const slot = `${index}/${first}`;
        const kept = memory?.get(slot);
        if (kept) return { z: Matrix.from(kept.z, sites.count, n), floor: kept.floor };
        const z = solveRows(kernelRows.at(sites), lower);
        const floor = rowSquares(z).map((explained) => Math.max(prior - explained, 0));
        memory?.set(slot, { z: z.toArray(), floor });
        return { z, floor };
      },
    };
  });
  return { components, trendAt: (points) => withScratch(() => times(evaluateBasis(basis, points), factors.trend)) };
}
