import { bent, bentByStrength, logSlope } from '../model/bend';
import { KrigingSystem } from '../model/kriging-system';
import { fitTrend } from '../model/least-squares';
import { motionsOf, parametersOf, slopesOf } from '../model/parameters';
import { ProcessOnRows, type Model } from '../model/process';
import { deviationsOf, settingMeans, settingsOf, type Settings } from '../model/replicates';
import type { Sample } from '../model/sample';
import { cholesky, inverseFrom, invertTransposed, logDeterminant } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import type { LocalModel } from '../numerics/newton';
import { addProduct, product, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { weighSlope } from '../numerics/slope';
import { dot, mean, plus, range, sum } from '../numerics/vectors';

/** Always on the diagonal while fitting, so that the likelihood stays smooth where K turns singular. */
const FITTING_JITTER = 1e-12;

/** What a setting's rows say beyond its mean. All of it is 0 without replicates. */
export interface Within {
  settings: Settings;
  /** The variance of a row's noise, and what each row's bent response differs from its setting's mean by. */
  noise: number;
  deviations: Float64Array;
  /** Their parts of gᵀMg and of log det K. */
  quadratic: number;
  logDeterminant: number;
}

interface Factors {
  lower: Matrix;
  trend: Matrix;
  halfWidths: number[];
  /** Each setting's mean of the bent responses g, and the mean log slope of their bend. */
  values: Float64Array;
  jacobian: number;
  within: Within;
}

function factorise({ rows, y }: Sample, model: Model, settings = settingsOf(rows)): Factors | undefined {
  const { points, counts } = settings;
  const onRows = new ProcessOnRows(model, points);
  const jitter = FITTING_JITTER * onRows.signal;
  const lower = onRows.fillGram(Matrix.allocate(points.count, points.count), jitter);
  if (!cholesky(lower)) return undefined;
  const values = y.map((value) => bent(model.scale, value));
  const [noise, deviations] = [onRows.noise + jitter, deviationsOf(settings, values)];
  const logDeterminant = (y.length - points.count) * Math.log(noise) + sum(counts.map(Math.log));
  return {
    ...{ lower, trend: onRows.trend(), halfWidths: onRows.trendBasis.halfWidth },
    values: settingMeans(settings, values),
    jacobian: mean(y.map((value) => logSlope(model.scale, value).value)),
    within: { settings, noise, deviations, quadratic: dot(deviations, deviations) / noise, logDeterminant },
  };
}

/**
 * −log L = ½[m log(gᵀMg) + log det K + log det HᵀK⁻¹H] − m · mean(log g′), with m = n − p, σ² profiled out and
 * constants dropped. The last term lets responses on different scales be compared.
 */
function cost(
  { lower, jacobian, within }: Factors,
  trendLogDeterminant: number,
  freedom: number,
  quadratic: number,
): number {
  const determinants = logDeterminant(lower) + within.logDeterminant + trendLogDeterminant;
  const value = (freedom * Math.log(quadratic) + determinants) / 2 - freedom * jacobian;
  return Number.isFinite(value) ? value : Infinity;
}

/** The restricted log likelihood, and the process variance σ² that maximises it. */
export function likelihood({ sample, model }: { sample: Sample; model: Model }): {
  logLikelihood: number;
  variance: number;
} {
  return withScratch(() => {
    const factors = factorise(sample, model);
    if (!factors) return { logLikelihood: -Infinity, variance: 1 };
    const fit = fitTrend(factors.lower, factors.trend, factors.values);
    const quadratic = fit.quadratic + factors.within.quadratic;
    const freedom = fit.freedom + sample.y.length - factors.values.length;
    return { logLikelihood: -cost(factors, fit.logDeterminant, freedom, quadratic), variance: quadratic / freedom };
  });
}

/** For each of a model's parameters, the number of the free one that moves it; −1 if none does. */
export type Owners = number[];

/** A likelihood's local model, with what it was worked out from, on the settings. It lives in scratch memory. */
export interface Expansion extends LocalModel {
  system: KrigingSystem;
  /** The lower triangle of M. */
  precision: Matrix;
  alpha: Float64Array;
  variance: number;
  /** Kⱼα as row j; for the response's bend, −2∂g. */
  products: Matrix;
  within: Within;
  /** For each free parameter: the noise's derivative, and if either moves with it, what `products` lacks at each row. */
  withinSlopes: { noise: number; products?: Float64Array }[];
}

/**
 * −log L and its derivatives in the free parameters. With α = Mg, q = gᵀα and vⱼ = Kⱼα, the gradient is
 * ½[tr(MKⱼ) − m αᵀvⱼ/q], and the average information, which stands in for the Hessian at no O(n³) cost, is
 * (m/2)[vⱼᵀMvₖ/q − (αᵀvⱼ)(αᵀvₖ)/q²]. Undefined where K will not factorise.
 */
export function expandLikelihood(
  sample: Sample,
  model: Model,
  owners: Owners,
  settings = settingsOf(sample.rows),
): Expansion | undefined {
  const factors = factorise(sample, model, settings);
  if (!factors) return undefined;
  const { within } = factors;
  const system = new KrigingSystem(invertTransposed(factors.lower), factors.trend);
  const { remainder, trend } = system.split(factors.values);
  const alpha = times(system.upper, remainder);
  const [quadratic, freedom] = [
    dot(remainder, remainder) + within.quadratic,
    sample.y.length - system.trend.basis.rows,
  ];
  const precision = system.removeTrend(inverseFrom(system.upper));

  const traces = new Float64Array(Math.max(...owners) + 1);
  const products = Matrix.zeros(traces.length, alpha.length);
  const wants = (parameter: number): boolean => owners[parameter] >= 0;
  const withinSlopes: Expansion['withinSlopes'] = range(traces.length).map(() => ({ noise: 0 }));
  const visitSlopes = slopesOf(model, settings.points, wants);
  visitSlopes({
    wants,
    visit(parameter, slope) {
      const j = owners[parameter];
      traces[j] += weighSlope(slope, precision, alpha, products.row(j), settings.counts);
      if (slope.entries) return;
      const share = slope.diagonal / within.noise;
      traces[j] += share * (sample.y.length - alpha.length);
      withinSlopes[j] = { noise: slope.diagonal, products: within.deviations.map((own) => share * own) };
    },
  });
  // A linear trend is on the bent inputs, so a bend moves its column k by some ḣ: v gains 2τₖḣ, and the trace 2τₖ(ḣ).
  for (const { parameter, coordinate, velocity } of model.trend === 'linear'
    ? motionsOf(model, settings.points, wants)
    : []) {
    const [moved, row] = [
      velocity.map((speed) => speed / factors.halfWidths[coordinate]),
      products.row(owners[parameter]),
    ];
    row.set(plus(row, moved, 2 * trend[coordinate + 1]));
    traces[owners[parameter]] += 2 * system.split(moved).trend[coordinate + 1];
  }
  const bend = responseBendOwner(model, owners);
  if (bend >= 0) {
    const moved = sample.y.map((value) => -2 * bentByStrength(model.scale, value));
    products.row(bend).set(settingMeans(settings, moved));
    withinSlopes[bend].products = deviationsOf(settings, moved);
    traces[bend] = -2 * freedom * mean(sample.y.map((value) => logSlope(model.scale, value).byStrength));
  }

  const overlap = (a?: Float64Array, b?: Float64Array): number => (a && b ? dot(a, b) / within.noise : 0);
  const shares = times(products, alpha).map(
    (x, j) => (x + overlap(withinSlopes[j].products, within.deviations)) / quadratic,
  );
  const whitened = product(products, system.upper, { right: 'upper' });
  addProduct(whitened, product(products, system.trendImage), system.trend.basis, { factor: -1 });
  const gram = product(whitened, whitened, { transposeRight: true });
  return {
    value: cost(factors, system.trend.logDeterminant, freedom, quadratic),
    gradient: shares.map((share, j) => (traces[j] - freedom * share) / 2),
    curvature: range(traces.length).map((j) =>
      shares.map((share, k) => {
        const both = gram.get(j, k) + overlap(withinSlopes[j].products, withinSlopes[k].products);
        return (freedom / 2) * (both / quadratic - shares[j] * share);
      }),
    ),
    ...{ system, precision, alpha, products, within, withinSlopes, variance: quadratic / freedom },
  };
}

export function responseBendOwner(model: Model, owners: Owners): number {
  return owners[parametersOf(model).findIndex(({ role }) => role === 'response-bend')];
}

/** Mᵢᵢ and αᵢ at each row, from those of the settings. */
export function atRows(
  { settings: { of, counts }, noise, deviations }: Within,
  precisions: ArrayLike<number>,
  alpha: Float64Array,
): { precisions: Float64Array; alpha: Float64Array } {
  return {
    precisions: Float64Array.from(of, (s) => precisions[s] / counts[s] ** 2 + (1 - 1 / counts[s]) / noise),
    alpha: deviations.map((deviation, i) => alpha[of[i]] / counts[of[i]] + deviation / noise),
  };
}

/** Kriging's leave-one-out residuals, on the model's scale; undefined where K will not factorise. */
export function looResiduals(sample: Sample, model: Model): Float64Array | undefined {
  return withScratch(() => {
    const factors = factorise(sample, model);
    if (!factors) return undefined;
    const system = new KrigingSystem(invertTransposed(factors.lower), factors.trend);
    const { precisions, alpha } = atRows(
      factors.within,
      system.looVariances().map((own) => 1 / own),
      system.solve(factors.values),
    );
    return alpha.map((own, i) => own / precisions[i]);
  });
}
