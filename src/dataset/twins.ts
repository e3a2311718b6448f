import { boundsOf, mapPoints, pointAt, pointsFrom } from '../numerics/points';
import { dot, range } from '../numerics/vectors';

/** Rows this close, as a share of the typical spacing n^(−1/d), are one site to the arithmetic. */
const TWIN_DISTANCE = 1e-4;
/** A smooth function may cross its whole range this many times within one spacing. */
const STEEPEST = 10;
/** Responses that agree to this share of their range differ by rounding. */
const ROUNDING = 1e-6;
/** More rows than this in one cell are a cloud of replicates, and need not all be compared. */
const MOST_IN_CELL = 200;

/** A row, and the kept row at the same site. A `replicate` is kept too; the others are dropped. */
export interface Twin {
  row: number;
  of: number;
  kind: 'repeat' | 'near' | 'replicate';
}

/** Each column shifted and scaled to [0, 1]. */
export function toUnitCube(points: number[][]): number[][] {
  const bounds = boundsOf(pointsFrom(points));
  return points.map((point) => point.map((value, j) => (value - bounds[j][0]) / (bounds[j][1] - bounds[j][0] || 1)));
}

/**
 * Finds rows at one site. Each point is a row's inputs and then its response, as models see them.
 * Rows are visited in the order of their values, so the file's order, units and offsets do not choose the survivor.
 */
export function findTwins(points: number[][]): Twin[] {
  const d = points[0].length - 1;
  const table = pointsFrom(points);
  const compare = (a: number, b: number, columns = d + 1): number => {
    for (let j = 0; j < columns; j++) {
      const difference = table.values[a * (d + 1) + j] - table.values[b * (d + 1) + j];
      if (difference !== 0) return difference;
    }
    return 0;
  };
  const twins: Twin[] = [];
  const distinct: number[] = [];
  for (const row of range(points.length).sort((a, b) => compare(a, b))) {
    const last = distinct.at(-1);
    if (last !== undefined && compare(last, row) === 0) twins.push({ row, of: last, kind: 'repeat' });
    else distinct.push(row);
  }

  const bounds = boundsOf(table);
  const scaled = mapPoints(table, (value, j) => (value - bounds[j][0]) / (bounds[j][1] - bounds[j][0] || 1));
  const spacing = distinct.length ** (-1 / d);
  const reach = TWIN_DISTANCE * spacing;
  // Twins are close along any direction. One that no grid follows keeps the other rows apart.
  const direction = Float64Array.from(range(d + 1), (j) => (j < d ? Math.sin(j + 1) / Math.sqrt(d) : 0));
  const kept = new Map<number, number[]>();
  for (const row of distinct) {
    const u = pointAt(scaled, row);
    const cell = Math.floor(dot(u, direction) / reach);
    let twin: Twin | undefined;
    for (let near = cell - 1; near <= cell + 1 && twin?.kind !== 'near'; near++) {
      for (const other of kept.get(near) ?? []) {
        const v = pointAt(scaled, other);
        let square = 0;
        for (let j = 0; j < d; j++) square += (u[j] - v[j]) ** 2;
        if (square >= reach * reach || twin?.kind === 'near') continue;
        const isExplained = Math.abs(u[d] - v[d]) <= (STEEPEST * Math.sqrt(square)) / spacing + ROUNDING;
        twin = { row, of: other, kind: isExplained ? 'near' : 'replicate' };
      }
    }
    if (twin) twins.push(twin);
    if (twin?.kind === 'near') continue;
    // Of the rows at one setting, the latest has the response nearest to those still to come.
    const others = (kept.get(cell) ?? []).filter((other) => compare(other, row, d) !== 0);
    kept.set(cell, [row, ...others.slice(0, MOST_IN_CELL)]);
  }
  return twins;
}
