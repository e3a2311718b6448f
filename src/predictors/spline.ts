import type { SplineKind } from '../study/types';
import { KernelRows } from '../numerics/kernels';
import type { Matrix } from '../numerics/matrix';
import { orthonormalise } from '../numerics/orthonormal';
import { boundsOf, type Points } from '../numerics/points';
import { addProduct, product, times } from '../numerics/products';
import { checkpoint, withScratch } from '../numerics/routines';
import { plus } from '../numerics/vectors';
import { evaluateBasis, trendBasis } from '../model/legendre';
import type { LinearPredictor } from './predictor';
import { radialPredictor } from './radial';

/** s² ← s² log s, or s³ */
export function applySpline(kind: SplineKind, squares: Matrix): Matrix {
  for (let i = 0; i < squares.rows; i++) {
    checkpoint();
    const row = squares.row(i);
    if (kind === 'cubic') for (let j = 0; j < row.length; j++) row[j] *= Math.sqrt(row[j]);
    else for (let j = 0; j < row.length; j++) if (row[j] > 0) row[j] *= Math.log(row[j]) / 2;
  }
  return squares;
}

/**
 * A polyharmonic spline with a linear trend. Its matrix G is positive definite only off the trend, so it is solved
 * as kriging with K = P G P + QᵀQ and k(x) = g(x) − G Qᵀq(x), where the rows of Q are an orthonormal basis of the
 * trend, q(x) is that basis at x, and P = I − QᵀQ. Both systems have the same weights.
 */
export function spline(rows: Points, kind: SplineKind, shape: number[]): LinearPredictor {
  // A common factor does not change a spline; this one keeps the entries of G near 1.
  const diameter = Math.hypot(...boundsOf(rows).map(([low, high], j) => (high - low) * shape[j]));
  const scale = shape.map((ratio) => ratio / diameter);
  const metric = new KernelRows('squared-distance', scale, rows);
  const trend = trendBasis(rows, 'linear');
  const { basis, transform } = orthonormalise(evaluateBasis(trend, rows).transposed());

  const pushed = basis.copy();
  withScratch(() => pushed.data.set(product(basis, applySpline(kind, metric.at(rows))).data));
  const correction = product(transform, pushed, { transposeLeft: true });

  return radialPredictor(rows, {
    trend,
    fillGram: (target) =>
      withScratch(() => {
        const lowerOnly = { transposeLeft: true, lowerOnly: true };
        const inner = product(pushed, basis, { transposeRight: true }).addToDiagonal(1);
        applySpline(kind, metric.fillGram(target));
        addProduct(target, basis, pushed, { ...lowerOnly, factor: -1 });
        addProduct(target, pushed, basis, { ...lowerOnly, factor: -1 });
        addProduct(target, basis, product(inner, basis), lowerOnly);
      }),
    cross: (sites) =>
      addProduct(applySpline(kind, metric.at(sites)), evaluateBasis(trend, sites), correction, { factor: -1 }),
    formula: (alpha, tau) => [
      { kind: 'radial', basis: kind, scale, coefficients: [...alpha] },
      { kind: 'legendre', ...trend, coefficients: [...plus(tau, times(correction, alpha), -1)] },
    ],
  });
}
