import { KernelRows } from '../numerics/kernel-rows';
import { neighbourDistances } from '../numerics/distances';
import { boundsOf, pointAt, pointRange, type Points } from '../numerics/points';
import { withScratch } from '../numerics/routines';
import { mean, range } from '../numerics/vectors';
import { snapScaled } from './margins';
import type { Ground } from './region';
import { sobolPoints } from './sobol';

// Where no region can be drawn, the rows stand for themselves.

const PROBES = 256;
const NEIGHBOURS = 4;
/** A region's sites may be this much farther from the rows than those are from each other. */
const MOST_FARTHER = 1.5;

/** Each of some inputs spans 1, and the others count for nothing. */
function scaleOf(settings: Points, among: number[] = range(settings.dimension)): number[] {
  return boundsOf(settings).map(([low, high], j) => (among.includes(j) ? 1 / (high - low || 1) : 0));
}

/** Whether the rows fill the region that `sites` stand for, in some inputs. Hulls of pairs are too wide in many. */
export function fills(settings: Points, sites: Points, among: number[]): boolean {
  const scale = scaleOf(settings, among);
  // Beyond the nearest few, so that a row's twins and small clusters do not count.
  const reach = (from: Points, k: number): number => mean(neighbourDistances(from, settings, k, scale));
  return reach(pointRange(sites, 0, PROBES), NEIGHBOURS) <= MOST_FARTHER * reach(settings, NEIGHBOURS + 1);
}

/** Whether nearly all sites are rows, as when every combination of some labels has been run. */
export function exhausts(settings: Points, sites: Points): boolean {
  const distances = neighbourDistances(pointRange(sites, 0, PROBES), settings, 1, scaleOf(settings));
  return mean(distances.map((distance) => Number(distance < 1e-6))) >= 0.8;
}

/** Sites on the way from a row to one of its neighbours, and a test for being as near to a row as a neighbour is. */
export function likeRows(
  { inputs, settings }: Ground,
  size: number,
): { points: Points; isNear(point: ArrayLike<number>): boolean } {
  const { count, dimension, values } = settings;
  // Another label is farther off than anything else.
  const scale = scaleOf(settings).map((factor, j) => (inputs[j].labels ? Math.sqrt(dimension) : factor));
  const neighbours = withScratch(() => {
    const squares = new KernelRows('squared-distance', scale, settings).at(settings);
    return range(count).map((i) => nearestTo(squares.row(i), i));
  });
  const unit = sobolPoints(size, 3, 1);
  const points = { count: size, dimension, values: new Float64Array(size * dimension) };
  for (let i = 0; i < size; i++) {
    const [which, toward, along] = pointAt(unit, i);
    const row = Math.floor(which * count);
    const from = pointAt(settings, row);
    const to = pointAt(settings, neighbours[row][Math.floor(toward * neighbours[row].length)] ?? row);
    const isAlike = inputs.every(({ labels }, j) => !labels || from[j] === to[j]);
    inputs.forEach((input, j) => {
      points.values[i * dimension + j] = isAlike ? snapScaled(input, from[j] + along * (to[j] - from[j])) : from[j];
    });
  }
  const squareTo = (point: ArrayLike<number>, i: number, most = Infinity): number => {
    let square = 0;
    for (let j = 0; j < dimension && square <= most; j++)
      square += ((point[j] - values[i * dimension + j]) * scale[j]) ** 2;
    return square;
  };
  const reaches = neighbours.map((near, i) =>
    Math.min(squareTo(pointAt(settings, near.at(-1) ?? i), i), dimension / 2),
  );
  return { points, isNear: (point) => reaches.some((reach, i) => squareTo(point, i, reach) <= reach) };
}

/** The nearest few others, the nearest first. */
function nearestTo(squares: Float64Array, self: number): number[] {
  const nearest: number[] = [];
  for (let i = 0; i < squares.length; i++) {
    if (i === self || (nearest.length === NEIGHBOURS && squares[i] >= squares[nearest[NEIGHBOURS - 1]])) continue;
    nearest.push(i);
    nearest.sort((a, b) => squares[a] - squares[b]).splice(NEIGHBOURS);
  }
  return nearest;
}
