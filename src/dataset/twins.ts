/** Rows this close, as a share of the typical spacing n^(−1/d), are one site to the arithmetic. */
const TWIN_DISTANCE = 1e-4;
/** A smooth function may cross its whole range this many times within one spacing. */
const STEEPEST = 10;
/** Responses that agree to this share of their range differ by rounding. */
const ROUNDING = 1e-6;

/** A row, and the kept row at the same site. A `replicate` is kept too; the others are dropped. */
interface Twin {
  row: number;
  of: number;
  kind: 'repeat' | 'near' | 'replicate';
}

/** Each column shifted and scaled to [0, 1]. */
export function toUnitCube(points: number[][]): number[][] {
  const lows = points[0].map((_, j) => points.reduce((low, point) => Math.min(low, point[j]), Infinity));
  const highs = points[0].map((_, j) => points.reduce((high, point) => Math.max(high, point[j]), -Infinity));
  return points.map((point) => point.map((value, j) => (value - lows[j]) / (highs[j] - lows[j] || 1)));
}

/**
 * Finds rows at one site. Each point is a row's inputs and then its response, as models see them.
 * Rows are visited in the order of their values, so the file's order, units and offsets do not choose the survivor.
 */
export function findTwins(points: number[][]): Twin[] {
  const d = points[0].length - 1;
  const compare = (a: number, b: number): number => {
    for (let j = 0; j <= d; j++) if (points[a][j] !== points[b][j]) return points[a][j] - points[b][j];
    return 0;
  };
  const twins: Twin[] = [];
  const distinct: number[] = [];
  for (const row of points.map((_, index) => index).sort(compare)) {
    const last = distinct.at(-1);
    if (last !== undefined && compare(last, row) === 0) twins.push({ row, of: last, kind: 'repeat' });
    else distinct.push(row);
  }

  const scaled = toUnitCube(points);
  const spacing = distinct.length ** (-1 / d);
  const reach = TWIN_DISTANCE * spacing;
  const kept: number[] = [];
  for (const row of distinct) {
    const u = scaled[row];
    let twin: Twin | undefined;
    for (let k = kept.length - 1; k >= 0 && u[0] - scaled[kept[k]][0] < reach && twin?.kind !== 'near'; k--) {
      const v = scaled[kept[k]];
      let square = 0;
      for (let j = 0; j < d && square < reach * reach; j++) square += (u[j] - v[j]) ** 2;
      if (square >= reach * reach) continue;
      const isExplained = Math.abs(u[d] - v[d]) <= (STEEPEST * Math.sqrt(square)) / spacing + ROUNDING;
      twin = { row, of: kept[k], kind: isExplained ? 'near' : 'replicate' };
    }
    if (twin) twins.push(twin);
    if (twin?.kind !== 'near') kept.push(row);
  }
  return twins;
}
