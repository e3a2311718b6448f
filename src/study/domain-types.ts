export type Distribution =
  | { type: 'uniform' | 'log-uniform'; low: number; high: number }
  | { type: 'normal'; mean: number; sd: number }
  /** `logMean` and `logSd` are those of the natural logarithm. */
  | { type: 'log-normal'; logMean: number; logSd: number };

/**
 * `simplex`: some inputs keep their sum. `rows`: the part of the box that the rows occupy. `like-rows`: the rows
 * themselves, where no region can be drawn around them. The last three are stated by the study's keys of those names.
 */
export type DomainKind = 'box' | 'simplex' | 'rows' | 'like-rows' | 'hull' | 'distributions' | 'file';

/** The measure μ, in the user's units. An input that is not mentioned is uniform over the range of the rows. */
export interface DomainEntry {
  bounds?: Record<string, [number, number]>;
  distributions?: Record<string, Distribution>;
  /** The convex hull of the rows; two inputs only. Excludes every other key but `size`. */
  hull?: boolean;
  /** The whole box, or the part of it that the rows occupy. By default the rows decide. */
  region?: 'box' | 'rows';
  /** The inputs of a mixture, and what they add up to. */
  sum?: { of: string[]; equals: number };
  /** The number of Sobol' points. */
  size?: number;
  /** A table of sites, with the inputs' names as columns. Excludes every key above. */
  file?: string;
  /** The column of `file` that holds the sites' weights. */
  weight?: string;
}
