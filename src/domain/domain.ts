import { boundsOf, pickPoints, pointAt, type Points } from '../numerics/points';
import { equallyWeighted, type Sites } from '../numerics/sites';
import { spreadSample } from '../numerics/spread-subset';
import { range, sum } from '../numerics/vectors';
import type { ScaledInput } from '../dataset/scaling';
import type { DomainKind } from '../study/domain-types';
import { footprint } from './footprint';
import { boxContains, middleOf, snapPoint, type Bounds } from './margins';
import type { Tie } from './ties';

/** The measure μ, on scaled inputs. */
export interface Domain {
  kind: DomainKind;
  /** Completes "averaged over …". */
  description: string;
  /** The study left the region open. */
  guessed: boolean;
  /** Why a guessed region is not the whole box, in one sentence. */
  reason?: string;
  /** Under μ, no input says anything about another. */
  isIndependent: boolean;
  sites: Sites;
  bounds: Bounds[];
  /** For an input that the region holds to some of its values: those, rising. */
  steps?: (number[] | undefined)[];
  /** The sets of inputs that keep their sum. */
  mixtures?: Tie[];
  contains(point: ArrayLike<number>): boolean;
  /** A point inside, near the middle. */
  centre: number[];
  /** The point with values that its inputs can take. Those that are not `held` move so that a mixture keeps its sum. */
  settle(point: ArrayLike<number>, held?: number[]): number[];
  /** At most `size` sites that stand for all of them; `size` is best a power of two. */
  sample(size: number): Sites;
}

/** The middle of the bounds if that is inside, and else the site that is nearest to it. */
export function centreOf({ bounds, sites, contains, settle }: Omit<Domain, 'centre' | 'sample'>): number[] {
  const middle = settle(middleOf(bounds));
  if (contains(middle)) return middle;
  const { count, dimension, values } = sites.points;
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < count; i++) {
    let square = sites.weights[i] > 0 ? 0 : Infinity;
    for (let j = 0; j < dimension; j++)
      square += ((values[i * dimension + j] - middle[j]) / (bounds[j][1] - bounds[j][0] || 1)) ** 2;
    if (square < least) [nearest, least] = [i, square];
  }
  return Array.from(pointAt(sites.points, nearest));
}

/** The sites of a file, scaled, with weights that are not negative and not all zero. */
export function listedDomain(points: Points, givenWeights: Float64Array, inputs: ScaledInput[]): Domain {
  const total = sum(givenWeights);
  const sites = { points, weights: givenWeights.map((weight) => weight / total) };
  const support = (): Points =>
    givenWeights.includes(0)
      ? pickPoints(
          points,
          range(points.count).filter((i) => givenWeights[i] > 0),
        )
      : points;
  const bounds = boundsOf(support());
  let covers: Domain['contains'] | undefined;
  let centre: number[] | undefined;
  return {
    kind: 'file',
    description: 'the sites of your file',
    guessed: false,
    isIndependent: false,
    sites,
    bounds,
    get centre() {
      return (centre ??= centreOf(this));
    },
    settle: (point) => snapPoint(inputs, point),
    contains: (point) =>
      boxContains(bounds, point) && (points.dimension !== 2 || (covers ??= footprint(support()))(point)),
    sample: (size) =>
      size >= points.count ? sites : equallyWeighted(pickPoints(points, spreadSample(points, sites.weights, size))),
  };
}
