import { choleskyWithJitter, invertTransposed } from '../numerics/cholesky';
import { NumericalError } from '../numerics/numerical-error';
import { Matrix } from '../numerics/matrix';
import { orthonormalise, type Orthonormal } from '../numerics/orthonormal';
import { addProduct, product, rowSquares, times, transposeTimes } from '../numerics/products';
import { mean, plus, shifted } from '../numerics/vectors';

/** A row's variance given the others is 1/(K⁻¹)ᵢᵢ. Much below 1e-12, it drowns in the rounding of K's entries. */
const LARGEST_PRECISION = 2e12;

/**
 * Writes L, with K + jitter·size·I = L Lᵀ, and U = L⁻ᵀ; returns the jitter. `fill` writes K's lower triangle, whose
 * diagonal is about `size`.
 */
export function factoriseGram(fill: (target: Matrix) => void, size: number, lower: Matrix, upper: Matrix): number {
  const isResolved = (): boolean =>
    rowSquares(invertTransposed(lower, upper)).every((entry) => entry * size < LARGEST_PRECISION);
  return choleskyWithJitter(lower, () => fill(lower), size, isResolved);
}

/**
 * The bordered system of kriging, without forming it. With K⁻¹ = U Uᵀ, and Q an orthonormal basis (as rows) of the
 * whitened trend UᵀH, the top-left block of its inverse is M = U (I − QᵀQ) Uᵀ.
 */
export class KrigingSystem {
  readonly trend: Orthonormal;
  /** U Qᵀ */
  readonly trendImage: Matrix;

  /** `trendAtRows` is H; if it has any column, the first is the constant. */
  constructor(
    readonly upper: Matrix,
    private readonly trendAtRows: Matrix,
  ) {
    this.trend = orthonormalise(product(trendAtRows, upper, { transposeLeft: true, right: 'upper' }));
    this.trendImage = product(upper, this.trend.basis, { transposeRight: true, left: 'upper' });
  }

  /** Generalised least squares: the trend's coefficients τ, and the whitened remainder Uᵀ(values − Hτ). */
  split(values: Float64Array): { trend: Float64Array; remainder: Float64Array } {
    // Taking the mean out first keeps a large offset from costing digits.
    const offset = this.trendAtRows.columns > 0 ? mean(values) : 0;
    const whitened = transposeTimes(this.upper, shifted(values, -offset));
    const overlap = times(this.trend.basis, whitened);
    const trend = transposeTimes(this.trend.transform, overlap);
    if (trend.length > 0) trend[0] += offset;
    return { trend, remainder: plus(whitened, transposeTimes(this.trend.basis, overlap), -1) };
  }

  /** M·values */
  solve(values: Float64Array): Float64Array {
    return times(this.upper, this.split(values).remainder);
  }

  /** 1/Mᵢᵢ: each row's leave-one-out variance. */
  looVariances(): Float64Array {
    const lost = rowSquares(this.trendImage);
    return rowSquares(this.upper).map((precision, i) => {
      if (!(precision - lost[i] > 1e-10 * precision))
        throw new NumericalError('its trend cannot be fitted once a row is left out');
      return 1 / (precision - lost[i]);
    });
  }

  /** target −= U QᵀQ Uᵀ, which turns the lower triangle of K⁻¹ into that of M. */
  removeTrend(target: Matrix): Matrix {
    return addProduct(target, this.trendImage, this.trendImage, { factor: -1, transposeRight: true, lowerOnly: true });
  }
}
