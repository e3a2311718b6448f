import { logSlope } from '../model/bend';
import { settingsOf } from '../model/replicates';
import type { Sample } from '../model/sample';
import { NumericalError } from '../numerics/numerical-error';
import { withScratch } from '../numerics/routines';
import { invertSymmetric } from '../numerics/small';
import { dot, mean, pick, plus, range, sum } from '../numerics/vectors';
import type { Fit } from './fit';
import { foldsOf } from './folds';
import { FreeParameters } from './free-parameters';
import { expandLikelihood, responseBendOwner } from './likelihood';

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

/**
 * Without a group, the cost lacks c = −log p(its responses | the rest), so its optimum moves by about H⁻¹∇c, and the
 * group's residuals by their slopes times that.
 */
export function honestResiduals({ sample, fit, groups }: FitOnRows): Flattery {
  return withScratch(() => {
    const { model } = fit;
    const parameters = new FreeParameters(sample, model, fit.freedom);
    const expansion = expandLikelihood(sample, model, parameters.owners, settingsOf(sample.rows, groups));
    if (!expansion) throw new NumericalError('its matrix will not factorise');
    const folds = foldsOf(model, parameters.owners, expansion, groups);
    const inverseHessian = invertSymmetric(parameters.withPrior(expansion, parameters.start).curvature);

    const n = sample.y.length;
    const bend = responseBendOwner(model, parameters.owners);
    const jacobians = sample.y.map((value) => logSlope(model.scale, value).byStrength);
    // σ² is profiled out, so it moves with each parameter: by this much in its logarithm.
    const logVariance = range(parameters.start.length).map(
      (j) => (j === bend ? 2 * mean(jacobians) : 0) - sum(folds.map(({ slopes }) => slopes[j].logDeterminant)) / n,
    );
    const [flattered, honest, variances] = range(3).map(() => new Float64Array(n));
    for (const { rows, residuals, variances: own, quadratic: whole, slopes } of folds) {
      const unexplained = rows.length - whole / expansion.variance;
      const gradient = slopes.map(
        ({ logDeterminant, quadratic }, j) =>
          (logDeterminant + quadratic / expansion.variance + unexplained * logVariance[j]) / 2 -
          (j === bend ? sum(pick(jacobians, rows)) : 0),
      );
      const moved = slopes.reduce(
        (total, slope, j) => plus(total, slope.residuals, dot(inverseHessian[j], gradient)),
        residuals,
      );
      rows.forEach((row, k) => ([flattered[row], honest[row], variances[row]] = [residuals[k], moved[k], own[k]]));
    }
    return { flattered, honest, variances };
  });
}
