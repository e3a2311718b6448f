import type { GaussianProcess } from '../study/types';
import { cholesky, inverseFrom, invertTransposed, logDeterminant, solveRows } from '../numerics/cholesky';
import { KernelRows } from '../numerics/kernels';
import { Matrix } from '../numerics/matrix';
import type { LocalModel } from '../numerics/newton';
import { orthonormalise } from '../numerics/orthonormal';
import { addProduct, product, times, transposeTimes } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, mean, multiplied, plus, range, shifted } from '../numerics/vectors';
import { scalesOf } from '../predictors/kriging';
import { KrigingSystem } from '../model/kriging-system';
import { evaluateBasis, trendBasis } from '../model/legendre';
import type { Sample } from '../model/sample';

/** Always on the diagonal while fitting, so that the likelihood stays smooth where K turns singular. */
const FITTING_JITTER = 1e-12;

function factorise(
  { rows }: Sample,
  process: GaussianProcess,
): { kernel: KernelRows; lower: Matrix; trend: Matrix } | undefined {
  const kernel = new KernelRows(process.kernel, scalesOf(process), rows);
  const lower = kernel.fillGram(Matrix.allocate(rows.count, rows.count)).addToDiagonal(process.nugget + FITTING_JITTER);
  return cholesky(lower) ? { kernel, lower, trend: evaluateBasis(trendBasis(rows, process.trend), rows) } : undefined;
}

/** −log L = ½[(n − p) log(yᵀMy) + log det K + log det HᵀK⁻¹H], with σ² profiled out and constants dropped. */
function cost(lower: Matrix, trendLogDeterminant: number, freedom: number, quadratic: number): number {
  const value = (freedom * Math.log(quadratic) + logDeterminant(lower) + trendLogDeterminant) / 2;
  return Number.isFinite(value) ? value : Infinity;
}

/** The restricted log likelihood, and the process variance σ² that maximises it. */
export function likelihood(sample: Sample, process: GaussianProcess): { logLikelihood: number; variance: number } {
  return withScratch(() => {
    const factors = factorise(sample, process);
    if (!factors) return { logLikelihood: -Infinity, variance: 1 };
    const { lower, trend } = factors;
    const y = trend.columns > 0 ? shifted(sample.y, -mean(sample.y)) : sample.y;
    const columns = trend.transposed();
    const whitened = solveRows(Matrix.fromRows([y, ...range(columns.rows).map((k) => columns.row(k))]), lower);
    const { basis, logDeterminant: trendPart } = orthonormalise(whitened.block(1, 0, trend.columns, y.length));
    const remainder = plus(whitened.row(0), transposeTimes(basis, times(basis, whitened.row(0))), -1);
    const [quadratic, freedom] = [dot(remainder, remainder), y.length - basis.rows];
    return { logLikelihood: -cost(lower, trendPart, freedom, quadratic), variance: quadratic / freedom };
  });
}

/**
 * −log L and its derivatives in each log inverse range, then the log nugget. With α = My, q = yᵀα, m = n − p and
 * vⱼ = Kⱼα, the gradient is ½[tr(MKⱼ) − m αᵀvⱼ/q], and the average information, which stands in for the Hessian at
 * no O(n³) cost, is (m/2)[vⱼᵀMvₖ/q − (αᵀvⱼ)(αᵀvₖ)/q²].
 */
export function likelihoodSlopes(sample: Sample, process: GaussianProcess): LocalModel {
  return withScratch(() => {
    const factors = factorise(sample, process);
    const d = sample.rows.dimension;
    if (!factors)
      return {
        value: Infinity,
        gradient: new Float64Array(d + 1),
        curvature: range(d + 1).map(() => new Float64Array(d + 1)),
      };
    const { kernel, lower, trend } = factors;
    const system = new KrigingSystem(invertTransposed(lower), trend);
    const { remainder } = system.split(sample.y);
    const alpha = times(system.upper, remainder);
    const [quadratic, freedom] = [dot(remainder, remainder), alpha.length - system.trend.basis.rows];

    const m = system.removeTrend(inverseFrom(system.upper));
    const slopes = kernel.slopes(m, alpha);
    const traces = [...slopes.traces, process.nugget * range(m.rows).reduce((total, i) => total + m.get(i, i), 0)];
    const v = Matrix.fromRows([...range(d).map((j) => slopes.products.row(j)), alpha.map((x) => x * process.nugget)]);
    const shares = times(v, alpha).map((x) => x / quadratic);

    const whitened = product(v, system.upper, { right: 'upper' });
    addProduct(whitened, product(v, system.trendImage), system.trend.basis, { factor: -1 });
    const gram = product(whitened, whitened, { transposeRight: true });
    return {
      value: cost(lower, system.trend.logDeterminant, freedom, quadratic),
      gradient: shares.map((share, j) => (traces[j] - freedom * share) / 2),
      curvature: range(d + 1).map((j) =>
        shares.map((share, k) => (freedom / 2) * (gram.get(j, k) / quadratic - shares[j] * share)),
      ),
    };
  });
}

/** Kriging's leave-one-out residuals; undefined where K will not factorise. */
export function looResiduals(sample: Sample, process: GaussianProcess): Float64Array | undefined {
  return withScratch(() => {
    const factors = factorise(sample, process);
    if (!factors) return undefined;
    const system = new KrigingSystem(invertTransposed(factors.lower), factors.trend);
    return multiplied(system.solve(sample.y), system.looVariances());
  });
}
