import type { GaussianProcess, Trend } from '../study/types';
import type { KernelName } from '../numerics/kernel-names';
import { minimise, type LocalModel } from '../numerics/newton';
import { boundsOf } from '../numerics/points';
import { dot, leastBy, mean, range, sum } from '../numerics/vectors';
import { scalesOf } from '../predictors/kriging';
import type { Sample } from '../model/sample';
import { likelihood, likelihoodSlopes } from './likelihood';

/** A Gaussian process of which some parts are left to the data. A fitted shape is fitted together with θ. */
export interface FitRequest {
  kernel: KernelName;
  trend: Trend;
  theta: number | 'fitted';
  shape: number[] | 'fitted';
  nugget: number | 'fitted';
}

export interface Fit {
  request: FitRequest;
  process: GaussianProcess;
  /** Restricted, and including the prior on the ranges. */
  logLikelihood: number;
}

/** The prior standard deviation of the log ranges about their mean. */
const RANGE_SPREAD = 2;
const NUGGET_BOUNDS: [number, number] = [Math.log(1e-10), Math.log(100)];

/** The free parameters of a request as one vector: log θ·shape·(the rows' extent), once or for each input, then log nugget. */
export class Parameters {
  readonly bounds: [number, number][];
  private readonly extents: number[];
  /** For each parameter, the entries of the likelihood's gradient that it moves. */
  private readonly groups: number[][];
  readonly rangeCount: number;

  constructor(
    private readonly request: FitRequest,
    sample: Sample,
  ) {
    const { count, dimension } = sample.rows;
    const inputs = range(dimension);
    const ranges = request.shape === 'fitted' ? inputs.map((j) => [j]) : request.theta === 'fitted' ? [inputs] : [];
    const nugget = request.nugget === 'fitted' ? [[dimension]] : [];
    this.extents = boundsOf(sample.rows).map(([low, high]) => high - low || 1);
    this.groups = [...ranges, ...nugget];
    this.rangeCount = ranges.length;
    // From nearly flat over the whole box to uncorrelated between neighbouring rows.
    const rangeBounds: [number, number] = [Math.log(0.003), Math.log(20 * count ** (1 / dimension))];
    this.bounds = [...ranges.map(() => rangeBounds), ...nugget.map(() => NUGGET_BOUNDS)];
  }

  /** The rows' extent under a given shape, as a root mean square. */
  private extentUnder(shape: number[]): number {
    return rootMeanSquare(shape.map((ratio, j) => ratio * this.extents[j]));
  }

  toProcess(point: ArrayLike<number>): GaussianProcess {
    const { kernel, trend, shape, theta } = this.request;
    const nugget = this.request.nugget === 'fitted' ? Math.exp(point[this.rangeCount]) : this.request.nugget;
    if (shape !== 'fitted') {
      return {
        kernel,
        theta: theta === 'fitted' ? Math.exp(point[0]) / this.extentUnder(shape) : theta,
        shape,
        trend,
        nugget,
      };
    }
    const scales = this.extents.map((extent, j) => Math.exp(point[j]) / extent);
    const size = rootMeanSquare(scales);
    return { kernel, theta: size, shape: scales.map((scale) => scale / size), trend, nugget };
  }

  fromProcess(process: GaussianProcess): number[] {
    const ranges =
      this.request.shape === 'fitted'
        ? scalesOf(process).map((scale, j) => scale * this.extents[j])
        : [process.theta * this.extentUnder(process.shape)];
    return [...ranges.slice(0, this.rangeCount), process.nugget].slice(0, this.groups.length).map(Math.log);
  }

  /** −log L on some rows, plus the prior that pulls the log ranges toward their mean. */
  cost(sample: Sample, point: Float64Array): LocalModel {
    const { value, gradient, curvature } = likelihoodSlopes(sample, this.toProcess(point));
    const { groups, rangeCount } = this;
    const precision = 1 / RANGE_SPREAD ** 2;
    const centre = mean(point.subarray(0, rangeCount));
    const gaps = point.map((x, j) => (j < rangeCount ? x - centre : 0));
    const priorCurvature = (j: number, k: number): number =>
      j < rangeCount && k < rangeCount ? precision * (Number(j === k) - 1 / rangeCount) : 0;
    const over = (group: number[], values: Float64Array): number => sum(group.map((j) => values[j]));
    return {
      value: value + (precision * dot(gaps, gaps)) / 2,
      gradient: point.map((_, j) => over(groups[j], gradient) + precision * gaps[j]),
      curvature: groups.map((group, j) =>
        point.map((_, k) => sum(group.map((row) => over(groups[k], curvature[row]))) + priorCurvature(j, k)),
      ),
    };
  }
}

function rootMeanSquare(values: number[]): number {
  return Math.sqrt(dot(values, values) / values.length);
}

/** Four digits are plenty, and make a predictor easy to read and to copy into a study. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** Maximises the restricted likelihood, from the best of a coarse scan over equal ranges. */
export function fitProcess({ sample, request }: { sample: Sample; request: FitRequest }): Fit {
  const parameters = new Parameters(request, sample);
  const { bounds, rangeCount } = parameters;
  const { count, dimension } = sample.rows;
  const shortest = Math.max(count ** (1 / dimension), 4);
  const levels =
    rangeCount === 0
      ? [0]
      : range(4).map((k) => Math.log(0.5 / Math.sqrt(dimension)) * (1 - k / 3) + Math.log(shortest) * (k / 3));
  const nuggets = request.nugget === 'fitted' ? [[Math.log(0.003)], [Math.log(0.3)]] : [[]];
  const starts = levels.flatMap((level) => nuggets.map((nugget) => [...range(rangeCount).map(() => level), ...nugget]));
  const costs = starts.map((start) => -likelihood(sample, parameters.toProcess(start)).logLikelihood);

  const start = starts[leastBy(range(starts.length), (k) => costs[k])];
  const { point, value } = minimise((at) => parameters.cost(sample, at), start, {
    bounds,
    iterations: 40,
    tolerance: 2e-3,
  });
  const found = parameters.toProcess(point);
  const process = {
    ...found,
    theta: request.theta === 'fitted' ? rounded(found.theta) : request.theta,
    shape: request.shape === 'fitted' ? found.shape.map(rounded) : request.shape,
    nugget: request.nugget === 'fitted' ? rounded(found.nugget) : request.nugget,
  };
  return { request, process, logLikelihood: -value };
}
