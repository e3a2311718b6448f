import { KernelRows } from './kernel-rows';
import { pointRange, type Points } from './points';
import { withScratch } from './routines';

const TILE = 128;

/** From each point to its k-th nearest centre, with each input multiplied by its `scale`. */
export function neighbourDistances(points: Points, centres: Points, k: number, scale: ArrayLike<number>): Float64Array {
  const rank = Math.min(k, centres.count);
  const distances = new Float64Array(points.count);
  const nearest = new Float64Array(rank);
  withScratch(() => {
    const metric = new KernelRows('squared-distance', scale, centres);
    for (let first = 0; first < points.count; first += TILE) {
      withScratch(() => {
        const squares = metric.at(pointRange(points, first, TILE));
        for (let i = 0; i < squares.rows; i++) distances[first + i] = Math.sqrt(kthSmallest(squares.row(i), nearest));
      });
    }
  });
  return distances;
}

/** `smallest` has room for k values, and is kept sorted. */
function kthSmallest(values: Float64Array, smallest: Float64Array): number {
  const last = smallest.fill(Infinity).length - 1;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= smallest[last]) continue;
    let at = last;
    for (; at > 0 && smallest[at - 1] > value; at--) smallest[at] = smallest[at - 1];
    smallest[at] = value;
  }
  return smallest[last];
}
