/** A column's values without the missing ones. */
export interface Tally {
  sorted: Float64Array;
  /** Each value once, rising, and how many rows have it. */
  distinct: Float64Array;
  counts: Int32Array;
  areWhole: boolean;
}

const known = new WeakMap<Float64Array, Tally>();

/** Many rules ask about the same column, so the answer is kept. */
export function tallyOf(values: Float64Array): Tally {
  const tally = known.get(values) ?? count(values);
  known.set(values, tally);
  return tally;
}

/** The values in some of the rows, which are rising. */
export function valuesIn(values: Float64Array, rows: number[]): Float64Array {
  if (rows.length === values.length) return values;
  return new Float64Array(rows.length).map((_, i) => values[rows[i]]);
}

/** How many different combinations of the columns' values the rows have. */
export function countSettings(columns: { values: Float64Array }[], rows: number[]): number {
  let [settings, size] = [new Int32Array(rows.length), Math.min(rows.length, 1)];
  for (const { values } of columns) {
    if (size === rows.length) break;
    const [codes, pairs] = [new Map<number, number>(), new Map<number, number>()];
    const numbered = (seen: Map<number, number>, key: number): number =>
      seen.get(key) ?? seen.set(key, seen.size).size - 1;
    settings = settings.map((setting, i) => numbered(pairs, setting * rows.length + numbered(codes, values[rows[i]])));
    size = pairs.size;
  }
  return size;
}

function count(values: Float64Array): Tally {
  // NaN sorts last.
  const all = values.slice().sort();
  const sorted = all.subarray(0, all.findLastIndex((value) => !Number.isNaN(value)) + 1);
  const [distinct, counts] = [new Float64Array(sorted.length), new Int32Array(sorted.length)];
  let size = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] !== sorted[i - 1]) distinct[size++] = sorted[i] + 0;
    counts[size - 1]++;
  }
  const once = distinct.slice(0, size);
  return { sorted, distinct: once, counts: counts.slice(0, size), areWhole: once.every(Number.isInteger) };
}
