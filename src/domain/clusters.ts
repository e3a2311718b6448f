import { neighbourDistances } from '../numerics/distances';
import { pointsFrom, type Points } from '../numerics/points';
import { seededRandom } from '../numerics/random';
import { median, range } from '../numerics/vectors';
import { convexHull, hullArea, type Pair } from './hull';

// Rows in a cluster say no more about a design than one of them does. Every input here runs from 0 to 1.

/** Points closer than this count once. */
const GRAIN = 0.08;

/** Kolmogorov's distance from an even spread, against what six in seven random samples exceed. */
export function isSpreadEvenly(column: Float64Array): boolean {
  const n = column.length;
  return column.toSorted().every((value, i) => Math.abs(value - i / (n - 1)) < 0.6 / Math.sqrt(n));
}

/** Whether the rows lie much nearer to each other than they do with their inputs drawn apart. */
export function huddles(columns: Float64Array[]): boolean {
  const [count, random] = [columns[0].length, seededRandom(1)];
  const spacing = (rowOf: (i: number) => number): number => {
    const points: Points = pointsFrom(range(count).map((i) => columns.map((column) => column[rowOf(i)])));
    return median(neighbourDistances(points, points, 2, new Float64Array(columns.length).fill(1)));
  };
  return spacing((i) => i) < 0.6 * spacing(() => Math.floor(random() * count));
}

/** Within half of their mean spacing, random points have π/4 neighbours each. Clustered ones have many more. */
export function isClustered(points: Pair[]): boolean {
  const reachSquared = hullArea(convexHull(points)) / (4 * points.length);
  let pairs = 0;
  points.forEach(([x, y], i) => {
    for (let k = 0; k < i; k++) if ((x - points[k][0]) ** 2 + (y - points[k][1]) ** 2 < reachSquared) pairs++;
  });
  return (2 * pairs) / points.length > 1.5 * (Math.PI / 4);
}

/** One point of each cluster. */
export function thinned(points: Pair[]): Pair[] {
  const kept: Pair[] = [];
  for (const [x, y] of points) if (!kept.some(([a, b]) => (x - a) ** 2 + (y - b) ** 2 < GRAIN ** 2)) kept.push([x, y]);
  return kept;
}
