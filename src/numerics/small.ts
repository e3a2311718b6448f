import { CholeskyDecomposition, Matrix, pseudoInverse } from 'ml-matrix';
import { sum } from './vectors';

// Small symmetric matrices in ordinary memory, one array a row.

/** Its Cholesky factor; undefined unless it is positive definite. */
export function factoriseSymmetric(rows: Float64Array[]): CholeskyDecomposition | undefined {
  // The decomposition refuses a matrix that rounding has left asymmetric.
  const factor = new CholeskyDecomposition(rows.map((row, i) => row.map((value, j) => (j <= i ? value : rows[j][i]))));
  return factor.isPositiveDefinite() ? factor : undefined;
}

/** The pseudo-inverse, where it is singular. */
export function invertSymmetric(rows: Float64Array[]): Float64Array[] {
  if (rows.length <= 1) return rows.map(([value]) => Float64Array.of(1 / value));
  const inverse = factoriseSymmetric(rows)?.solve(Matrix.eye(rows.length)) ?? pseudoInverse(rows);
  return rows.map((_, i) => Float64Array.from(inverse.getRow(i)));
}

/** Infinity unless it is positive definite. */
export function logDeterminantOf(rows: Float64Array[]): number {
  const diagonal = factoriseSymmetric(rows)?.lowerTriangularMatrix.diag();
  return diagonal ? 2 * sum(diagonal.map(Math.log)) : Infinity;
}
