export type Distribution =
  | { type: 'uniform' | 'log-uniform'; low: number; high: number }
  | { type: 'normal'; mean: number; sd: number }
  /** `logMean` and `logSd` are those of the natural logarithm. */
  | { type: 'log-normal'; logMean: number; logSd: number };

/** The measure μ, in the user's units. An input that is not mentioned is uniform over the range of the rows. */
export interface DomainEntry {
  bounds?: Record<string, [number, number]>;
  distributions?: Record<string, Distribution>;
  /** The convex hull of the rows; two inputs only. Excludes `bounds` and `distributions`. */
  hull?: boolean;
  /** The number of Sobol' points. */
  size?: number;
  /** A table of sites, with the inputs' names as columns. Excludes every key above. */
  file?: string;
  /** The column of `file` that holds the sites' weights. */
  weight?: string;
}
