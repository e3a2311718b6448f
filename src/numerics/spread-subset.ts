import { boundsOf, type Points } from './points';
import { seededRandom } from './random';
import { sum } from './vectors';

const KEY_BITS = 30;
/** Key and index share one double, so that a typed sort orders them. */
const INDEX_RANGE = 2 ** 22;

/** Moves bit b to place b · step. */
function spreadBits(value: number, step: number): number {
  let spread = 0;
  for (let place = 0; value > 0; value >>= 1, place += step) spread |= (value & 1) << place;
  return spread;
}

/** The points' indexes along a Z-order curve, on which neighbours are near each other in space. */
export function spatialOrder(points: Points): Int32Array {
  const { count, dimension, values } = points;
  const used = Math.min(dimension, KEY_BITS);
  const bits = Math.floor(KEY_BITS / used);
  const bounds = boundsOf(points);
  const keys = new Float64Array(count);
  for (let j = 0; j < used; j++) {
    const [low, high] = bounds[j];
    // Not a round factor, so that no value of a regular grid sits on a cell's edge, where rounding would decide.
    const cells = (2 ** bits * 0.99999173) / (high - low || 1);
    for (let i = 0; i < count; i++) {
      keys[i] += spreadBits(((values[i * dimension + j] - low) * cells) | 0, used) << j;
    }
  }
  for (let i = 0; i < count; i++) keys[i] = keys[i] * INDEX_RANGE + i;
  const order = new Int32Array(keys.sort().map((key) => key % INDEX_RANGE));
  // Points that share a cell go by their coordinates, so that the order in which they came decides nothing.
  const cellOf = (place: number): number => Math.floor(keys[place] / INDEX_RANGE);
  for (let first = 0, end = 1; first < count; first = end++) {
    while (end < count && cellOf(end) === cellOf(first)) end++;
    if (end > first + 1) order.subarray(first, end).sort((a, b) => comparePoints(points, a, b));
  }
  return order;
}

function comparePoints({ dimension, values }: Points, a: number, b: number): number {
  let gap = 0;
  for (let j = 0; j < dimension && gap === 0; j++) gap = values[a * dimension + j] - values[b * dimension + j];
  return gap;
}

/**
 * A stratified sample: the curve is cut into `size` stretches of equal weight, and one point is drawn from each.
 * The draw is random, since a fixed stride would fall in step with a regular grid. A heavy point may recur.
 */
export function spreadSample(points: Points, weights: Float64Array, size: number): number[] {
  const order = spatialOrder(points);
  const stratum = sum(weights) / size;
  const random = seededRandom(size);
  let position = 0;
  let passed = weights[order[0]];
  return Array.from({ length: size }, (_, k) => {
    const target = (k + random()) * stratum;
    while (passed < target && position < order.length - 1) passed += weights[order[++position]];
    return order[position];
  });
}

/** At most `size` different points, spread like the whole, in their own order. */
export function spreadSubset(points: Points, size: number): number[] {
  const order = spatialOrder(points);
  const kept = Math.min(size, points.count);
  const random = seededRandom(size);
  const edge = (k: number): number => Math.floor((k * points.count) / kept);
  return Array.from({ length: kept }, (_, k) => order[edge(k) + Math.floor(random() * (edge(k + 1) - edge(k)))]).sort(
    (a, b) => a - b,
  );
}
