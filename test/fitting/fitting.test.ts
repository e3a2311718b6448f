import { CholeskyDecomposition, Matrix as Plain, determinant, inverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import type { GaussianProcess } from '../../src/study/types';
import { KERNELS } from '../../src/numerics/kernel-names';
import { pointsFrom } from '../../src/numerics/points';
import { dot, range } from '../../src/numerics/vectors';
import { scalesOf } from '../../src/predictors/kriging';
import { fitProcess } from '../../src/fitting/fit';
import { likelihood, likelihoodSlopes } from '../../src/fitting/likelihood';
import { refitInFolds } from '../../src/fitting/optimism';
import { thetaByCoverage, thetaByLoo } from '../../src/fitting/theta-rules';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows } from '../support/designs';
import { PSI, distance, gram, krigingWeights, refitResiduals, trendRow } from '../support/literal';

const rows = makeDesign('latin', 21, 2, 1);
const y = rows.map(([a, b]) => Math.sin(9 * a) + b * b);
const sample = { rows: pointsFrom(rows), y: Float64Array.from(y) };
const FREE = { kernel: 'matern52', trend: 'constant', theta: 'fitted', shape: 'fitted', nugget: 'fitted' } as const;

describe.each(KERNELS)('the restricted likelihood of %s', (kernel) => {
  const process: GaussianProcess = { kernel, theta: 1, shape: [5, 3], trend: 'linear', nugget: 0.02 };

  it('changes as its formula does', () => {
    const literal = (model: GaussianProcess) => {
      const k = gram(model, rows);
      const h = new Plain(rows.map((x) => trendRow(model.trend, x)));
      const weighted = inverse(k).mmul(h);
      const normal = h.transpose().mmul(weighted);
      const m = inverse(k).sub(weighted.mmul(inverse(normal)).mmul(weighted.transpose()));
      return (
        -(
          18 * Math.log(Plain.rowVector(y).mmul(m).dot(Plain.rowVector(y))) +
          Math.log(determinant(k) * determinant(normal))
        ) / 2
      );
    };
    const other = { ...process, theta: 1.7, nugget: 0.2 };
    expectClose(
      likelihood(sample, process).logLikelihood - likelihood(sample, other).logLikelihood,
      literal(process) - literal(other),
      1e-8,
    );
  });

  it('has the gradient of finite differences', () => {
    const moved = (j: number, step: number) => {
      const [a, b, nugget] = [...process.shape, process.nugget].map((value, k) => value * Math.exp(k === j ? step : 0));
      return -likelihood(sample, { ...process, shape: [a, b], nugget }).logLikelihood;
    };
    const { value, gradient } = likelihoodSlopes(sample, process);
    expectClose(value, moved(0, 0), 1e-10);
    expectClose(
      gradient,
      range(3).map((j) => (moved(j, 1e-5) - moved(j, -1e-5)) / 2e-5),
      1e-6,
    );
  });
});

it('a fit recovers the ranges and the nugget that a sample was drawn with', () => {
  const truth: GaussianProcess = { kernel: 'matern52', theta: 1, shape: [12, 3], trend: 'constant', nugget: 0.05 };
  const many = makeDesign('random', 400, 2, 2);
  const draw = new CholeskyDecomposition(gram(truth, many)).lowerTriangularMatrix.mmul(
    Plain.columnVector(many.map(normalDraws(1))),
  );
  const { process } = fitProcess({
    sample: { rows: pointsFrom(many), y: Float64Array.from(draw.to1DArray()) },
    request: FREE,
  });
  scalesOf(process).forEach((scale, j) => expectClose(scale, truth.shape[j], 0.3));
  expectClose(Math.log(process.nugget), Math.log(truth.nugget), 0.25);
});

it('θ by likelihood and θ by LOO each beat a fine scan', () => {
  const base: GaussianProcess = { kernel: 'matern32', theta: 1, shape: [1, 1], trend: 'constant', nugget: 0.001 };
  const scan = range(30).map((k) => 0.3 * 1.2 ** k);
  const loo = (theta: number) =>
    Plain.rowVector(y)
      .mmul(refitResiduals((kept, at) => krigingWeights({ ...base, theta }, kept, at), rows))
      .norm();
  const logLikelihood = (theta: number) => likelihood(sample, { ...base, theta }).logLikelihood;
  expect(loo(thetaByLoo({ sample, process: base }))).toBeLessThanOrEqual(Math.min(...scan.map(loo)) * (1 + 1e-6));
  expect(logLikelihood(fitProcess({ sample, request: { ...base, theta: 'fitted' } }).process.theta)).toBeGreaterThan(
    Math.max(...scan.map(logLikelihood)) - 0.01,
  );
});

it.each(KERNELS)('the coverage rule gives %s a correlation of 0.25 at the widest fifth neighbour', (kernel) => {
  const sites = sobolRows(200, 2);
  const theta = thetaByCoverage({
    sample,
    sites: { points: pointsFrom(sites) },
    process: { kernel, theta: 1, shape: [1, 1], trend: 'none', nugget: 0 },
  });
  const widest = Math.max(...sites.map((site) => rows.map((row) => distance(site, row)).sort((a, b) => a - b)[4]));
  expect(PSI[kernel](theta * widest)).toBeCloseTo(0.25, 8);
});

it('refitting in folds finds the optimism that full refits without each row find', () => {
  const wide = makeDesign('latin', 12, 4, 3);
  const responses = wide.map(([a, b, c]) => Math.sin(4 * a) + b * c);
  const request = { ...FREE, nugget: 0 };
  const sampleOf = (points: number[][], values: number[]) => ({
    rows: pointsFrom(points),
    y: Float64Array.from(values),
  });
  const whole = sampleOf(wide, responses);
  const { flattered, refitted } = refitInFolds({ sample: whole, fit: fitProcess({ sample: whole, request }) });
  const honest = wide.map((row, i) => {
    const [kept, values] = [wide.toSpliced(i, 1), responses.toSpliced(i, 1)];
    return (
      responses[i] -
      dot(
        krigingWeights(fitProcess({ sample: sampleOf(kept, values), request }).process, kept, [row]).getColumn(0),
        values,
      )
    );
  });
  expect(dot(honest, honest)).toBeGreaterThan(1.5 * dot(flattered, flattered));
  expectClose(dot(refitted, refitted), dot(honest, honest), 0.15);
});
