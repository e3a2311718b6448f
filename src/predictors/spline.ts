import { place, type Coordinate } from '../model/coordinates';
import type { SplineKind } from '../model/formula';
import { KernelRows } from '../numerics/kernel-rows';
import type { Matrix } from '../numerics/matrix';
import { orthonormalise } from '../numerics/orthonormal';
import { boundsOf } from '../numerics/points';
import { addProduct, product, times } from '../numerics/products';
import { checkpoint, withScratch } from '../numerics/routines';
import { plus } from '../numerics/vectors';
import { evaluateBasis, trendBasis } from '../model/legendre';
import type { LinearPredictor } from '../model/linear-predictor';
import type { Counted } from '../model/replicates';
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
export function spline(
  given: Counted,
  coordinates: Coordinate[],
  kind: SplineKind,
  stretch: number[],
): LinearPredictor {
  const rows = place(coordinates, given);
  const shape = rows.inputs.map((input) => stretch[input]);
  // A common factor does not change a spline; this one keeps the entries of G near 1.
  const diameter = Math.hypot(...boundsOf(rows).map(([low, high], j) => (high - low) * shape[j]));
  const scale = shape.map((ratio) => ratio / diameter);
  const metric = new KernelRows('squared-distance', scale, rows);
  const trend = trendBasis(rows, 'linear');
  const { basis, transform } = orthonormalise(evaluateBasis(trend, rows).transposed());

  const pushed = basis.copy();
  withScratch(() => pushed.data.set(product(basis, applySpline(kind, metric.at(rows))).data));
  const correction = product(transform, pushed, { transposeLeft: true });

  return radialPredictor(given, {
    signal: 1,
    noise: 0,
    trend: (sites) => evaluateBasis(trend, sites ? place(coordinates, sites) : rows),
    fillGram: (target) =>
      withScratch(() => {
        const lowerOnly = { transposeLeft: true, lowerOnly: true };
        const inner = product(pushed, basis, { transposeRight: true }).addToDiagonal(1);
        applySpline(kind, metric.addTo(target.clear(), rows, { lowerOnly: true }));
        addProduct(target, basis, pushed, { ...lowerOnly, factor: -1 });
        addProduct(target, pushed, basis, { ...lowerOnly, factor: -1 });
        addProduct(target, basis, product(inner, basis), lowerOnly);
      }),
    cross(sites) {
      const placed = place(coordinates, sites);
      return addProduct(applySpline(kind, metric.at(placed)), evaluateBasis(trend, placed), correction, { factor: -1 });
    },
    formula: (alpha, tau) => ({
      weight: 1,
      coordinates,
      terms: [
        { kind: 'radial', parts: [{ basis: kind, weight: 1, scale }], coefficients: [...alpha] },
        { kind: 'legendre', ...trend, coefficients: [...plus(tau, times(correction, alpha), -1)] },
      ],
    }),
  });
}
