import { place, type Coordinate } from '../model/coordinates';
import { NumericalError } from '../numerics/numerical-error';
import { Matrix } from '../numerics/matrix';
import { orthonormalise } from '../numerics/orthonormal';
import type { Points } from '../numerics/points';
import { addProduct, product, rowSquares, times, transposeTimes } from '../numerics/products';
import { mean, multiplied, plus, shifted, sum } from '../numerics/vectors';
import { evaluateBasis, polynomialBasis, termCount, type LegendreBasis } from '../model/legendre';
import type { LinearPredictor } from '../model/linear-predictor';
import { countsOf, type Counted } from '../model/replicates';
import type { PolynomialPrior } from './recipe';

/** Least squares on all terms up to a total degree. Degree 0 is the mean. */
export function polynomial(rows: Counted, coordinates: Coordinate[], degree: number): LinearPredictor {
  const terms = termCount(coordinates.length, degree);
  const count = sum(countsOf(rows));
  if (terms >= count) throw new NumericalError(`its ${terms} terms need more than ${count} rows`);
  return regression(rows, coordinates, polynomialBasis(place(coordinates, rows), degree));
}

/**
 * The paper's posterior mean, for Legendre polynomials √(2k + 1)·Pₖ that are orthonormal on [0, 1].
 * A term's prior variance is Πⱼ priorVariance · decay^−degreeⱼ.
 */
export function bayesianPolynomial(
  rows: Counted,
  coordinates: Coordinate[],
  { terms, priorVariance, decay, noise }: PolynomialPrior,
): LinearPredictor {
  const half = coordinates.map(() => 0.5);
  const priorOf = (term: number[]): number =>
    term.reduce((total, k) => total * priorVariance * decay ** -k * (2 * k + 1), 1);
  return regression(
    rows,
    coordinates,
    { centre: half, halfWidth: half, degrees: terms },
    terms.map((term) => noise / priorOf(term)),
  );
}

/** Minimises ‖y − Φβ‖² + Σ penaltiesₖ βₖ². With the hat matrix H, the residuals are (y − Hy)ᵢ / (1 − Hᵢᵢ / countᵢ). */
function regression(
  rows: Counted,
  coordinates: Coordinate[],
  terms: LegendreBasis,
  penalties?: number[],
): LinearPredictor {
  const n = rows.count;
  const p = terms.degrees.length;
  const features = (sites: Points): Matrix => evaluateBasis(terms, place(coordinates, sites));
  const counts = countsOf(rows);
  const roots = counts.map(Math.sqrt);
  const atRows = features(rows).scaleRows(roots).transposed();
  const stacked = Matrix.zeros(p, penalties ? n + p : n);
  for (let k = 0; k < p; k++) {
    stacked.row(k).set(atRows.row(k));
    if (penalties) stacked.set(k, n + k, Math.sqrt(penalties[k]));
  }
  const { basis: wholeBasis, transform } = orthonormalise(stacked);
  // H = spreadingᵀ · basis. They differ only where a setting's mean counts for several rows.
  const scaled = (factors: Float64Array): Matrix => {
    const own = wholeBasis.block(0, 0, wholeBasis.rows, n);
    return rows.counts ? own.transposed().scaleRows(factors).transposed() : own;
  };
  const [basis, spreading] = [roots, roots.map((root) => 1 / root)].map(scaled);
  const inflation = rowSquares(spreading.transposed()).map((leverage) => {
    if (!(leverage < 1 - 1e-9)) throw new NumericalError('its terms cannot be fitted once a row is left out');
    return 1 / (1 - leverage);
  });

  // Least squares reproduces a constant, so taking the mean out first costs nothing and saves digits.
  const offsetOf = (values: Float64Array): number => (penalties ? 0 : mean(values));
  const coefficients = (values: Float64Array): Float64Array => {
    const beta = transposeTimes(transform, times(basis, shifted(values, -offsetOf(values))));
    beta[0] += offsetOf(values);
    return beta;
  };

  return {
    jitter: 0,
    deviationGains: inflation,
    features,
    coefficients,
    residuals(values) {
      const centred = shifted(values, -offsetOf(values));
      return multiplied(plus(centred, transposeTimes(spreading, times(basis, centred)), -1), inflation);
    },
    applyTo(lower) {
      const projected = product(basis, lower, { right: 'lower' });
      const weights = product(transform, projected, { transposeLeft: true });
      return {
        residuals: addProduct(lower.copy(), spreading, projected, { transposeLeft: true, factor: -1 }).scaleRows(
          inflation,
        ),
        addWeights: (target, features, factor) => addProduct(target, features, weights, { factor }),
      };
    },
    formula: (values) => [
      { weight: 1, coordinates, terms: [{ kind: 'legendre', ...terms, coefficients: [...coefficients(values)] }] },
    ],
  };
}
