import { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { addProduct, product, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, joined, multiplied, sum } from '../numerics/vectors';
import type { FormulaMember } from '../model/formula';
import { KrigingSystem, factoriseGram } from '../model/kriging-system';
import type { LinearPredictor } from '../model/linear-predictor';
import type { Counted } from '../model/replicates';

/** What kriging and splines have in common: a positive definite matrix on the rows, and a trend. */
export interface RadialModel {
  /** About the size of K's diagonal without the noise, and the noise that is added to it. */
  signal: number;
  noise: number;
  /** Writes the lower triangle of K. */
  fillGram(target: Matrix): void;
  /** k(x), a row for each site. */
  cross(sites: Points): Matrix;
  /** h(x), a row for each site; without sites, H. */
  trend(sites?: Points): Matrix;
  /** The prediction αᵀk(x) + τᵀh(x). */
  formula(alpha: Float64Array, tau: Float64Array): FormulaMember;
}

/**
 * w(x) = M k(x) + Eᵀh(x), where E gives the trend's coefficients, and R = M · diag(1/Mᵢᵢ).
 * The features are the whitened Uᵀk(x), then h(x). Two triangular products cost the
 * same as one with M, and lose only half as many digits when K is ill-conditioned.
 */
export function radialPredictor({ count: n, counts }: Counted, model: RadialModel): LinearPredictor {
  const upper = Matrix.allocate(n, n);
  const jitter = withScratch(() => factoriseGram(model.fillGram, model.signal, Matrix.allocate(n, n), upper));
  const trendAtRows = model.trend();
  const system = new KrigingSystem(upper, trendAtRows);
  const { basis, transform } = system.trend;
  const looVariances = system.looVariances();
  // With the leverage h = 1 − Mᵢᵢ·noise/count, a row's residual is its misfit over 1 − h/count.
  const gains = counts?.map((count, i) =>
    count > 1 ? count / (count - 1 + model.noise / count / looVariances[i]) : 1,
  );
  const variances = looVariances.map((own, i) =>
    gains && counts && counts[i] > 1 ? (gains[i] * model.noise) / counts[i] : own,
  );
  const p = trendAtRows.columns;

  return {
    jitter,
    deviationGains: gains,

    features(sites) {
      const features = Matrix.zeros(sites.count, n + p);
      withScratch(() => {
        addProduct(features.block(0, 0, sites.count, n), model.cross(sites), upper, { right: 'upper' });
        const trend = model.trend(sites);
        for (let i = 0; p > 0 && i < sites.count; i++) features.data.set(trend.row(i), i * features.stride + n);
      });
      return features;
    },

    coefficients(values) {
      const { remainder, trend } = system.split(values);
      return joined([remainder, trend]);
    },

    residuals: (values) => multiplied(system.solve(values), variances),

    applyTo(lower) {
      // w(x)ᵀL = φᵀT + (transform·h − Qφ)ᵀ(QT), with T = UᵀL lower triangular and φ = Uᵀk.
      const whitened = product(upper, lower, { transposeLeft: true, left: 'lower', right: 'lower', lowerOnly: true });
      const overlap = product(basis, whitened, { right: 'lower' });
      const residuals = product(upper, whitened, { left: 'upper', right: 'lower' });
      addProduct(residuals, system.trendImage, overlap, { factor: -1 }).scaleRows(variances);
      const toMissed = Matrix.allocate(basis.rows, n + p);
      for (let k = 0; k < basis.rows; k++) toMissed.row(k).set(joined([basis.row(k).map((x) => -x), transform.row(k)]));
      return {
        residuals,
        addWeights(target, features, factor) {
          addProduct(target, features.block(0, 0, features.rows, n), whitened, { factor, right: 'lower' });
          if (p > 0) addProduct(target, product(features, toMissed, { transposeRight: true }), overlap, { factor });
        },
      };
    },

    formula(values) {
      const { remainder, trend } = system.split(values);
      return [model.formula(times(upper, remainder), trend)];
    },

    noiseVariance(values, scatter) {
      const { remainder } = system.split(values);
      return (model.noise * dot(remainder, remainder) + scatter) / ((counts ? sum(counts) : n) - basis.rows);
    },
  };
}
