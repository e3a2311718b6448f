import type { KernelName } from '../numerics/kernel-names';
import type { Bend } from './bend';
import type { Coordinate } from './coordinates';
import type { Trend } from './names';

export type SplineKind = 'thin-plate' | 'cubic';

/** weight · ψ(‖scale ∘ (c − c′)‖), where ψ(s) is a kernel, s² log s (thin plate, 0 at 0) or s³ (cubic). */
export interface RadialPart {
  basis: KernelName | SplineKind;
  weight: number;
  /** One for each coordinate. In an additive part, it is 0 for all but one input's. */
  scale: number[];
}

/** A process on coordinates, as local kriging needs it. Neighbours are the nearest in ‖metric ∘ (c − c′)‖. */
export interface LocalProcess {
  parts: RadialPart[];
  /** The variance of one row's noise. */
  noise: number;
  trend: Trend;
  metric: number[];
}

/** One summand, as a function of a point's coordinates c. cᵢ are the coordinates of row i. */
export type FormulaTerm =
  /** Σᵢ coefficients[i] · Σ parts(c, cᵢ) */
  | { kind: 'radial'; parts: RadialPart[]; coefficients: number[] }
  /** Σₖ coefficients[k] · Πⱼ P_{degrees[k][j]}(tⱼ), with tⱼ = (cⱼ − centre[j]) / halfWidth[j] and Legendre's P (P(1) = 1). */
  | { kind: 'legendre'; centre: number[]; halfWidth: number[]; degrees: number[][]; coefficients: number[] }
  /** Σᵢ values[i] dᵢ^−power / Σᵢ dᵢ^−power, with dᵢ = ‖c − cᵢ‖; on a row, the mean of the values there. */
  | { kind: 'shepard'; power: number; values: number[] }
  /** Kriging of `values` from the nearest distinct rows. Rows at one place count as their mean, with its own noise. */
  | ({ kind: 'local'; neighbours: number; values: number[] } & LocalProcess);

/** weight · unbent(scale, Σ terms), with the terms taken at these coordinates of the point and of the rows. */
export interface FormulaMember {
  weight: number;
  coordinates: Coordinate[];
  terms: FormulaTerm[];
  /** Absent when the response is not bent. */
  scale?: Bend;
}

/** What no prediction may pass; null for an open end. */
export type Limits = [number | null, number | null];

/** A fitted predictor as numbers alone: the sum of its members, held within its limits. */
export interface Formula {
  members: FormulaMember[];
  limits?: Limits;
}
