import { polygonArea, polygonHull } from 'd3-polygon';
import { mapPoints, pointAt, type Points } from '../numerics/points';
import { range, sum } from '../numerics/vectors';

export type Pair = [number, number];
type Corner = ArrayLike<number>;

const FIRST_ROWS = 1000;

/** Twice the signed area of the triangle; positive when it turns left. */
function turn(a: Corner, b: Corner, c: Corner): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The corners of the convex hull, anticlockwise from the leftmost. Fewer than three when the points lie on a line. */
export function convexHull(points: Pair[]): Pair[] {
  const corners = polygonHull(points) ?? points;
  const ordered = polygonArea(corners) > 0 ? corners.toReversed() : corners;
  const first = ordered.indexOf(ordered.reduce((a, b) => ((a[0] - b[0] || a[1] - b[1]) < 0 ? a : b)));
  return [...ordered.slice(first), ...ordered.slice(0, first)];
}

/** The hull of two of the inputs. That of a few rows rules most of the others out, which spares sorting them. */
export function hullOfRows({ count, dimension, values }: Points, j: number, k: number): Pair[] {
  const pairAt = (i: number): Pair => [values[i * dimension + j], values[i * dimension + k]];
  const few = Math.min(count, FIRST_ROWS);
  const inner = convexHull(range(few).map((i) => pairAt(Math.floor((i * count) / few))));
  if (few === count) return inner;
  const isInner = hullTest(inner);
  const outer = [...inner];
  for (let i = 0; i < count; i++) if (inner.length < 3 || !isInner(pairAt(i))) outer.push(pairAt(i));
  return convexHull(outer);
}

/** The areas of the triangles that fan out from the first corner. */
function fanAreas(hull: Corner[]): number[] {
  return hull.slice(2).map((corner, k) => turn(hull[0], hull[k + 1], corner) / 2);
}

export function hullArea(hull: Pair[]): number {
  return Math.abs(polygonArea(hull));
}

/** Its edges count as inside, since rows lie on them. */
export function hullTest(hull: Pair[]): (point: Corner) => boolean {
  const slack = 1e-9 * hullArea(hull);
  return (point) => hull.every((corner, k) => turn(corner, hull[(k + 1) % hull.length], point) >= -slack);
}

/** The lowest and the highest second coordinate within the hull, at a first one. */
export function hullSpanAt(hull: Pair[], x: number): Pair {
  let [low, high] = [Infinity, -Infinity];
  hull.forEach(([x0, y0], k) => {
    const [x1, y1] = hull[(k + 1) % hull.length];
    if (x < Math.min(x0, x1) || x > Math.max(x0, x1)) return;
    const y = x0 === x1 ? y0 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    [low, high] = [Math.min(low, y), Math.max(high, y)];
  });
  return [low, high];
}

/** Maps the unit square onto the hull, keeping areas: one coordinate sweeps round the fan, the other moves outward. */
export function fillHull(hull: Corner[], square: Points): Points {
  const areas = fanAreas(hull);
  const total = sum(areas);
  const points = mapPoints(square, (value) => value);
  for (let i = 0; i < points.count; i++) {
    const point = pointAt(points, i);
    let swept = point[0] * total;
    let k = 0;
    while (k < areas.length - 1 && swept > areas[k]) swept -= areas[k++];
    const along = swept / areas[k];
    const outward = Math.sqrt(point[1]);
    for (const j of [0, 1]) {
      point[j] = hull[0][j] + outward * ((1 - along) * hull[k + 1][j] + along * hull[k + 2][j] - hull[0][j]);
    }
  }
  return points;
}
