import type { StudySettings } from '../study/types';
import type { Progress } from '../selection/summaries';
import type { CustomPredictor } from '../session/custom-predictor';

export interface DataOptions {
  /** The path of a study file. For `runs.csv`, `runs.ise.json` beside it is found without being named. */
  study?: string;
  /** The keys of a study, laid over those of the study file. Paths here are relative to the working folder. */
  settings?: StudySettings;
}

export interface EstimateOptions extends DataOptions {
  /** Your own predictors, judged beside the study's. */
  customPredictors?: CustomPredictor[];
  /** One for each core, up to eight, unless given. It does not change the result. */
  threads?: number;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface PredictorChoice {
  /** A predictor's `id`, its `label`, or its place in the ranking counting from 1. The winner unless given. */
  predictor?: string | number;
  /** Cancels this question alone. */
  signal?: AbortSignal;
}

export interface MapOptions extends PredictorChoice {
  /** The names of one or two inputs; the two that matter most unless given. The others are held at the middle of the domain. */
  axes?: string[];
  /** Points along each axis; 64 unless given. */
  resolution?: number;
}
