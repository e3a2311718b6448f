import { solveRows } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import { orthonormalise } from '../numerics/orthonormal';
import { times, transposeTimes } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, mean, plus, range, shifted } from '../numerics/vectors';

export interface TrendFit {
  /** τ */
  coefficients: Float64Array;
  /** (y − Hτ)ᵀK⁻¹(y − Hτ), and its degrees of freedom. */
  quadratic: number;
  freedom: number;
  /** log det HᵀK⁻¹H */
  logDeterminant: number;
}

/** Generalised least squares at O(n²), from L with K = L Lᵀ. If H has any column, the first is the constant. */
export function fitTrend(lower: Matrix, trendAtRows: Matrix, y: Float64Array): TrendFit {
  return withScratch(() => {
    // Taking the mean out first keeps a large offset from costing digits.
    const offset = trendAtRows.columns > 0 ? mean(y) : 0;
    const columns = trendAtRows.transposed();
    const stacked = Matrix.fromRows([shifted(y, -offset), ...range(columns.rows).map((k) => columns.row(k))]);
    const whitened = solveRows(stacked, lower);
    const { basis, transform, logDeterminant } = orthonormalise(whitened.block(1, 0, columns.rows, y.length));
    const overlap = times(basis, whitened.row(0));
    const remainder = plus(whitened.row(0), transposeTimes(basis, overlap), -1);
    const coefficients = transposeTimes(transform, overlap);
    if (coefficients.length > 0) coefficients[0] += offset;
    return { coefficients, quadratic: dot(remainder, remainder), freedom: y.length - basis.rows, logDeterminant };
  });
}
