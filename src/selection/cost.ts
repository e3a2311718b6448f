/** What one thread sustains on large matrices. A forecast needs only the order of magnitude. */
const FLOPS_PER_SECOND = 15e9;

/**
 * With this many rows every predictor is dear, and the likelihood tells the kernels apart. The search then spends its
 * grids and richer fits only on the likeliest.
 */
export function isLean(rows: number): boolean {
  return rows > 500;
}

/** The arithmetic of scoring one kriging predictor. */
export function scoreFlops(rows: number, sites: number): number {
  return 3.4 * rows ** 3 + 4 * rows ** 2 * sites;
}

export function secondsFor(flops: number, threads: number): number {
  return flops / (FLOPS_PER_SECOND * threads);
}
