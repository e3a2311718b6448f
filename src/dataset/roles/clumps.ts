import { range, variance } from '../../numerics/vectors';

/** Rows nearer than `reach` times the typical distance between two rows are linked. A looser clump takes more rows. */
const SCALES = [
  { reach: 0.15, fewest: 2 },
  { reach: 0.3, fewest: 3 },
  { reach: 0.45, fewest: 3 },
];
/** The rows are in clumps if this share of them is in one, and no one clump holds as many. */
const MOST = 0.75;

/** The rows of each clump, by single linkage on standardised columns; none unless the rows do fall into clumps. */
export function clumpsIn(columns: Float64Array[]): number[][] {
  return SCALES.map((scale) => clumpsAt(columns, scale)).find((clumps) => clumps.length > 0) ?? [];
}

function clumpsAt(columns: Float64Array[], { reach, fewest }: (typeof SCALES)[number]): number[][] {
  const n = columns[0].length;
  const weights = columns.map((values) => 1 / (2 * columns.length * variance(values)));
  const areNear = (a: number, b: number): boolean =>
    columns.reduce((square, values, j) => square + weights[j] * (values[a] - values[b]) ** 2, 0) < reach ** 2;
  const free = new Set(range(n));
  const clumps: number[][] = [];
  for (const start of free) {
    const clump = [start];
    free.delete(start);
    for (const member of clump) for (const row of free) if (areNear(member, row) && free.delete(row)) clump.push(row);
    if (clump.length >= fewest) clumps.push(clump);
  }
  return clumps.flat().length >= MOST * n && clumps.every(({ length }) => length < MOST * n) ? clumps : [];
}

/** The steps from each row of a clump to the next. */
export function withinClumps(values: Float64Array, clumps: number[][]): Float64Array {
  return Float64Array.from(clumps.flatMap((clump) => clump.slice(1).map((row, i) => values[row] - values[clump[i]])));
}
