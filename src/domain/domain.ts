import { findName } from '../formats/names';
import { inputError } from '../messages/problem';
import type { Distribution, DomainEntry, DomainKind } from '../study/domain-types';
import { normalQuantile } from '../numerics/normal';
import { boundsOf, mapPoints, pickPoints, pointRange, type Points } from '../numerics/points';
import { equallyWeighted, type Sites } from '../numerics/sites';
import { range, sum } from '../numerics/vectors';
import { footprint } from './footprint';
import { convexHull, fillHull, hullArea, hullContains } from './hull';
import { scaleValue, type ScaledInput } from '../dataset/scaling';
import { sobolPoints } from './sobol';
import { spreadSample } from '../numerics/spread-subset';

/** The measure μ, on scaled inputs. */
export interface Domain {
  kind: DomainKind;
  /** Completes "averaged over …". */
  description: string;
  /** The study left the region open. */
  guessed: boolean;
  /** Under μ, no input says anything about another. */
  isIndependent: boolean;
  sites: Sites;
  bounds: [number, number][];
  contains(point: ArrayLike<number>): boolean;
  /** A point inside, near the middle. */
  centre: number[];
  /** The point with values that its inputs can take. Those that are not `held` move so that a mixture keeps its sum. */
  settle(point: ArrayLike<number>, held?: number[]): number[];
  /** At most `size` sites that stand for all of them; `size` is best a power of two. */
  sample(size: number): Sites;
}

const DEFAULT_SIZE = 4096;
const SHIFT_SEED = 1;

function middleOf(bounds: [number, number][]): number[] {
  return bounds.map(([low, high]) => (low + high) / 2);
}

function boxContains(bounds: [number, number][], point: ArrayLike<number>): boolean {
  return bounds.every(([low, high], j) => Math.abs(point[j] - (low + high) / 2) <= (high - low) * (0.5 + 1e-9));
}

/** A box, a hull or independent distributions, integrated by Sobol' points. `rows` are scaled. */
export function generatedDomain(entry: DomainEntry, inputs: ScaledInput[], rows: Points): Domain {
  const cube = sobolPoints(entry.size ?? DEFAULT_SIZE, inputs.length, SHIFT_SEED);
  const domainOf = (
    kind: Domain['kind'],
    points: Points,
    bounds: Domain['bounds'],
    contains: Domain['contains'],
  ): Domain => ({
    kind,
    description:
      kind === 'hull'
        ? 'the convex hull of the rows'
        : entry.bounds
          ? 'your bounds'
          : kind === 'box'
            ? 'the box that the rows span'
            : 'your distributions',
    guessed: false,
    isIndependent: kind !== 'hull',
    sites: equallyWeighted(points),
    bounds,
    contains,
    centre: middleOf(bounds),
    settle: (point) => Array.from(point),
    sample: (size) => equallyWeighted(pointRange(points, 0, size)),
  });
  const rowBounds = boundsOf(rows);

  if (entry.hull) {
    if (inputs.length !== 2)
      throw inputError(
        'domain',
        `"domain.hull" needs two inputs, and there are ${inputs.length}. Use "bounds" or a "file" of sites.`,
      );
    const hull = convexHull(rows);
    const boxArea = rowBounds.reduce((area, [low, high]) => area * (high - low), 1);
    if (!(hullArea(hull) > 1e-9 * boxArea))
      throw inputError(
        'domain',
        'The rows lie on a line, so their hull has no area. Remove "domain.hull", or use one input.',
      );
    return domainOf('hull', fillHull(hull, cube), rowBounds, (point) => hullContains(hull, point));
  }

  const given = byInput('bounds', entry.bounds, inputs);
  const distributions = byInput('distributions', entry.distributions, inputs);
  const margins = inputs.map((input, j) => marginOf(input, distributions[j] ?? given[j], rowBounds[j]));
  const points = mapPoints(cube, (p, j) => margins[j].quantile(p));
  const reached = boundsOf(points);
  const bounds = margins.map((margin, j) => margin.bounds ?? reached[j]);
  return domainOf(entry.distributions ? 'distributions' : 'box', points, bounds, (point) => boxContains(bounds, point));
}

/** A study's values by name, put in the order of the inputs. */
function byInput<T>(key: string, byName: Record<string, T> = {}, inputs: ScaledInput[]): (T | undefined)[] {
  const names = inputs.map(({ name }) => name);
  const values: (T | undefined)[] = names.map(() => undefined);
  for (const [name, value] of Object.entries(byName)) {
    const index = findName(names, name);
    if (index < 0) {
      const message = `"domain.${key}" names "${name}", which is not an input. The inputs are ${names.join(', ')}.`;
      throw inputError('domain', message);
    }
    if (values[index]) throw inputError('domain', `"domain.${key}" names "${names[index]}" twice. Keep one of them.`);
    values[index] = value;
  }
  return values;
}

interface Margin {
  quantile(p: number): number;
  bounds?: [number, number];
}

/** One input's distribution, scaled. Between bounds it is uniform on the model's scale. */
function marginOf(
  input: ScaledInput,
  given: Distribution | [number, number] | undefined,
  rowBounds: [number, number],
): Margin {
  const scaled = (value: number): number => {
    const result = scaleValue(input, value);
    if (Number.isFinite(result)) return result;
    const cause = input.transform
      ? 'must stay above 0, since that input has a log transform'
      : 'reaches numbers that are too large';
    throw inputError('domain', `The domain of "${input.name}" ${cause}. Change it in "domain".`);
  };
  if (given && !Array.isArray(given)) {
    const bounds: Margin['bounds'] = 'low' in given ? [scaled(given.low), scaled(given.high)] : undefined;
    return { quantile: (p) => scaled(quantileOf(given, p)), bounds };
  }
  const [low, high] = given?.map(scaled) ?? rowBounds;
  return { quantile: (p) => low + p * (high - low), bounds: [low, high] };
}

function quantileOf(distribution: Distribution, p: number): number {
  switch (distribution.type) {
    case 'uniform':
      return distribution.low + p * (distribution.high - distribution.low);
    case 'log-uniform':
      return distribution.low * (distribution.high / distribution.low) ** p;
    case 'normal':
      return distribution.mean + distribution.sd * normalQuantile(p);
    case 'log-normal':
      return Math.exp(distribution.logMean + distribution.logSd * normalQuantile(p));
  }
}

/** The sites of a file, scaled, with weights that are not negative and not all zero. */
export function listedDomain(points: Points, givenWeights: Float64Array): Domain {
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
  return {
    kind: 'file',
    description: 'the sites of your file',
    guessed: false,
    isIndependent: false,
    sites,
    bounds,
    centre: middleOf(bounds),
    settle: (point) => Array.from(point),
    contains: (point) =>
      boxContains(bounds, point) && (points.dimension !== 2 || (covers ??= footprint(support()))(point)),
    sample: (size) =>
      size >= points.count ? sites : equallyWeighted(pickPoints(points, spreadSample(points, sites.weights, size))),
  };
}
