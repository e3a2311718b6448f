import type { ScaledInput } from '../dataset/scaling';
import { inputError } from '../messages/problem';
import { boundsOf, mapPoints, pointAt, pointRange, type Points } from '../numerics/points';
import { equallyWeighted } from '../numerics/sites';
import type { DomainEntry } from '../study/domain-types';
import { describeLikeRows, describeRegion } from './describe';
import { centreOf, type Domain } from './domain';
import { fillHull, hullArea, hullOfRows, hullTest } from './hull';
import { exhausts, fills, likeRows } from './like-rows';
import { boxContains, marginsOf, snapPoint } from './margins';
import { findRegion, type Ground, type Region } from './region';
import type { Rule } from './rule';
import { settingsOf } from './settings';
import { sobolPoints } from './sobol';

const DEFAULT_SIZE = 4096;
const SHIFT_SEED = 1;
/** Points tried for each site wanted, and the least share of them that must fall inside. */
const [TRIES, LEAST_INSIDE] = [8, 1 / 64];
/** So many points show that too few will. */
const PILOT = 2048;

export interface DomainOptions {
  /** Whether the rows may decide what the study leaves open. */
  mayGuess?: boolean;
  /** The input that is a latitude, if sites are to be even on the globe. */
  latitude?: number;
}

/** A region or independent distributions, integrated by Sobol' points. `rows` are scaled and sorted. */
export function generatedDomain(
  entry: DomainEntry,
  inputs: ScaledInput[],
  rows: Points,
  options: DomainOptions = {},
): Domain {
  const { size = DEFAULT_SIZE } = entry;
  if (entry.hull) return hullDomain(inputs, rows, size);
  const { mayGuess = false, latitude } = options;
  const margins = marginsOf(entry, inputs, boundsOf(rows), latitude);
  const cube = sobolPoints(size, inputs.length, SHIFT_SEED);
  const box = mapPoints(cube, (p, j) => margins[j].quantile(p));
  const reached = boundsOf(box);
  const bounds = margins.map((margin, j) => margin.bounds ?? reached[j]);
  const ground: Ground = { inputs, rows, settings: settingsOf(rows), margins, bounds };
  const region = findRegion(entry, ground, mayGuess);
  const { rules } = region;
  const points = rules.length > 0 ? sitesWithin(rules, ground, size) : box;
  const guessed = mayGuess && !entry.region && !(margins.every(({ stated }) => stated) && rules.length === 0);
  const settle: Domain['settle'] = (given, held = []) => {
    const point = snapPoint(inputs, given);
    for (const rule of rules) rule.settle?.(point, held);
    return point;
  };
  const contains: Domain['contains'] = (point) =>
    boxContains(bounds, point) && rules.every((rule) => rule.holds(point));
  const steps = inputs.map((_, j) => rules.flatMap((rule) => rule.steps?.[rule.inputs.indexOf(j)] ?? []));
  const common = {
    mixtures: region.mixtures,
    guessed,
    bounds,
    settle,
    steps: steps.map((own) => (own.length > 0 ? own : undefined)),
  };
  const words = (described: Pick<Domain, 'kind' | 'description' | 'reason'>): typeof described =>
    guessed && !(entry.sum && region.rules.length === 1) ? described : { ...described, reason: undefined };

  // Sites like the rows would ignore what the user said of an input.
  const mayFallBack = !margins.some(({ stated }) => stated) && (guessed || entry.region === 'rows');
  const isExhausted = mayFallBack && points.count > 0 && exhausts(ground.settings, points);
  if (isExhausted || (mayFallBack && !isTrusted(region, ground, points, size))) {
    const { points: near, isNear } = likeRows(ground, size);
    return withSites(isExhausted ? points : near, {
      ...common,
      ...words(describeLikeRows(region, ground, isExhausted)),
      isIndependent: isExhausted && rules.length === 0,
      contains: isExhausted ? contains : (point) => boxContains(bounds, point) && isNear(point),
    });
  }
  if (points.count < Math.min(LEAST_INSIDE * TRIES * size, 64)) {
    if (guessed) return generatedDomain({ ...entry, region: 'box' }, inputs, rows, options);
    throw inputError('domain', 'Almost no point meets all that "domain" asks for. Remove "region", "sum" or a bound.');
  }
  return withSites(points, {
    ...common,
    ...words(describeRegion(region, ground)),
    isIndependent: rules.length === 0,
    contains,
  });
}

function isTrusted({ blocks }: Region, { settings, inputs }: Ground, sites: Points, size: number): boolean {
  if (blocks.length > 0 && sites.count < LEAST_INSIDE * TRIES * size) return false;
  return blocks.every(({ shape, inputs: own }) => {
    const numbers = own.filter((j) => !inputs[j].labels);
    return shape !== 'surface' && (shape !== 'hulls' || numbers.length < 3 || fills(settings, sites, numbers));
  });
}

/** The first Sobol' points that meet every rule, so that any first part of them is even too. */
function sitesWithin(rules: Rule[], { margins, bounds }: Ground, size: number): Points {
  const dimension = margins.length;
  const cube = sobolPoints(Math.min(TRIES * size, Math.max(size, 2 ** 18)), dimension, SHIFT_SEED);
  const sites = { count: size, dimension, values: new Float64Array(size * dimension) };
  const ruled = [...new Set(rules.flatMap(({ inputs }) => inputs))];
  let count = 0;
  for (let i = 0; i < cube.count && count < size; i++) {
    if (i === PILOT && count < (LEAST_INSIDE * PILOT) / 2) break;
    const [unit, point] = [pointAt(cube, i), pointAt(sites, count)];
    for (const j of ruled) point[j] = margins[j].quantile(unit[j]);
    for (const rule of rules) rule.draw?.(point, unit);
    if (!rules.every((rule) => rule.holds(point))) continue;
    for (let j = 0; j < dimension; j++) if (!ruled.includes(j)) point[j] = margins[j].quantile(unit[j]);
    if (boxContains(bounds, point)) count++;
  }
  return pointRange(sites, 0, count);
}

function withSites(points: Points, parts: Omit<Domain, 'sites' | 'sample' | 'centre'>): Domain {
  const known = { ...parts, sites: equallyWeighted(points) };
  return { ...known, centre: centreOf(known), sample: (size) => equallyWeighted(pointRange(points, 0, size)) };
}

function hullDomain(inputs: ScaledInput[], rows: Points, size: number): Domain {
  if (inputs.length !== 2 || inputs.some(({ labels }) => labels)) {
    const cause = inputs.length === 2 ? 'that are numbers' : `and there are ${inputs.length}`;
    throw inputError('domain', `"domain.hull" needs two inputs, ${cause}. Use "region": "rows" in its place.`);
  }
  const [hull, bounds] = [hullOfRows(rows, 0, 1), boundsOf(rows)];
  if (!(hullArea(hull) > 1e-9 * bounds.reduce((area, [low, high]) => area * (high - low), 1)))
    throw inputError(
      'domain',
      'The rows lie on a line, so their hull has no area. Remove "domain.hull", or use one input.',
    );
  const settle = (point: ArrayLike<number>): number[] => snapPoint(inputs, point);
  const points = fillHull(hull, sobolPoints(size, 2, SHIFT_SEED));
  for (let i = 0; i < size; i++) pointAt(points, i).set(settle(pointAt(points, i)));
  const words = { kind: 'hull', description: 'the convex hull of the rows', guessed: false } as const;
  return withSites(points, { ...words, isIndependent: false, bounds, settle, contains: hullTest(hull) });
}
