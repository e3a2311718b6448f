/** What is refused before any large allocation. */
export const LIMITS = {
  rows: 200_000,
  /** Of a predictor that holds a matrix on all its rows. */
  denseRows: 5_000,
  neighbours: 500,
  inputs: 50,
  siteRows: 1_000_000,
  fileBytes: 50 * 1024 * 1024,
  predictors: 2_000,
  suggestions: 500,
} as const;

/** Fewer rows leave no residual worth weighting. */
export const MINIMUM_ROWS = 4;
