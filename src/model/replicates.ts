import { pickPoints, type Points } from '../numerics/points';

/**
 * The distinct settings of some rows. Kriging from a setting's mean response, with the nugget divided by its count, is
 * kriging from all its rows.
 */
export interface Settings {
  points: Points;
  counts: Float64Array;
  /** Each setting's first row. The others follow it. */
  firstRows: Int32Array;
  /** Each row's setting. */
  of: Int32Array;
}

/** A design's rows are sorted, so replicates follow each other. */
export function settingsOf(rows: Points): Settings {
  const { count, dimension, values } = rows;
  const of = new Int32Array(count);
  const firstRows: number[] = [];
  for (let i = 0; i < count; i++) {
    let isNew = i === 0;
    for (let at = i * dimension; !isNew && at < (i + 1) * dimension; at++)
      isNew = values[at] !== values[at - dimension];
    if (isNew) firstRows.push(i);
    of[i] = firstRows.length - 1;
  }
  const counts = new Float64Array(firstRows.length).map((_, s) => (firstRows[s + 1] ?? count) - firstRows[s]);
  const points = firstRows.length === count ? rows : pickPoints(rows, firstRows);
  return { points, counts, firstRows: Int32Array.from(firstRows), of };
}

/** Each setting's mean of some values of the rows. */
export function settingMeans({ counts, of }: Settings, values: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(counts.length);
  for (let i = 0; i < of.length; i++) totals[of[i]] += values[i];
  return totals.map((total, s) => total / counts[s]);
}

/** The rows of some settings. */
export function rowsOfSettings({ counts, firstRows }: Settings, settings: Iterable<number>): number[] {
  const rows: number[] = [];
  for (const s of settings) for (let k = 0; k < counts[s]; k++) rows.push(firstRows[s] + k);
  return rows;
}
