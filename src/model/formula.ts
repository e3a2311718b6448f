import type { KernelName } from '../numerics/kernel-names';
import type { SplineKind } from '../study/types';

/** One summand of a fitted predictor, as a function of the scaled inputs u. */
export type FormulaTerm =
  /** Σᵢ coefficients[i] · ψ(‖scale ∘ (u − rows[i])‖); ψ(s) is a kernel, s² log s (thin plate, 0 at 0) or s³ (cubic). */
  | { kind: 'radial'; basis: KernelName | SplineKind; scale: number[]; coefficients: number[] }
  /** Σₖ coefficients[k] · Πⱼ P_{degrees[k][j]}(tⱼ), with tⱼ = (uⱼ − centre[j]) / halfWidth[j] and Legendre's P (P(1) = 1). */
  | { kind: 'legendre'; centre: number[]; halfWidth: number[]; degrees: number[][]; coefficients: number[] }
  /** Σᵢ values[i] dᵢ^−power / Σᵢ dᵢ^−power, with dᵢ = ‖u − rows[i]‖; on a row, the mean of the values there. */
  | { kind: 'shepard'; power: number; values: number[] };
