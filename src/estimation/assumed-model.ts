import { factoriseGram } from '../model/kriging-system';
import { fitTrend } from '../model/least-squares';
import { ProcessOnRows, type Process } from '../model/process';
import type { Counted } from '../model/replicates';
import { solveRows } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { rowSquares, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { leastBy, plus } from '../numerics/vectors';

export interface AssumedComponent {
  process: Process;
  /** The probability that the function comes from this process. */
  weight: number;
  /** Its σ², relative to the other components'. */
  variance: number;
}

/** The Gaussian process, or mixture of them, that the estimators take the function to come from. */
export type AssumedModel = AssumedComponent[];

export function singleProcess({ coordinates, covariance, trend }: Process): AssumedModel {
  return [{ process: { coordinates, covariance, trend }, weight: 1, variance: 1 }];
}

export function heaviestProcess(model: AssumedModel): Process {
  return leastBy(model, ({ weight }) => -weight).process;
}

/** The O(n³) part of a component: L with K + jitter·I = L Lᵀ, the jitter being a share of the signal's variance. */
export interface Factor {
  lower: Matrix;
  jitter: number;
}

export function factorise(process: Process, rows: Counted): Factor {
  const onRows = new ProcessOnRows(process, rows);
  const square = (): Matrix => Matrix.allocate(rows.count, rows.count);
  const lower = square();
  const jitter = withScratch(() => factoriseGram((target) => onRows.fillGram(target), onRows.signal, lower, square()));
  return { lower, jitter };
}

export type WhitenedTile = Record<'z' | 'floor', Float64Array>;

/** Lets a caller keep z* between predictors. `slot` tells the tiles and components apart. */
export interface TileCache {
  get(slot: string): WhitenedTile | undefined;
  set(slot: string, tile: WhitenedTile): void;
}

/** One component, in scratch memory. */
export interface LoadedComponent extends AssumedComponent {
  lower: Matrix;
  onRows: ProcessOnRows;
  /** The variance of an observation's noise, with any jitter. */
  noise: number;
  /** z*(x) = L⁻¹k(x), a row for each site, and floor(x) = max(prior variance − ‖z*‖², 0), the least error of any predictor. */
  whiten(sites: Points, first: number, cache?: TileCache): { z: Matrix; floor: Float64Array };
}

export function loadAssumed(
  model: AssumedModel,
  rows: Counted,
  factors: Factor[] = model.map(({ process }) => factorise(process, rows)),
): LoadedComponent[] {
  return model.map((component, index) => {
    const { lower, jitter } = factors[index];
    const onRows = new ProcessOnRows(component.process, rows);
    const noise = onRows.noise + jitter * onRows.signal;
    return {
      ...component,
      lower,
      onRows,
      noise,
      whiten(sites, first, cache) {
        const slot = `${index}/${first}`;
        const kept = cache?.get(slot);
        if (kept) return { z: Matrix.from(kept.z, sites.count, rows.count), floor: kept.floor };
        const z = solveRows(onRows.cross(sites), lower);
        const floor = rowSquares(z).map((explained) => Math.max(onRows.signal + noise - explained, 0));
        cache?.set(slot, { z: z.toArray(), floor });
        return { z, floor };
      },
    };
  });
}

/** τᵀh(x), with τ by generalised least squares, averaged over the components. */
export function assumedTrend(components: LoadedComponent[], y: Float64Array): (points: Points) => Float64Array {
  const fits = components.map(({ lower, onRows }) => withScratch(() => fitTrend(lower, onRows.trend(), y)));
  return (points) =>
    components.reduce<Float64Array>(
      (total, { onRows, weight }, t) =>
        withScratch(() => plus(total, times(onRows.trend(points), fits[t].coefficients), weight)),
      new Float64Array(points.count),
    );
}
