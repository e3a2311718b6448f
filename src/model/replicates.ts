import { pickPoints, type Points } from '../numerics/points';

/** Points that each stand for some rows; for one, where there are no `counts`. */
export interface Counted extends Points {
  counts?: Float64Array;
}

/**
 * The distinct settings of some rows. Kriging from a setting's mean response, with the nugget divided by its count, is
 * kriging from all its rows. What a row differs from that mean by is noise alone, and needs no matrix.
 */
export interface Settings {
  points: Counted;
  counts: Float64Array;
  /** Each setting's first row. The others follow it. */
  firstRows: Int32Array;
  /** Each row's setting. */
  of: Int32Array;
}

/** A design's rows are sorted, so replicates follow each other. Rows of different `groups` stay apart. */
export function settingsOf(rows: Points, groups?: ArrayLike<number>): Settings {
  const { count, dimension, values } = rows;
  const of = new Int32Array(count);
  const firstRows: number[] = [];
  for (let i = 0; i < count; i++) {
    let isNew = i === 0 || (groups !== undefined && groups[i] !== groups[i - 1]);
    for (let at = i * dimension; !isNew && at < (i + 1) * dimension; at++)
      isNew = values[at] !== values[at - dimension];
    if (isNew) firstRows.push(i);
    of[i] = firstRows.length - 1;
  }
  const counts = new Float64Array(firstRows.length).map((_, s) => (firstRows[s + 1] ?? count) - firstRows[s]);
  const points = firstRows.length === count ? rows : { ...pickPoints(rows, firstRows), counts };
  return { points, counts, firstRows: Int32Array.from(firstRows), of };
}

/** The size of the matrices that some rows need. */
export function settingCount(rows: Points, groups?: ArrayLike<number>): number {
  return settingsOf(rows, groups).counts.length;
}

export function countsOf({ count, counts }: Counted): Float64Array {
  return counts ?? new Float64Array(count).fill(1);
}

/** Each setting's mean of some values of the rows. */
export function settingMeans({ counts, of }: Settings, values: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(counts.length);
  for (let i = 0; i < of.length; i++) totals[of[i]] += values[i];
  return totals.map((total, s) => total / counts[s]);
}

/** What each row's value differs from its setting's mean by. */
export function deviationsOf(settings: Settings, values: Float64Array): Float64Array {
  const means = settingMeans(settings, values);
  return values.map((value, i) => value - means[settings.of[i]]);
}

/** The rows of some settings. */
export function rowsOfSettings({ counts, firstRows }: Settings, settings: Iterable<number>): number[] {
  const rows: number[] = [];
  for (const s of settings) for (let k = 0; k < counts[s]; k++) rows.push(firstRows[s] + k);
  return rows;
}
