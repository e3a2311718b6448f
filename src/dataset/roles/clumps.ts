import { mean, range, variance } from '../../numerics/vectors';

/** Rows nearer than this share of the typical distance between two rows are in one clump. */
const NEAR = 0.45;
const FEWEST_IN_CLUMP = 3;
/** The rows are in clumps if this share of them is in one, and no one clump holds as many. */
const MOST = 0.75;

/** The rows of each clump, by single linkage on standardised columns; none unless the rows do fall into clumps. */
export function clumpsIn(columns: Float64Array[]): number[][] {
  const n = columns[0].length;
  const weights = columns.map((values) => 1 / (2 * columns.length * variance(values)));
  const areNear = (a: number, b: number): boolean =>
    columns.reduce((square, values, j) => square + weights[j] * (values[a] - values[b]) ** 2, 0) < NEAR ** 2;
  const free = new Set(range(n));
  const clumps: number[][] = [];
  for (const start of free) {
    const clump = [start];
    free.delete(start);
    for (const member of clump) for (const row of free) if (areNear(member, row) && free.delete(row)) clump.push(row);
    if (clump.length >= FEWEST_IN_CLUMP) clumps.push(clump);
  }
  return clumps.flat().length >= MOST * n && clumps.every(({ length }) => length < MOST * n) ? clumps : [];
}

/** Each clumped row's value less the mean of its clump. */
export function withinClumps(values: Float64Array, clumps: number[][]): Float64Array {
  const centred = clumps.flatMap((clump) => {
    const centre = mean(clump.map((row) => values[row]));
    return clump.map((row) => values[row] - centre);
  });
  return Float64Array.from(centred);
}
