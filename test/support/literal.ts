import { Matrix, inverse, solve } from 'ml-matrix';
import type { GaussianProcess } from '../../src/study/model-types';
import type { Trend } from '../../src/model/names';

// The paper's formulas as written, on ml-matrix. Slow, and independent of the product's own numerics.

export const PSI = {
  matern12: (s: number) => Math.exp(-s),
  matern32: (s: number) => (1 + Math.sqrt(3) * s) * Math.exp(-Math.sqrt(3) * s),
  matern52: (s: number) => (1 + Math.sqrt(5) * s + (5 * s * s) / 3) * Math.exp(-Math.sqrt(5) * s),
  gaussian: (s: number) => Math.exp(-s * s),
  'inverse-multiquadric': (s: number) => 1 / (1 + s * s),
};

export function distance(a: number[], b: number[], scale?: number[]) {
  let square = 0;
  for (let j = 0; j < a.length; j++) square += ((a[j] - b[j]) * (scale?.[j] ?? 1)) ** 2;
  return Math.sqrt(square);
}

export function cross({ kernel, theta, shape }: GaussianProcess, a: number[][], b: number[][]) {
  return new Matrix(a.map((x) => b.map((z) => PSI[kernel](theta * distance(x, z, shape)))));
}

export function gram(process: GaussianProcess, rows: number[][]) {
  return cross(process, rows, rows).add(Matrix.eye(rows.length).mul(process.nugget));
}

export function trendRow(trend: Trend, x: number[]) {
  return trend === 'none' ? [] : trend === 'constant' ? [1] : [1, ...x];
}

/** W (rows × sites) from the bordered system. */
export function borderedWeights(k: Matrix, right: Matrix, trend: Trend, rows: number[][], sites: number[][]) {
  const [n, p] = [rows.length, trendRow(trend, rows[0]).length];
  if (p === 0) return solve(k, right);
  const h = new Matrix(rows.map((x) => trendRow(trend, x)));
  const system = Matrix.zeros(n + p, n + p)
    .setSubMatrix(k, 0, 0)
    .setSubMatrix(h, 0, n)
    .setSubMatrix(h.transpose(), n, 0);
  const targets = Matrix.zeros(n + p, sites.length)
    .setSubMatrix(right, 0, 0)
    .setSubMatrix(new Matrix(sites.map((x) => trendRow(trend, x))).transpose(), n, 0);
  return solve(system, targets).subMatrix(0, n - 1, 0, sites.length - 1);
}

export function krigingWeights(process: GaussianProcess, rows: number[][], sites: number[][]) {
  return borderedWeights(gram(process, rows), cross(process, rows, sites), process.trend, rows, sites);
}

/** R from n real refits. */
export function refitResiduals(weights: (rows: number[][], sites: number[][]) => Matrix, rows: number[][]) {
  const r = Matrix.eye(rows.length);
  rows.forEach((row, j) =>
    weights(rows.toSpliced(j, 1), [row])
      .getColumn(0)
      .forEach((w, i) => r.set(i < j ? i : i + 1, j, -w)),
  );
  return r;
}

const squared = (m: Matrix) => m.clone().mul(m);

function moments(process: GaussianProcess, rows: number[][], sites: number[][], w: Matrix, r: Matrix) {
  const [big, small] = [gram(process, rows), cross(process, rows, sites)];
  const q = r.transpose().mmul(big).mmul(r);
  const u = Matrix.columnVector(q.diag());
  const kw = big.mmul(w);
  const rho2 = Matrix.rowVector(kw.clone().sub(small).sub(small).mul(w).sum('column')).add(1 + process.nugget);
  const c = u.mmul(rho2).add(squared(r.transpose().mmul(small.clone().sub(kw))).mul(2));
  return { u, s: u.mmul(u.transpose()).add(squared(q).mul(2)), c, rho2 };
}

function trendCoefficients(process: GaussianProcess, rows: number[][], y: Matrix) {
  const h = new Matrix(rows.map((x) => trendRow(process.trend, x)));
  const weighted = h.transpose().mmul(inverse(gram(process, rows)));
  return solve(weighted.mmul(h), weighted.mmul(y));
}

export interface LiteralCase {
  rows: number[][];
  y: number[];
  sites: number[][];
  mu: number[];
  w: Matrix;
  r: Matrix;
  assumed: (GaussianProcess & { weight?: number })[];
  shrinkage: number;
}

export function literalEstimates({ rows, y, sites, mu, w, r, assumed, shrinkage }: LiteralCase) {
  const responses = Matrix.columnVector(y);
  const mix = (parts: Matrix[]) =>
    parts.map((part, t) => part.clone().mul(assumed[t].weight ?? 1)).reduce((a, b) => a.add(b));
  const { trend } = assumed[0];
  const tau = trend === 'none' ? undefined : mix(assumed.map((process) => trendCoefficients(process, rows, responses)));
  const trendAt = (points: number[][]) =>
    tau ? new Matrix(points.map((x) => trendRow(trend, x))).mmul(tau) : Matrix.zeros(points.length, 1);
  const missed = trendAt(sites)
    .sub(w.transpose().mmul(trendAt(rows)))
    .to1DArray();
  const e2 = squared(r.transpose().mmul(responses.clone().sub(trendAt(rows)))).transpose();

  const parts = assumed.map((process) => moments(process, rows, sites, w, r));
  const [u, s, c, rho2] = (['u', 's', 'c', 'rho2'] as const).map((name) => mix(parts.map((part) => part[name])));
  const weightsFor = (system: Matrix) => {
    const [beta, v] = [solve(system, c), solve(system, u)];
    return { beta, unbiased: beta.clone().add(v.mmul(rho2.clone().sub(u.transpose().mmul(beta))).div(u.dot(v))) };
  };
  const integral = (beta: Matrix) =>
    e2
      .mmul(beta)
      .to1DArray()
      .reduce((total, value, i) => total + mu[i] * (Math.max(value, 0) + missed[i] ** 2), 0);
  const plain = weightsFor(s);
  const stable =
    shrinkage > 0 ? weightsFor(s.clone().add(Matrix.diag(squared(u).to1DArray()).mul(2 * shrinkage))) : plain;
  return {
    loo: squared(r.transpose().mmul(responses)).mean(),
    blp: integral(plain.beta),
    blup: integral(plain.unbiased),
    stable: integral(stable.unbiased),
  };
}
