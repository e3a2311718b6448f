import type { ColumnSummary, Guess } from '../dataset/summary';
import type { Study } from '../study/types';
import type { Result } from '../verdict/result';

// Everything here is plain JSON with finite numbers, so it survives any postMessage.

/** A result with what a page needs to draw it. */
export interface Snapshot {
  result: Result;
  /** False for an early ranking, which may lack predictors, corrections and warnings. */
  final: boolean;
  /** The study as written, with any overrides laid over it. */
  study: Study;
  /** The rows used, in file order: inputs in the user's units, `y` on the scale of the errors. Of a large table, a sample. */
  rows: { x: number[][]; y: number[]; lines: number[] };
  /** Inputs of the rows that wait for a response. */
  planned: number[][];
  numericColumns: string[];
  /** Every input's index, in the order in which slices take them as axes unless the user says otherwise. */
  axes: number[];
  /** A point inside the region, in the user's units, where slices hold the other inputs unless the user says otherwise. */
  centre: number[];
  /** Every column of the table, and what was guessed about them. */
  columns: ColumnSummary[];
  guesses: Guess[];
  /** For two inputs that share a unit (map coordinates): on-screen length of one unit of `x` over one unit of `y`. */
  aspect?: { x: number; y: number; ratio: number };
}

export interface SliceRequest {
  predictorId: string;
  /** One or two indexes of inputs. */
  axes: number[];
  /** A value for every input, in the user's units; those of `axes` are ignored. */
  at: number[];
  /** For each axis, the part of its range to cover, in the user's units. All of it where this is null or absent. */
  windows?: ([number, number] | null)[];
  /** Points along each axis. */
  resolution: number;
}

/** A predictor on a regular grid over the domain's bounds. */
export interface Slice {
  request: SliceRequest;
  /** The grid along each axis, ends included, in the user's units; evenly spaced in the logarithm for a log input,
   * and only the possible values of a label, a level or a whole number. So the axes may differ in length. */
  coordinates: number[][];
  /** The first axis runs fastest. Null outside the domain. On the scale of the errors, like `Snapshot.rows.y`. */
  prediction: (number | null)[];
  /** The ranking estimator's map (the stable one for LOO), scaled so that it integrates to `estimate`. */
  squaredError: (number | null)[];
  /** Inputs that the region ties to the axes, as the last share of a mixture, and their value in each cell. */
  moved?: { input: number; values: (number | null)[] }[];
}

/** One value for each row of `Snapshot.rows`. */
export interface Residuals {
  predictorId: string;
  /** Observed minus the prediction made without the row. */
  residual: number[];
  /** The residual over its standard deviation under the assumed model. */
  standardised: number[];
  /** The row's weight γ in the ranking estimator (the stable one for LOO). Some may be negative. */
  gamma: number[];
}

/** A predictor at the runs of the test file, or at a well-spread part of a long one. On the scale of the errors. */
export interface TestRuns {
  total: number;
  lines: number[];
  measured: number[];
  predicted: number[];
  squaredError: number[];
}

/** One predictor's estimates as the assumed model's θ varies. */
export interface Sensitivity {
  predictorId: string;
  theta: number[];
  blp: number[];
  blup: number[];
  stable: number[];
  loo: number;
  assumedTheta: number;
}

export interface Suggestion {
  predictorId: string;
  /** The runs to make, best first, in the user's units. */
  sites: number[][];
  /** The share of the ISE expected to go once the first 1, 2, … of them are made. */
  gain: number[];
  /** Where the runs lie on the error map, and why. */
  note?: string;
}
