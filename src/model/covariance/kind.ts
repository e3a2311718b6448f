import type { Matrix } from '../../numerics/matrix';
import type { Slope } from '../../numerics/slope';
import type { Placed } from '../coordinates';
import type { RadialPart } from '../formula';

/** A number that a fit may move. Variances and inverse ranges are held as their logarithms. */
export interface Parameter {
  role: 'variance' | 'inverse-range' | 'noise' | 'bend' | 'response-bend';
  value: number;
  input?: number;
  /** Its place in a sum of covariances. */
  part?: number;
}

/** How fast one coordinate of each centre moves as a parameter outside the covariance grows. */
export interface Motion {
  parameter: number;
  coordinate: number;
  velocity: Float64Array;
}

export interface SlopeRequest {
  centres: Placed;
  /** The number of the covariance's first parameter. */
  first: number;
  motions: Motion[];
  wants(parameter: number): boolean;
  /** ∂K/∂parameter is the sum of the slopes given for it. Each lasts only during the call. */
  visit(parameter: number, slope: Slope): void;
}

/** All that a kind of covariance must say. The covariance itself is plain data, so it can pass between threads. */
export interface CovarianceKind<Value> {
  /** The variance at any point. Noise belongs to a row, so it is no part of the matrix between two sets of points. */
  diagonal(covariance: Value): { signal: number; noise: number };
  /** Adds the signal's k(site, centre) to `target`, a row for each site. */
  addMatrix(covariance: Value, target: Matrix, sites: Placed, centres: Placed, lowerOnly: boolean): void;
  parameters(covariance: Value): Parameter[];
  withParameters(covariance: Value, values: number[]): Value;
  /** The derivatives of the centres' own matrix, noise included. */
  slopes(covariance: Value, request: SlopeRequest): void;
  /** The signal as numbers that any language can evaluate. `inputs` has the input of each coordinate. */
  formula(covariance: Value, inputs: number[]): RadialPart[];
}
