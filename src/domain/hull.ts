import { mapPoints, pointAt, toRows, type Points } from '../numerics/points';
import { sum } from '../numerics/vectors';

type Corner = ArrayLike<number>;

/** Twice the signed area of the triangle; positive when it turns left. */
function turn(a: Corner, b: Corner, c: Corner): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The corners of the convex hull, anticlockwise (Andrew's monotone chain). */
export function convexHull(points: Points): Corner[] {
  const sorted = toRows(points).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const chain = (ordered: Corner[]): Corner[] => {
    const kept: Corner[] = [];
    for (const point of ordered) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.toReversed())];
}

/** The areas of the triangles that fan out from the first corner. */
function fanAreas(hull: Corner[]): number[] {
  return hull.slice(2).map((corner, k) => turn(hull[0], hull[k + 1], corner) / 2);
}

export function hullArea(hull: Corner[]): number {
  return sum(fanAreas(hull));
}

export function hullContains(hull: Corner[], point: Corner): boolean {
  const slack = 1e-9 * hullArea(hull);
  return hull.every((corner, k) => turn(corner, hull[(k + 1) % hull.length], point) >= -slack);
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
