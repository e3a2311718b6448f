import type { Result } from '../verdict/result';

// Plain JSON with finite numbers, like all that a page is sent.

export interface InputShare {
  name: string;
  /** The share of the predictions' variance over the domain that this input explains by itself. */
  alone: number;
  /** With `sobol`, that and all its interactions. With `shapley`, its Shapley effect: these sum to 1. */
  total: number;
}

/** What drives a predictor over the domain. */
export interface Importance {
  /** `sobol` where the inputs vary independently, and `shapley` where they do not. */
  method: 'sobol' | 'shapley';
  /** Largest `total` first. */
  inputs: InputShare[];
  /** What two inputs explain only together, largest first. */
  pairs: { names: [string, string]; share: number }[];
  /** The inputs that the predictor all but ignores. */
  idle: string[];
  /** 1 − Q², within 0 and 1: the share of the response's variance that the predictor misses. */
  unexplained: number;
  sentences: string[];
}

/** The winner's expected squared error, and a 90% interval, once the table has this many rows in all. */
export interface ForecastStep {
  rows: number;
  estimate: number;
  interval: [number, number];
}

export interface Forecast {
  /** From today's rows up, in even ratios. */
  curve: ForecastStep[];
  /** The squared error that noise leaves however many rows there are. */
  floor: number;
  /** The rows cannot show today's error, so the curve starts from a guess. */
  isBlind: boolean;
}

/** What it takes to bring the typical error down to `rmse`. */
export interface Target {
  rmse: number;
  /** `below-noise` and `too-far` mean that it cannot be reached, and `blind` that the rows cannot tell. */
  outcome: 'met' | 'reachable' | 'below-noise' | 'too-far' | 'blind';
  /** The runs to add. Null unless it is met or reachable. */
  runs: number | null;
  /** The runs at which the two ends of the forecast's interval reach it; null for an end that never does. */
  interval: [number | null, number | null];
}

export interface ProfileRequest {
  predictorIds: string[];
  /** A value for every input, as a dataset holds it. */
  at: number[];
}

/** Predictions in the response's units, with twice the local typical error to each side. */
export interface Band<Values> {
  prediction: Values;
  low: Values;
  high: Values;
}

/** Predictors along each input in turn, with the other inputs held at one point. */
export interface Profile {
  request: ProfileRequest;
  isInside: boolean;
  /**
   * For each input: its values along the curve, and whether each of those points lies in the domain. `points` has them
   * whole where other inputs move too, as the parts of a mixture do.
   */
  axes: { values: number[]; isInside: boolean[]; points?: number[][] }[];
  predictors: { id: string; point: Band<number> & { squaredError: number }; curves: Band<number[]>[] }[];
}

export interface PointPrediction extends Band<number> {
  isInside: boolean;
}

/** One output, as the overview shows it. */
export interface JudgedOutput {
  name: string;
  response: Result['data']['response'];
  rows: number;
  trust: Result['trust'];
  /** The gravest cause of doubt. */
  doubt?: string;
  winner: Pick<Result['ranking'][number], 'label' | 'estimate' | 'interval' | 'q2'>;
  /** Absent for a predictor that is known on the domain's sites only. */
  importance?: Importance;
}

export type OverviewRow = JudgedOutput | { name: string; failure: string };
