import type { SplineKind } from '../model/formula';
import type { Trend } from '../model/names';
import type { KernelName } from '../numerics/kernel-names';

// How studies and results spell predictors and assumed models. translate.ts turns these into values of `model/`.

/** One value, a list, or `steps` values from `from` to `to` (linear unless `spacing` says otherwise). */
export type ValueGrid = number | number[] | { from: number; to: number; steps: number; spacing?: 'linear' | 'log' };

/** s = θ‖shape ∘ (x − x′)‖ on scaled inputs; the nugget is a share of the process variance. */
export interface GaussianProcess {
  kernel: KernelName;
  theta: number;
  shape: number[];
  trend: Trend;
  nugget: number;
  /** How strongly each input is bent before the kernel sees it: like a logarithm above 0. */
  bends?: number[];
  additive?: AdditivePart;
}

/** Adds Σⱼ weights[j] · ψ(θ · shape[j] · |xⱼ − xⱼ′|) to the kernel. */
export interface AdditivePart {
  weights: number[];
  shape: number[];
}

/** Kriging, which is linear in the response after its `responseBend`. */
export interface KrigingModel extends GaussianProcess {
  responseBend?: number;
}

/** A predictor with one value a key that is not made of other predictors. */
export type SimplePredictorSpec =
  | ({ family: 'kriging'; rows?: number } & KrigingModel)
  | ({ family: 'local-kriging'; neighbours: number } & KrigingModel)
  | { family: 'polynomial'; degree: number }
  | { family: 'bayesian-polynomial'; terms: number[][]; priorVariance: number; decay: number; noise: number }
  | { family: 'spline'; kind: SplineKind; shape: number[] }
  | { family: 'idw'; power: number }
  | { family: 'mean' };

/** A predictor with one value a key. It is also a valid entry of a study. */
export type PredictorSpec =
  | SimplePredictorSpec
  | { family: 'mixture'; components: SimplePredictorSpec[]; weights: number[]; blend?: boolean }
  | ExternalEntry;

/** The user's own linear predictor, as two matrix files: W (rows × sites) and R (rows × rows). */
export interface ExternalEntry {
  family: 'external';
  name?: string;
  weights: string;
  residuals: string;
}

interface KrigingKeys {
  /** Matérn 5/2 unless given. */
  kernel?: KernelName | KernelName[];
  /** A grid around the fitted value unless given. */
  theta?: ValueGrid | 'fitted';
  /** All ones unless given. */
  shape?: number[] | 'fitted';
  /** Constant unless given. */
  trend?: Trend;
  /** 0 unless given, or fitted when the data has replicates. */
  nugget?: ValueGrid | 'fitted';
  /** Nothing is bent, and there is no additive part, unless given. */
  bends?: number[] | 'fitted';
  responseBend?: number | 'fitted';
  additive?: AdditivePart | 'fitted';
}

export type KrigingEntry =
  /** With `rows`, it rests on at most that many well-spread rows, and its estimates are sparse. */
  | ({ family: 'kriging'; rows?: number } & KrigingKeys)
  /** Each prediction rests on the nearest `neighbours` distinct rows; 30 unless given. */
  | ({ family: 'local-kriging'; neighbours?: number | number[] } & KrigingKeys);

export type SimplePredictorEntry =
  | KrigingEntry
  | { family: 'polynomial'; degree?: number | number[] }
  | {
      family: 'bayesian-polynomial';
      /** A count of the terms of lowest total degree, or each term's degree in every input. */
      terms?: number | number[][];
      /** A term's prior variance is the product over inputs of priorVariance · decay^−degree; 1000 and 2 unless given. */
      priorVariance?: number;
      decay?: number;
      /** The noise variance; 0.1 unless given. */
      noise?: number;
    }
  | { family: 'spline'; kind?: SplineKind | SplineKind[]; shape?: number[] }
  | { family: 'idw'; power?: number | number[] }
  | { family: 'mean' };

/** One line of a study's `predictors`. Lists and grids stand for every combination. */
export type PredictorEntry =
  | SimplePredictorEntry
  /**
   * Each component must stand for one predictor. Weights are normalised, and equal unless given.
   * A `blend` pools its components' own estimates, so they may bend the response.
   */
  | { family: 'mixture'; components: SimplePredictorEntry[]; weights?: number[]; blend?: boolean }
  /** The best non-negative mixture of the `leading` (4 unless given) other predictors of the list. */
  | { family: 'optimal-mixture'; leading?: number }
  | ExternalEntry;

/** Of all the rows, or local. */
export function isKriging<Entry extends PredictorEntry>(
  entry: Entry,
): entry is Extract<Entry, { family: KrigingEntry['family'] }> {
  return entry.family === 'kriging' || entry.family === 'local-kriging';
}

export interface AssumedKernel {
  kernel?: KernelName;
  theta?: number | 'loo' | 'likelihood' | 'coverage';
  shape?: number[] | 'fitted';
  nugget?: number | 'fitted';
  bends?: number[] | 'fitted';
  additive?: AdditivePart | 'fitted';
}

export interface AssumedEntry extends AssumedKernel {
  trend?: Trend;
  /** Mixes the moments of several kernels. Give a weight to all of them, or to none and let the data decide. */
  mixture?: (AssumedKernel & { weight?: number; variance?: number })[];
  /** The winning kriging model becomes the next assumed model, until the choice settles or cycles. */
  iterate?: boolean;
}
