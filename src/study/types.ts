import type { FormatEntry } from '../formats/format-entry';
import type { KernelName } from '../numerics/kernel-names';
import type { DomainEntry } from './domain-types';
import type { TableSettings } from './table-types';

export const STUDY_VERSION = 1;

export const TRENDS = ['none', 'constant', 'linear'] as const;
export type Trend = (typeof TRENDS)[number];

export const ESTIMATORS = ['loo', 'blp', 'blup', 'stable'] as const;
export type Estimator = (typeof ESTIMATORS)[number];

/** The families that the automatic search offers. */
export const SEARCH_FAMILIES = ['kriging', 'polynomial', 'spline', 'idw', 'mean', 'mixture'] as const;
export type SearchFamily = (typeof SEARCH_FAMILIES)[number];

export type SplineKind = 'thin-plate' | 'cubic';

/** One value, a list, or `steps` values from `from` to `to` (linear unless `spacing` says otherwise). */
export type ValueGrid = number | number[] | { from: number; to: number; steps: number; spacing?: 'linear' | 'log' };

/** s = θ‖shape ∘ (x − x′)‖ on scaled inputs; the nugget is a share of the process variance. */
export interface GaussianProcess {
  kernel: KernelName;
  theta: number;
  shape: number[];
  trend: Trend;
  nugget: number;
}

/** A predictor with one value a key that is not made of other predictors. */
export type SimplePredictorSpec =
  | ({ family: 'kriging' } & GaussianProcess)
  | { family: 'polynomial'; degree: number }
  | { family: 'bayesian-polynomial'; terms: number[][]; priorVariance: number; decay: number; noise: number }
  | { family: 'spline'; kind: SplineKind; shape: number[] }
  | { family: 'idw'; power: number }
  | { family: 'mean' };

/** A predictor with one value a key. It is also a valid entry of a study. */
export type PredictorSpec =
  SimplePredictorSpec | { family: 'mixture'; components: SimplePredictorSpec[]; weights: number[] } | ExternalEntry;

/** The user's own linear predictor, as two matrix files: W (rows × sites) and R (rows × rows). */
export interface ExternalEntry {
  family: 'external';
  name?: string;
  weights: string;
  residuals: string;
}

export type SimplePredictorEntry =
  | {
      family: 'kriging';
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
    }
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
  /** Each component must stand for one predictor. Weights are normalised, and equal unless given. */
  | { family: 'mixture'; components: SimplePredictorEntry[]; weights?: number[] }
  /** The best non-negative mixture of the `leading` (4 unless given) other predictors of the list. */
  | { family: 'optimal-mixture'; leading?: number }
  | ExternalEntry;

export interface AssumedKernel {
  kernel?: KernelName;
  theta?: number | 'loo' | 'likelihood' | 'coverage';
  shape?: number[] | 'fitted';
  nugget?: number | 'fitted';
}

export interface AssumedEntry extends AssumedKernel {
  trend?: Trend;
  /** Mixes the moments of several kernels. Give a weight to all of them, or to none and let the data decide. */
  mixture?: (AssumedKernel & { weight?: number })[];
  /** The winning kriging model becomes the next assumed model, until the choice settles or cycles. */
  iterate?: boolean;
}

/** Narrows the automatic search, which runs when a study lists no `predictors`. */
export interface SearchEntry {
  families?: SearchFamily[];
  kernels?: KernelName[];
  /** Replaces the automatic θ grid; the ranges' ratios are still fitted. */
  theta?: ValueGrid;
}

/** The settings of a study. Every one is optional. */
export interface StudySettings extends TableSettings {
  /** Files with more columns, row for row. */
  join?: string[];
  format?: FormatEntry;
  transform?: Record<string, 'log' | 'none'>;
  scaling?: 'range' | 'common' | 'none';
  domain?: DomainEntry;
  search?: SearchEntry;
  predictors?: PredictorEntry[];
  assumed?: AssumedEntry;
  rankBy?: Estimator;
  /** λ of the stable estimator. */
  shrinkage?: number;
  integration?: 'adaptive' | 'full';
  test?: string;
}

/** A study file's content. */
export interface Study extends StudySettings {
  version: typeof STUDY_VERSION;
}
