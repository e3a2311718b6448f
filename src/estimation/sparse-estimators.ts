import { cholesky, solve } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import { NumericalError } from '../numerics/numerical-error';
import { dot, multiplied, plus, range, sum } from '../numerics/vectors';

// The estimators where S cannot be held. docs/large-tables.md says how near they come to the exact ones.

/** Sites with nearly the same ρ² share their weights. */
const LEVELS_A_DECADE = 10;

/**
 * At large λ the stable estimator is ρ²(x) times a mean of eᵢ²/uᵢ. The rows that are as isolated as a site test the
 * scale that matters there, so each counts min(uᵢ/ρ², ρ²/uᵢ)² times its `counted`. Returns the weights γ of the eᵢ².
 */
export function isolationWeights(
  variances: Float64Array,
  counted: Float64Array,
  sites: { errorVariances: Float64Array; weights: Float64Array },
): Float64Array {
  const masses = new Map<number, number>();
  sites.errorVariances.forEach((rho2, k) => {
    const level = Math.round(LEVELS_A_DECADE * Math.log10(rho2));
    masses.set(level, (masses.get(level) ?? 0) + rho2 * sites.weights[k]);
  });
  let shares: Float64Array = new Float64Array(variances.length);
  for (const [level, mass] of masses) {
    const rho2 = 10 ** (level / LEVELS_A_DECADE);
    const own = variances.map((u, i) => counted[i] * Math.min(u / rho2, rho2 / u) ** 2);
    shares = plus(shares, own, mass / sum(own));
  }
  return shares.map((share, i) => share / variances[i]);
}

/** With D = 2Q∘Q on one patch of rows, p = D⁻¹(e∘e) and q = D⁻¹u. */
export interface PatchSums {
  up: number;
  uq: number;
  /** Σ eᵢ²/uᵢ */
  surprise: number;
  rows: number;
  /** 2(g∘g)ᵀp and 2(g∘g)ᵀq for each of the patch's sites. */
  gp: number[];
  gq: number[];
}

/** Under a smooth model, Q among near rows is a small difference of large numbers, and may keep only a few digits. */
const RIDGES = [0, 1e-6, 1e-4, 1e-2, 1, 100];

/** `covariances` holds Q, then a row g(x) for each site. The solves are scaled by 1/uᵢuⱼ, as the exact ones are. */
export function patchSums(covariances: Matrix, residuals: Float64Array): PatchSums {
  const n = residuals.length;
  const u = residuals.map((_, i) => covariances.get(i, i));
  const factor = Matrix.allocate(n, n);
  const surprises = residuals.map((e, i) => (e * e) / u[i]);
  const factorises = (ridge: number): boolean => {
    for (const i of range(n)) factor.row(i).set(u.map((uj, j) => (2 * covariances.get(i, j) ** 2) / (u[i] * uj)));
    return cholesky(factor.addToDiagonal(ridge), RIDGES[1] / 2);
  };
  if (!RIDGES.some(factorises)) throw new NumericalError('the moments of its residuals are lost in rounding');
  const [p, q] = [surprises, u.map(() => 1)].map((right) => solve(factor, right).map((x, i) => x / u[i]));
  const squares = range(covariances.rows - n).map((k) => multiplied(covariances.row(n + k), covariances.row(n + k)));
  return {
    ...{ up: dot(u, p), uq: dot(u, q), surprise: sum(surprises), rows: n },
    gp: squares.map((g) => 2 * dot(g, p)),
    gq: squares.map((g) => 2 * dot(g, q)),
  };
}

export interface Patched {
  sums: PatchSums[];
  /** Each patch's sites, as indexes into the two vectors below. */
  sitesOf: number[][];
  errorVariances: Float64Array;
  weights: Float64Array;
}

/**
 * BLP and BLUP with S ≈ uuᵀ + blockdiag(2Q∘Q), and with g(x) kept on the site's own patch. By Sherman and Morrison
 * each is σ²ρ² + 2(g∘g)ᵀ(p − σ²q), with σ² = Σuᵀp / (1 + Σuᵀq) for BLP, and without the 1 for BLUP. One patch is exact.
 */
export function patchedEstimates({ sums, sitesOf, errorVariances, weights }: Patched): { blp: number; blup: number } {
  const [up, uq] = [sum(sums.map((own) => own.up)), sum(sums.map((own) => own.uq))];
  const integral = (variance: number): number => {
    const map = errorVariances.map((rho2) => variance * rho2);
    sums.forEach(({ gp, gq }, t) =>
      sitesOf[t].forEach((site, k) => (map[site] = Math.max(map[site] + gp[k] - variance * gq[k], 0))),
    );
    return dot(map, weights);
  };
  return { blp: integral(up / (1 + uq)), blup: integral(up / uq) };
}
