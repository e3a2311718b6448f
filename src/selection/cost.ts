/** What one thread sustains on large matrices. A forecast needs only the order of magnitude. */
const FLOPS_PER_SECOND = 15e9;

/** The arithmetic of scoring one kriging predictor. */
export function scoreFlops(rows: number, sites: number): number {
  return 3.4 * rows ** 3 + 4 * rows ** 2 * sites;
}

export function secondsFor(flops: number, threads: number): number {
  return flops / (FLOPS_PER_SECOND * threads);
}
