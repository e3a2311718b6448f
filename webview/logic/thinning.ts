/** More points than this hide each other, and make a chart slow. */
export const MOST_DRAWN = 2000;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * At most `most` of these rows, in their order. A tenth are those that `matter` most. The others follow the multiples
 * of the golden ratio, which spread evenly and, unlike every kth row, never fall in step with a grid.
 */
export function thinned(rows: number[], matter?: (row: number) => number, most = MOST_DRAWN): number[] {
  if (rows.length <= most) return rows;
  const kept = new Set(matter ? rows.toSorted((a, b) => matter(b) - matter(a)).slice(0, most / 10) : []);
  for (const row of rows.toSorted((a, b) => ((a * GOLDEN) % 1) - ((b * GOLDEN) % 1))) {
    if (kept.size === most) break;
    kept.add(row);
  }
  return rows.filter((row) => kept.has(row));
}
