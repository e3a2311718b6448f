import type { GaussianProcess, PredictorSpec } from '../study/model-types';
import type { Estimator } from '../model/names';

/** Errors are squared, in the response's units (or those of its logarithm, under a log transform). */
export interface RankedPredictor extends Record<Estimator, number> {
  /** Unique in a ranking. It names the same candidate after an edit, even if its fitted values have moved. */
  id: string;
  label: string;
  /** What the label leaves out, such as the kernel and θ. */
  details?: string;
  /** Shared by predictors that differ only in θ (or degree, or power), such as "Kriging, Matérn 3/2". */
  group: string;
  predictor: PredictorSpec;
  /** For a blend or an optimal mixture: the rows that it is made of, the heaviest first. */
  members?: { id: string; label: string; details?: string; weight: number }[];
  /** The headline: the ranking estimator's value, corrected for what the residuals cannot show. */
  estimate: number;
  /** A 90% interval for the true ISE. */
  interval: [number, number];
  /** √estimate. */
  rmse: number;
  /** 1 − estimate / variance of the response. */
  q2: number;
  /** The share of `estimate` that is observation noise, when the assumed model has a nugget. */
  noiseShare?: number;
  /** The data cannot tell it apart from the winner. False for the winner itself. */
  tied: boolean;
  /** How many of the domain's sites its values were integrated over. */
  sites: number;
  /** What had to be added to its matrix's diagonal, apart from the nugget. */
  jitter?: number;
  /** The measured mean squared error on the test file. */
  testMse?: number;
}

/** The assumed model as resolved. For a mixture, the top-level keys are those of its heaviest component. */
export interface AssumedSummary extends GaussianProcess {
  jitter?: number;
  mixture?: (Omit<GaussianProcess, 'trend'> & { weight: number; variance?: number })[];
}

export interface Progress {
  /** From 0 to 1; it never falls. */
  fraction: number;
  /** Such as "Fitting ranges". A long run's message says about how long it will take. */
  message: string;
  /** A forecast of the whole run's length, given only when it is long. */
  expectedSeconds?: number;
}
