import type { FormatEntry } from '../formats/format-entry';
import type { Estimator } from '../model/names';
import type { KernelName } from '../numerics/kernel-names';
import type { DomainEntry } from './domain-types';
import type { AssumedEntry, PredictorEntry, ValueGrid } from './model-types';
import type { TableSettings } from './table-types';

export const STUDY_VERSION = 1;

/** The families that the automatic search offers. */
export const SEARCH_FAMILIES = ['kriging', 'polynomial', 'spline', 'idw', 'mean', 'mixture'] as const;
export type SearchFamily = (typeof SEARCH_FAMILIES)[number];

/** Narrows the automatic search, which runs when a study lists no `predictors`. */
export interface SearchEntry {
  families?: SearchFamily[];
  kernels?: KernelName[];
  /** Replaces the automatic θ grid; the ranges' ratios are still fitted. */
  theta?: ValueGrid;
  /** Whether to try bent inputs and a bent response, and an additive part. Both are tried unless false. */
  bend?: boolean;
  additive?: boolean;
}

/** The keys that say how a response is modelled and judged. Each output may have its own. */
export const MODEL_KEYS = ['search', 'predictors', 'assumed', 'rankBy', 'shrinkage'] as const;
export type ModelSettings = Pick<StudySettings, (typeof MODEL_KEYS)[number]>;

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
  /** For an output by name: keys that replace the study's own while it is the response. */
  byResponse?: Record<string, ModelSettings>;
}

/** A study file's content. */
export interface Study extends StudySettings {
  version: typeof STUDY_VERSION;
}
