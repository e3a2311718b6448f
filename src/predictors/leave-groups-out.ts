import { LuDecomposition, Matrix as SmallMatrix } from 'ml-matrix';
import type { LinearPredictor } from '../model/linear-predictor';
import { groupsOf } from '../model/sample';
import { Matrix } from '../numerics/matrix';
import { NumericalError } from '../numerics/numerical-error';
import { product } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, pick } from '../numerics/vectors';

/** A block whose inverse is larger than this is singular but for rounding. */
const LARGEST_INVERSE = 1e13;

/**
 * The same predictor, with residuals that leave whole groups of rows out: e_I = (Rᵀ_II)⁻¹(Rᵀy)_I. For kriging, splines
 * and polynomials that is the refit without group I. For any other it is still a prediction from the other groups alone.
 */
export function leavingGroupsOut(predictor: LinearPredictor, groups: number[]): LinearPredictor {
  const blocks = withScratch(() => {
    const { residuals } = predictor.applyTo(Matrix.identity(groups.length));
    return groupsOf(groups)
      .filter((rows) => rows.length > 1 || Math.abs(residuals.get(rows[0], rows[0]) - 1) > 1e-9)
      .map((rows) => ({ rows, inverse: inverseOf(rows.map((i) => pick(residuals.row(i), rows))) }));
  });
  return {
    ...predictor,
    deviationGains: undefined,
    residuals(values) {
      const residuals = predictor.residuals(values);
      for (const { rows, inverse } of blocks) {
        const own = pick(residuals, rows);
        rows.forEach((row, k) => (residuals[row] = dot(inverse[k], own)));
      }
      return residuals;
    },
    applyTo(lower) {
      const applied = predictor.applyTo(lower);
      for (const { rows, inverse } of blocks) {
        withScratch(() => {
          const mixed = product(Matrix.fromRows(inverse), Matrix.fromRows(rows.map((i) => applied.residuals.row(i))));
          rows.forEach((row, k) => applied.residuals.row(row).set(mixed.row(k)));
        });
      }
      return applied;
    },
  };
}

function inverseOf(block: Float64Array[]): number[][] {
  const factors = new LuDecomposition(block);
  const inverse = factors.isSingular() ? undefined : factors.solve(SmallMatrix.eye(block.length));
  if (inverse && inverse.norm('max') < LARGEST_INVERSE) return inverse.to2DArray();
  throw new NumericalError('it cannot be fitted once a group of rows is left out');
}
