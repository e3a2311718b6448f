import { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { sum } from '../numerics/vectors';
import type { Bend } from './bend';
import { place, type Coordinate, type Placed } from './coordinates';
import { covariances, type Covariance } from './covariance';
import type { RadialPart } from './formula';
import { evaluateBasis, trendBasis, type LegendreBasis } from './legendre';
import type { Trend } from './names';
import type { Counted } from './replicates';

/** A Gaussian process on the scaled inputs, up to its variance σ². */
export interface Process {
  coordinates: Coordinate[];
  covariance: Covariance;
  trend: Trend;
}

/** A process, and the scale of the response that it describes. */
export interface Model extends Process {
  scale: Bend;
}

/** What every model of one design starts from: its coordinates and its response's scale, with nothing bent. */
export type Frame = Pick<Model, 'coordinates' | 'scale'>;

/** As a share of the signal. With less, rows at or very near one place are one row to the arithmetic. */
export const LEAST_NOISE = 1e-12;

/** Adds noise / count to the diagonal. */
export function addNoise(target: Matrix, noise: number, counts?: Float64Array): Matrix {
  if (!counts) return target.addToDiagonal(noise);
  for (let i = 0; i < counts.length; i++) target.set(i, i, target.get(i, i) + noise / counts[i]);
  return target;
}

/** A process at some rows. Its matrices go to scratch memory. */
export class ProcessOnRows {
  readonly counts?: Float64Array;
  readonly rows: Placed;
  readonly signal: number;
  readonly noise: number;
  readonly trendBasis: LegendreBasis;

  constructor(
    private readonly process: Process,
    rows: Counted,
  ) {
    this.rows = place(process.coordinates, rows);
    ({ signal: this.signal, noise: this.noise } = covariances.diagonal(process.covariance));
    this.counts = rows.counts;
    if (rows.counts) this.noise = Math.max(this.noise, LEAST_NOISE * this.signal);
    this.trendBasis = trendBasis(this.rows, process.trend);
  }

  /** Writes the lower triangle of K, noise included: that of a row or of a setting's mean, and `jitter` more. */
  fillGram(target: Matrix, jitter = 0): Matrix {
    covariances.addMatrix(this.process.covariance, target.clear(), this.rows, this.rows, true);
    return addNoise(target, this.noise + jitter, this.counts);
  }

  /** k(x), a row for each site. */
  cross(sites: Points): Matrix {
    const target = Matrix.zeros(sites.count, this.rows.count);
    covariances.addMatrix(this.process.covariance, target, place(this.process.coordinates, sites), this.rows, false);
    return target;
  }

  /** h(x), a row for each site; without sites, H. */
  trend(sites?: Points): Matrix {
    const { trend, coordinates } = this.process;
    // A constant does not look at the sites, so they need not be placed.
    const placed = sites && (trend === 'linear' ? place(coordinates, sites) : { ...sites, dimension: 0 });
    return evaluateBasis(this.trendBasis, placed ?? this.rows);
  }
}

export function radialParts({ covariance, coordinates }: Process): RadialPart[] {
  return covariances.formula(
    covariance,
    coordinates.map(({ input }) => input),
  );
}

/** For each coordinate, how fast the correlation falls along it: the root mean square of its parts' inverse ranges. */
export function metricOf(process: Process): number[] {
  const parts = radialParts(process);
  const total = sum(parts.map(({ weight }) => weight));
  return process.coordinates.map((_, k) =>
    Math.sqrt(sum(parts.map(({ weight, scale }) => weight * scale[k] ** 2)) / total),
  );
}

/** The same process with every range divided by `factor`. */
export function withRangesShortened<Value extends Process>(process: Value, factor: number): Value {
  if (factor === 1) return process;
  const values = covariances
    .parameters(process.covariance)
    .map(({ role, value }) => (role === 'inverse-range' ? value + Math.log(factor) : value));
  return { ...process, covariance: covariances.withParameters(process.covariance, values) };
}
