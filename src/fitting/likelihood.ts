import { bent, bentByStrength, logSlope } from '../model/bend';
import { KrigingSystem } from '../model/kriging-system';
import { fitTrend } from '../model/least-squares';
import { motionsOf, parametersOf, visitSlopes } from '../model/parameters';
import { ProcessOnRows, type Model } from '../model/process';
import type { Sample } from '../model/sample';
import { cholesky, inverseFrom, invertTransposed, logDeterminant } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import type { LocalModel } from '../numerics/newton';
import { addProduct, product, times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { weighSlope } from '../numerics/slope';
import { dot, mean, multiplied, plus, range } from '../numerics/vectors';

/** Always on the diagonal while fitting, so that the likelihood stays smooth where K turns singular. */
const FITTING_JITTER = 1e-12;

interface Factors {
  lower: Matrix;
  trend: Matrix;
  halfWidths: number[];
  /** The bent responses g, and the mean log slope of their bend. */
  values: Float64Array;
  jacobian: number;
}

function factorise({ rows, y }: Sample, model: Model): Factors | undefined {
  const onRows = new ProcessOnRows(model, rows);
  const lower = onRows.fillGram(Matrix.allocate(rows.count, rows.count)).addToDiagonal(FITTING_JITTER * onRows.signal);
  if (!cholesky(lower)) return undefined;
  const values = y.map((value) => bent(model.scale, value));
  const jacobian = mean(y.map((value) => logSlope(model.scale, value).value));
  return { lower, trend: onRows.trend(), halfWidths: onRows.trendBasis.halfWidth, values, jacobian };
}

/**
 * −log L = ½[m log(gᵀMg) + log det K + log det HᵀK⁻¹H] − m · mean(log g′), with m = n − p, σ² profiled out and
 * constants dropped. The last term lets responses on different scales be compared.
 */
function cost({ lower, jacobian }: Factors, trendLogDeterminant: number, freedom: number, quadratic: number): number {
  const value = (freedom * Math.log(quadratic) + logDeterminant(lower) + trendLogDeterminant) / 2 - freedom * jacobian;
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
    const { quadratic, freedom, logDeterminant: trendPart } = fitTrend(factors.lower, factors.trend, factors.values);
    return { logLikelihood: -cost(factors, trendPart, freedom, quadratic), variance: quadratic / freedom };
  });
}

/** For each of a model's parameters, the number of the free one that moves it; −1 if none does. */
export type Owners = number[];

/** A likelihood's local model, with what it was worked out from. It lives in scratch memory. */
export interface Expansion extends LocalModel {
  system: KrigingSystem;
  /** The lower triangle of M. */
  precision: Matrix;
  alpha: Float64Array;
  variance: number;
  /** Kⱼα as row j; for the response's bend, −2∂g. */
  products: Matrix;
}

/**
 * −log L and its derivatives in the free parameters. With α = Mg, q = gᵀα and vⱼ = Kⱼα, the gradient is
 * ½[tr(MKⱼ) − m αᵀvⱼ/q], and the average information, which stands in for the Hessian at no O(n³) cost, is
 * (m/2)[vⱼᵀMvₖ/q − (αᵀvⱼ)(αᵀvₖ)/q²]. Undefined where K will not factorise.
 */
export function expandLikelihood(sample: Sample, model: Model, owners: Owners): Expansion | undefined {
  const factors = factorise(sample, model);
  if (!factors) return undefined;
  const system = new KrigingSystem(invertTransposed(factors.lower), factors.trend);
  const { remainder, trend } = system.split(factors.values);
  const alpha = times(system.upper, remainder);
  const [quadratic, freedom] = [dot(remainder, remainder), alpha.length - system.trend.basis.rows];
  const precision = system.removeTrend(inverseFrom(system.upper));

  const traces = new Float64Array(Math.max(...owners) + 1);
  const products = Matrix.zeros(traces.length, alpha.length);
  const wants = (parameter: number): boolean => owners[parameter] >= 0;
  visitSlopes(model, sample.rows, {
    wants,
    visit(parameter, slope) {
      traces[owners[parameter]] += weighSlope(slope, precision, alpha, products.row(owners[parameter]));
    },
  });
  // A linear trend is on the bent inputs, so a bend moves its column k by some ḣ: v gains 2τₖḣ, and the trace 2τₖ(ḣ).
  for (const { parameter, coordinate, velocity } of model.trend === 'linear'
    ? motionsOf(model, sample.rows, wants)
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
    products.row(bend).set(sample.y.map((value) => -2 * bentByStrength(model.scale, value)));
    traces[bend] = -2 * freedom * mean(sample.y.map((value) => logSlope(model.scale, value).byStrength));
  }

  const shares = times(products, alpha).map((x) => x / quadratic);
  const whitened = product(products, system.upper, { right: 'upper' });
  addProduct(whitened, product(products, system.trendImage), system.trend.basis, { factor: -1 });
  const gram = product(whitened, whitened, { transposeRight: true });
  return {
    value: cost(factors, system.trend.logDeterminant, freedom, quadratic),
    gradient: shares.map((share, j) => (traces[j] - freedom * share) / 2),
    curvature: range(traces.length).map((j) =>
      shares.map((share, k) => (freedom / 2) * (gram.get(j, k) / quadratic - shares[j] * share)),
    ),
    ...{ system, precision, alpha, products, variance: quadratic / freedom },
  };
}

export function responseBendOwner(model: Model, owners: Owners): number {
  return owners[parametersOf(model).findIndex(({ role }) => role === 'response-bend')];
}

/** Kriging's leave-one-out residuals, on the model's scale; undefined where K will not factorise. */
export function looResiduals(sample: Sample, model: Model): Float64Array | undefined {
  return withScratch(() => {
    const factors = factorise(sample, model);
    if (!factors) return undefined;
    const system = new KrigingSystem(invertTransposed(factors.lower), factors.trend);
    return multiplied(system.solve(factors.values), system.looVariances());
  });
}
