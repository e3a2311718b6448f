import { spatialOrder } from '../numerics/spread-subset';
import { minimise } from '../numerics/newton';
import { clamp, range } from '../numerics/vectors';
import { pickSample, type Sample } from '../model/sample';
import type { Fit } from './fit';
import { FreeParameters } from './free-parameters';
import { looResiduals } from './likelihood';

/**
 * How much the leave-one-out residuals flatter a fit, since each left-out row still helped to choose the ranges.
 * The ranges are refitted without each fold of rows, and the fold's residuals are taken under those ranges.
 */
export function refitInFolds({ sample, fit }: { sample: Sample; fit: Fit }): {
  flattered: Float64Array;
  refitted: Float64Array;
} {
  const n = sample.y.length;
  const parameters = new FreeParameters(sample, fit.model, fit.freedom);
  const flattered = looResiduals(sample, fit.model) ?? new Float64Array(n);
  const folds = Math.min(n, clamp(Math.round(1200 / n), 4, 12));
  const order = spatialOrder(sample.rows);
  const refitted = new Float64Array(n);
  for (let fold = 0; fold < folds; fold++) {
    const held = new Set(order.filter((_, position) => position % folds === fold));
    const others = pickSample(
      sample,
      range(n).filter((i) => !held.has(i)),
    );
    const search = { bounds: parameters.bounds, iterations: 6, tolerance: 0.01 };
    const { point } = minimise((at) => parameters.cost(at, others), parameters.start, search);
    const residuals = looResiduals(sample, parameters.toModel(point)) ?? flattered;
    for (const i of held) refitted[i] = residuals[i];
  }
  return { flattered, refitted };
}
