import { dot, mean, pick, range, sum } from '../numerics/vectors';
import { huddles, isClustered, isSpreadEvenly, thinned } from './clusters';
import { convexHull, hullSpanAt, type Pair } from './hull';
import { distinctRows, pairsOf } from './settings';
import { standardised } from './ties';

// Two inputs depend on each other when many pairs of their values, which shuffling one of them would bring together,
// lie where no row does. That m independent points all miss a share q has the log-odds m·ln(1 − q).

/** A smaller empty share changes the error too little to be worth leaving the box. */
const LEAST_EMPTY = 0.05;
/** Inputs that are each spread evenly were laid out to fill a box, though the first points of a sequence leave gaps. */
const LEAST_EMPTY_IF_EVEN = 0.5;
/** A number with no more values than this was set to them on purpose, like a label. */
const FEW_VALUES = 6;
/** Random values hardly ever come in near-equal steps in so many sweeps of so many points. */
const [FEWEST_SWEEPS, FEWEST_POINTS] = [3, 5];

/** The pairs among some inputs that were not varied independently. `columns` run from 0 to 1. */
export function dependentPairs(columns: Float64Array[], isLabel: boolean[], among: number[]): Pair[] {
  const pairs = pairsOf(among);
  const odds = 5 + Math.log(pairs.length);
  const isFactor = columns.map((column, j) => isLabel[j] || new Set(column).size <= FEW_VALUES);
  const ranks = columns.map(ranksOf);
  const centred = ranks.map(standardised);
  const isEven = columns.map(isSpreadEvenly);
  let hasClusters: boolean | undefined;
  return pairs.filter(([j, k]) => {
    if (!isLabel[k] && areUnlikeSweeps(columns[j], columns[k])) return true;
    if (!isLabel[j] && areUnlikeSweeps(columns[k], columns[j])) return true;
    if (isLabel[j] || isLabel[k]) {
      const [label, other] = isLabel[j] ? [j, k] : [k, j];
      const both = [columns[label], columns[other]];
      // Rows that repeat a measured value, as along a borehole, are one witness. Those that repeat a set level are not.
      const [a, b] = isFactor[other] ? both : both.map((column) => pick(column, distinctRows(both)));
      return labelEvidence(a, b, isLabel[other]) > odds;
    }
    if (Math.abs(dot(centred[j], centred[k])) < 0.4 && emptyCorners(ranks[j], ranks[k]) < 0.8 * LEAST_EMPTY)
      return false;
    const points = distinctRows([columns[j], columns[k]]).map((i): Pair => [columns[j][i], columns[k][i]]);
    const least = isEven[j] && isEven[k] ? LEAST_EMPTY_IF_EVEN : LEAST_EMPTY;
    if (!(hullEvidence(points, least) > odds)) return false;
    hasClusters ??= huddles(columns);
    return !(hasClusters || isClustered(points)) || hullEvidence(thinned(points), least) > odds;
  });
}

/**
 * At each level the other input was swept in near-equal steps, as along a pump's speed lines, and the sweeps stop two
 * steps apart or more. Their ends were chosen, so a few rows show what chance would need many for.
 */
function areUnlikeSweeps(levels: Float64Array, swept: Float64Array): boolean {
  const settings = [...new Set(levels)];
  if (settings.length < FEWEST_SWEEPS || FEWEST_POINTS * settings.length > levels.length) return false;
  const sweeps = settings.map((level) => [...new Set(swept.filter((_, i) => levels[i] === level).sort())]);
  const steps = sweeps.map((sweep) => sweep.slice(1).map((value, i) => value - sweep[i]));
  if (steps.some((own) => own.length + 1 < FEWEST_POINTS || Math.max(...own) > 2 * Math.min(...own))) return false;
  const shortfalls = sweeps.map((sweep) => [sweep[0], 1 - sweep[sweep.length - 1]]);
  const stopsShort = shortfalls.some((ends, k) => Math.max(...ends) > 1.9 * mean(steps[k]));
  return stopsShort && mean(shortfalls.map(sum)) >= 2 * LEAST_EMPTY;
}

/** From 0 to 1; equal values share a rank. */
function ranksOf(column: Float64Array): Float64Array {
  const sorted = column.toSorted();
  return column.map((value) => (countBelow(sorted, value) + countBelow(sorted, value + 1e-12)) / 2 / column.length);
}

function countBelow(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The area of the empty triangles in the square's corners: a quick sign that a hull is worth drawing. */
function emptyCorners(a: Float64Array, b: Float64Array): number {
  const sides = [1, 1, 1, 1];
  for (let i = 0; i < a.length; i++) {
    sides[0] = Math.min(sides[0], a[i] + b[i]);
    sides[1] = Math.min(sides[1], 2 - a[i] - b[i]);
    sides[2] = Math.min(sides[2], 1 + a[i] - b[i]);
    sides[3] = Math.min(sides[3], 1 - a[i] + b[i]);
  }
  return dot(sides, sides) / 2;
}

/** The log-odds against independence, by the hull or by the rank correlation, if the hull leaves enough out. */
function hullEvidence(points: Pair[], leastEmpty: number): number {
  const m = points.length;
  if (m < 5) return 0;
  const hull = convexHull(points);
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const sorted = ys.toSorted();
  const inside = xs.map((x) => {
    const [low, high] = hullSpanAt(hull, x);
    return countBelow(sorted, high + 1e-9) - countBelow(sorted, low - 1e-9);
  });
  const empty = 1 - sum(inside) / m ** 2;
  if (empty < leastEmpty) return 0;
  const correlation = dot(standardised(ranksOf(xs)), standardised(ranksOf(ys)));
  // Two of the m! orders are monotone, as a quantity beside its logarithm is.
  if (Math.abs(correlation) > 1 - 1e-9) return sum(range(m).map((k) => Math.log(k + 1))) - Math.LN2;
  // The hull of independent points has about (8/3) ln m corners, and each leaves out the share of one point.
  return Math.max(
    -m * Math.log1p(-empty) - (8 / 3) * Math.log(m),
    -((m - 2) / 2) * Math.log1p(-((correlation * (1 - 1 / m)) ** 2)) - 1,
  );
}

/** The same for what each label was run with: some other labels, or a range of a number. */
function labelEvidence(labels: Float64Array, others: Float64Array, areLabels: boolean): number {
  const m = labels.length;
  const sorted = others.toSorted();
  let [inside, lone] = [0, 0];
  for (const label of new Set(labels)) {
    const own = pick(
      others,
      range(m).filter((i) => labels[i] === label),
    ).sort();
    const count = (values: Float64Array, low: number, high = low): number =>
      countBelow(values, high + 1e-9) - countBelow(values, low - 1e-9);
    const ends = areLabels ? [...new Set(own)] : [own[0], own[own.length - 1]];
    inside += own.length * (areLabels ? sum(ends.map((end) => count(sorted, end))) : count(sorted, ends[0], ends[1]));
    lone += ends.filter((end) => count(own, end) === 1).length;
  }
  const empty = 1 - inside / m ** 2;
  // By Good and Turing, chance leaves out the share of the rows that alone hold up a combination or an end.
  return empty < LEAST_EMPTY ? 0 : -m * Math.log1p(-empty) - 2 * lone - 3;
}
