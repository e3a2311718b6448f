import { extentsOf, place, withBends } from '../model/coordinates';
import type { Parameter } from '../model/covariance/kind';
import { parametersOf, withParameters } from '../model/parameters';
import type { Model } from '../model/process';
import type { Sample } from '../model/sample';
import type { LocalModel } from '../numerics/newton';
import { withScratch } from '../numerics/routines';
import { dot, mean, plus, range } from '../numerics/vectors';
import { expandLikelihood, type Owners } from './likelihood';

/** What a fit may move. The rest of its model stays as it is. */
export interface Freedom {
  /** The first part's ranges each by itself, or all ranges by one factor. */
  ranges?: 'each' | 'together';
  /** The variances and ranges of the later parts. */
  additive?: boolean;
  bends?: boolean;
  responseBend?: boolean;
  noise?: boolean;
}

type Block = 'ranges' | 'weights' | 'ownRanges' | 'bends' | 'responseBend' | 'noise';

/**
 * A normal prior on each block of parameters: they lie within `spread` of their common mean, which lies within `level`
 * of `centre`. Without a `level`, each lies within `spread` of `centre`.
 */
const PRIORS: Record<Block, { centre: number; spread: number; level?: number; bounds: [number, number] }> = {
  ranges: { centre: 0, spread: 2, level: 3, bounds: [Math.log(0.003), Infinity] },
  weights: { centre: 0, spread: 2, level: 4, bounds: [-12, 12] },
  ownRanges: { centre: 0, spread: 1, level: 2, bounds: [Math.log(0.003), 6] },
  bends: { centre: 0, spread: 1, bounds: [-5, 5] },
  responseBend: { centre: 0, spread: 3, bounds: [-6, 6] },
  noise: { centre: -6, spread: 6, bounds: [Math.log(1e-10), Math.log(100)] },
};

/** The free parameters of a model as one vector, with their prior. An inverse range counts across the rows' extent. */
export class FreeParameters {
  /** Of each free parameter. */
  readonly blocks: Block[] = [];
  readonly bounds: [number, number][];
  readonly owners: Owners;
  /** Where the given model lies. */
  readonly start: Float64Array;
  readonly precision: Float64Array[];
  private readonly values: number[];

  constructor(
    private readonly sample: Sample,
    private readonly model: Model,
    freedom: Freedom,
  ) {
    const { count, dimension } = sample.rows;
    const parameters = parametersOf(model);
    this.values = parameters.map(({ value }) => value);
    this.owners = parameters.map((parameter) => {
      const block = blockOf(parameter, model, freedom);
      if (!block) return -1;
      const tied = block === 'ranges' && freedom.ranges === 'together' ? this.blocks.indexOf(block) : -1;
      return tied >= 0 ? tied : this.blocks.push(block) - 1;
    });

    const extents = extentsOf(place(withBends(model.coordinates, new Float64Array(dimension)), sample.rows));
    this.start = Float64Array.from(this.blocks, (_, j) => {
      const own = parameters.filter((_, index) => this.owners[index] === j);
      if (own[0].role !== 'inverse-range') return own[0].value;
      return Math.log(mean(own.map(({ value, input = 0 }) => (Math.exp(value) * extents[input]) ** 2))) / 2;
    });
    // From nearly flat over the whole box to uncorrelated between neighbouring rows.
    const shortest = Math.log(20 * count ** (1 / dimension));
    this.bounds = this.blocks.map((block) =>
      block === 'ranges' ? [PRIORS.ranges.bounds[0], shortest] : PRIORS[block].bounds,
    );
    this.precision = this.blocks.map((block, j) => {
      const { spread, level } = PRIORS[block];
      const size = this.blocks.filter((other) => other === block).length;
      const shared = level === undefined ? 0 : 1 / (size * level) ** 2 - 1 / (size * spread ** 2);
      return Float64Array.from(this.blocks, (other, k) =>
        other === block ? shared + Number(j === k) / spread ** 2 : 0,
      );
    });
  }

  toModel(point: ArrayLike<number>): Model {
    const moved = this.owners.map((j, index) => this.values[index] + (j < 0 ? 0 : point[j] - this.start[j]));
    return withParameters(this.model, moved);
  }

  /** A likelihood's local model at `point`, plus the prior's. */
  withPrior({ value, gradient, curvature }: LocalModel, point: Float64Array): LocalModel {
    const gaps = point.map((x, j) => x - PRIORS[this.blocks[j]].centre);
    const pull = Float64Array.from(this.precision, (row) => dot(row, gaps));
    return {
      value: value + dot(pull, gaps) / 2,
      gradient: plus(gradient, pull),
      curvature: curvature.map((row, j) => plus(row, this.precision[j])),
    };
  }

  /** The negative log posterior. */
  cost(point: Float64Array, sample: Sample = this.sample): LocalModel {
    return withScratch(() => {
      const zeros = (): Float64Array => new Float64Array(point.length);
      const nowhere = { value: Infinity, gradient: zeros(), curvature: range(point.length).map(zeros) };
      return this.withPrior(expandLikelihood(sample, this.toModel(point), this.owners) ?? nowhere, point);
    });
  }
}

function blockOf(
  { role, part, input }: Parameter,
  { coordinates }: Model,
  freedom: Freedom,
): Block | false | undefined {
  switch (role) {
    case 'variance':
      // The first part's variance is σ², which is profiled out.
      return Boolean(part) && freedom.additive && 'weights';
    case 'inverse-range':
      if (part && freedom.additive) return 'ownRanges';
      return (freedom.ranges === 'together' || (freedom.ranges && !part)) && 'ranges';
    case 'bend':
      return freedom.bends && coordinates.some((each) => each.input === input && each.kind === 'number') && 'bends';
    case 'response-bend':
      return freedom.responseBend && 'responseBend';
    case 'noise':
      return freedom.noise && 'noise';
  }
}
