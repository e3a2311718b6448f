import { Matrix } from '../numerics/matrix';
import { checkpoint, withScratch } from '../numerics/routines';
import { joined, plus, sum } from '../numerics/vectors';
import type { LinearPredictor } from '../model/linear-predictor';

/** Σ νₜ ηₜ with fixed weights that sum to 1, so that W and R are the same sums. Its features are all of theirs. */
export function mixture(rowCount: number, components: LinearPredictor[], weights: number[]): LinearPredictor {
  const widths = components.map((component) => component.coefficients(new Float64Array(rowCount)).length);
  const partOf = (features: Matrix, t: number): Matrix =>
    features.block(0, sum(widths.slice(0, t)), features.rows, widths[t]);
  const share = (values: Float64Array, t: number): Float64Array => values.map((value) => value * weights[t]);

  return {
    jitter: Math.max(...components.map(({ jitter }) => jitter)),
    deviationGains: components
      .map(({ deviationGains = new Float64Array(rowCount).fill(1) }, t) => share(deviationGains, t))
      .reduce((a, b) => plus(a, b)),
    features(sites, first) {
      const features = Matrix.allocate(sites.count, sum(widths));
      components.forEach((component, t) =>
        withScratch(() => {
          const [own, target] = [component.features(sites, first), partOf(features, t)];
          for (let i = 0; i < own.rows; i++) target.row(i).set(own.row(i));
        }),
      );
      return features;
    },
    coefficients: (values) => joined(components.map((component, t) => component.coefficients(share(values, t)))),
    residuals: (values) =>
      components.map((component, t) => component.residuals(share(values, t))).reduce((a, b) => plus(a, b)),
    applyTo(lower) {
      const applied = components.map((component) => component.applyTo(lower));
      const residuals = applied[0].residuals.scaleRows(new Float64Array(rowCount).fill(weights[0]));
      for (let t = 1; t < applied.length; t++) {
        const { data } = applied[t].residuals;
        checkpoint();
        for (let at = 0; at < data.length; at++) residuals.data[at] += weights[t] * data[at];
      }
      return {
        residuals,
        addWeights: (target, features, factor) =>
          applied.forEach((part, t) => part.addWeights(target, partOf(features, t), factor * weights[t])),
      };
    },
    formula: (values) => components.flatMap((component, t) => component.formula(share(values, t))),
  };
}
