import { Matrix } from './matrix';
import { NumericalError } from './numerical-error';
import { product, rowSquares } from './products';
import { routines, toScratch, withScratch } from './routines';

/** Overwrites A, of which only the lower triangle is read, with L. False if a squared pivot is not above `smallest`. */
export function cholesky(a: Matrix, smallest = 0): boolean {
  if (!routines().cholesky(a.address, a.strideBytes, a.rows, smallest)) return false;
  routines().zeroAboveDiagonal(a.address, a.strideBytes, a.rows);
  return true;
}

/** Below this, a pivot of a matrix with a unit diagonal is mostly rounding error. */
const SMALLEST_PIVOT = 1e-13;
const JITTERS = [0, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6];

/**
 * Factorises a matrix whose diagonal is about `size`, adding to it the least jitter that works, and returns that jitter
 * as a share of `size`. `fill` writes the lower triangle into `target`, afresh for each attempt. `accept` may ask for more.
 */
export function choleskyWithJitter(target: Matrix, fill: () => void, size = 1, accept = (): boolean => true): number {
  for (const jitter of JITTERS) {
    fill();
    if (cholesky(target.addToDiagonal(jitter * size), SMALLEST_PIVOT * size) && accept()) return jitter;
  }
  throw new NumericalError('its matrix will not factorise, even with jitter');
}

/** X ← X L⁻ᵀ: each row x becomes L⁻¹x. */
export function solveRows(x: Matrix, l: Matrix): Matrix {
  routines().solveRows(x.address, x.strideBytes, x.rows, l.address, l.strideBytes, l.rows);
  return x;
}

/** (L Lᵀ)⁻¹b */
export function solve(l: Matrix, b: ArrayLike<number>): Float64Array {
  return withScratch(() => {
    const x = toScratch(b);
    routines().solveForward(l.address, l.strideBytes, l.rows, x.byteOffset);
    routines().solveBackward(l.address, l.strideBytes, l.rows, x.byteOffset);
    return x.slice();
  });
}

/** L⁻ᵀb */
export function solveBackward(l: Matrix, b: ArrayLike<number>): Float64Array {
  return withScratch(() => {
    const x = toScratch(b);
    routines().solveBackward(l.address, l.strideBytes, l.rows, x.byteOffset);
    return x.slice();
  });
}

/** The diagonal of (L Lᵀ)⁻¹, from a strip of L⁻ᵀ at a time, so that no second square matrix is held. */
export function inverseDiagonal(l: Matrix, strip = 256): Float64Array {
  const diagonal = new Float64Array(l.rows);
  for (let first = 0; first < l.rows; first += strip) {
    withScratch(() => {
      const rest = l.rows - first;
      const units = Matrix.zeros(Math.min(strip, rest), rest).addToDiagonal(1);
      diagonal.set(rowSquares(solveRows(units, l.block(first, first, rest, rest))), first);
    });
  }
  return diagonal;
}

/** target ← L⁻ᵀ, which is upper triangular. */
export function invertTransposed(l: Matrix, target: Matrix = Matrix.allocate(l.rows, l.rows)): Matrix {
  target.clear().addToDiagonal(1);
  routines().invertTransposed(target.address, target.strideBytes, l.address, l.strideBytes, l.rows);
  return target;
}

/** The lower triangle of (L Lᵀ)⁻¹, from U = L⁻ᵀ. */
export function inverseFrom(u: Matrix): Matrix {
  return product(u, u, { transposeRight: true, left: 'upper', right: 'lower', lowerOnly: true });
}

/** log det(L Lᵀ) */
export function logDeterminant(l: Matrix): number {
  let sum = 0;
  for (let i = 0; i < l.rows; i++) sum += Math.log(l.get(i, i));
  return 2 * sum;
}
