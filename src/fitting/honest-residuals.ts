import { logSlope } from '../model/bend';
import { visitSlopes } from '../model/parameters';
import type { Model } from '../model/process';
import { groupsOf, type Sample } from '../model/sample';
import { Matrix } from '../numerics/matrix';
import { NumericalError } from '../numerics/numerical-error';
import { addProduct, product } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { addHalfSlope } from '../numerics/slope';
import { invertSymmetric } from '../numerics/small';
import { dot, mean, pick, plus, range, sum } from '../numerics/vectors';
import type { Fit } from './fit';
import { FreeParameters } from './free-parameters';
import { expandLikelihood, responseBendOwner, type Expansion, type Owners } from './likelihood';

/** Residuals on the model's own scale. */
export interface Flattery {
  /** With the parameters as they were fitted, to the left-out rows too. */
  flattered: Float64Array;
  /** With the parameters moved by one Newton step toward the fit that never saw those rows. */
  honest: Float64Array;
  /** Their variances under the model itself, for σ² = 1. */
  variances: Float64Array;
}

export interface FitOnRows {
  sample: Sample;
  fit: Pick<Fit, 'model' | 'freedom'>;
  /** Each row's group. Without them, each row is its own. */
  groups?: number[];
}

/** A group I of rows that are left out together: (M_II)⁻¹ and the residuals (M_II)⁻¹α_I. */
interface Fold {
  rows: number[];
  inverse: Float64Array[];
  residuals: Float64Array;
  /** For each free parameter: the derivative of the residuals, and of log det (M_II)⁻¹ and eᵀM_II e. */
  slopes: { residuals: Float64Array; logDeterminant: number; quadratic: number }[];
}

/**
 * Without a group, the cost lacks c = −log p(its responses | the rest), so its optimum moves by about H⁻¹∇c, and the
 * group's residuals by their slopes times that.
 */
export function honestResiduals({ sample, fit, groups }: FitOnRows): Flattery {
  return withScratch(() => {
    const { model } = fit;
    const parameters = new FreeParameters(sample, model, fit.freedom);
    const expansion = expandLikelihood(sample, model, parameters.owners);
    if (!expansion) throw new NumericalError('its matrix will not factorise');
    const folds = foldsOf(sample, model, parameters.owners, expansion, groupsOf(groups ?? range(sample.y.length)));
    const inverseHessian = invertSymmetric(parameters.withPrior(expansion, parameters.start).curvature);

    const n = sample.y.length;
    const bend = responseBendOwner(model, parameters.owners);
    const jacobians = sample.y.map((value) => logSlope(model.scale, value).byStrength);
    // σ² is profiled out, so it moves with each parameter: by this much in its logarithm.
    const logVariance = range(parameters.start.length).map(
      (j) => (j === bend ? 2 * mean(jacobians) : 0) - sum(folds.map(({ slopes }) => slopes[j].logDeterminant)) / n,
    );
    const [flattered, honest, variances] = range(3).map(() => new Float64Array(n));
    for (const { rows, inverse, residuals, slopes } of folds) {
      const unexplained = rows.length - dot(residuals, pick(expansion.alpha, rows)) / expansion.variance;
      const gradient = slopes.map(
        ({ logDeterminant, quadratic }, j) =>
          (logDeterminant + quadratic / expansion.variance + unexplained * logVariance[j]) / 2 -
          (j === bend ? sum(pick(jacobians, rows)) : 0),
      );
      const moved = slopes.reduce(
        (total, slope, j) => plus(total, slope.residuals, dot(inverseHessian[j], gradient)),
        residuals,
      );
      rows.forEach(
        (row, k) => ([flattered[row], honest[row], variances[row]] = [residuals[k], moved[k], inverse[k][k]]),
      );
    }
    return { flattered, honest, variances };
  });
}

/** With Ṁ = −M K̇ M and α̇ = −M K̇α, the residuals move by ė = (M_II)⁻¹(α̇_I − Ṁ_II e). */
function foldsOf(sample: Sample, model: Model, owners: Owners, expansion: Expansion, groups: number[][]): Fold[] {
  const { alpha, products } = expansion;
  const m = expansion.precision.mirrorLower();
  const solve = (inverse: Float64Array[], right: ArrayLike<number>): Float64Array =>
    Float64Array.from(inverse, (row) => dot(row, right));
  const folds = groups.map((rows): Fold => {
    const inverse = invertSymmetric(rows.map((i) => pick(m.row(i), rows)));
    return { rows, inverse, residuals: solve(inverse, pick(alpha, rows)), slopes: [] };
  });

  const alphaSlopes = product(products, m, { factor: -1 });
  const bend = responseBendOwner(model, owners);
  const [half, pushed] = [Matrix.allocate(m.rows, m.rows), Matrix.allocate(m.rows, m.rows)];
  for (let j = 0; j < products.rows; j++) {
    half.clear();
    visitSlopes(model, sample.rows, {
      wants: (own) => owners[own] === j,
      visit: (_, slope) => addHalfSlope(slope, half),
    });
    addProduct(pushed.clear(), m, half, { right: 'lower' });
    for (const { rows, inverse, residuals, slopes } of folds) {
      const cross = crossRows(pushed, m, rows);
      const lost = cross.map((row, a) => row.map((value, b) => value + cross[b][a]));
      const alphaSlope = pick(alphaSlopes.row(j), rows).map((value) => (j === bend ? value / 2 : value));
      const drift = solve(lost, residuals);
      slopes.push({
        residuals: solve(inverse, plus(alphaSlope, drift)),
        logDeterminant: sum(inverse.map((row, a) => dot(row, lost[a]))),
        quadratic: 2 * dot(residuals, alphaSlope) + dot(residuals, drift),
      });
    }
  }
  return folds;
}

/** A_I B_Iᵀ */
function crossRows(a: Matrix, b: Matrix, rows: number[]): Float64Array[] {
  if (rows.length === 1) return [Float64Array.of(dot(a.row(rows[0]), b.row(rows[0])))];
  return withScratch(() => {
    const [left, right] = [a, b].map((matrix) => Matrix.fromRows(rows.map((i) => matrix.row(i))));
    const result = product(left, right, { transposeRight: true });
    return rows.map((_, k) => result.row(k).slice());
  });
}
