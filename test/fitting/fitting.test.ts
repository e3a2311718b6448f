import { CholeskyDecomposition, Matrix as Plain, determinant, inverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import type { GaussianProcess } from '../../src/study/model-types';
import { KERNELS } from '../../src/numerics/kernel-names';
import { pointsFrom } from '../../src/numerics/points';
import { mean, range } from '../../src/numerics/vectors';
import { fitModel } from '../../src/fitting/fit';
import { FreeParameters } from '../../src/fitting/free-parameters';
import { likelihood } from '../../src/fitting/likelihood';
import { shorteningByCoverage, shorteningByLoo } from '../../src/fitting/range-rules';
import type { KrigingModel } from '../../src/study/model-types';
import { modelOf, spellingOf } from '../../src/study/translate';
import { frameFor, sampleOf } from '../support/models';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows } from '../support/designs';
import { PSI, distance, gram, krigingWeights, refitResiduals, trendRow } from '../support/literal';

const rows = makeDesign('latin', 21, 2, 1);
const y = rows.map(([a, b]) => Math.sin(9 * a) + b * b);
const sample = sampleOf(rows, y);
const modelFor = (spelling: KrigingModel) => modelOf(spelling, frameFor(rows, y));
const logLikelihoodOf = (spelling: KrigingModel) => likelihood({ sample, model: modelFor(spelling) }).logLikelihood;

describe.each(KERNELS)('the restricted likelihood of %s', (kernel) => {
  const process: GaussianProcess = { kernel, theta: 1, shape: [5, 3], trend: 'linear', nugget: 0.02 };

  it('changes as its formula does', () => {
    const literal = (model: KrigingModel) => {
      const [a, low, span] = [model.responseBend ?? 1e-9, Math.min(...y), Math.max(...y) - Math.min(...y)];
      const inner = y.map((value) => (Math.expm1(a) * (value - low)) / span);
      const g = Plain.rowVector(inner.map((value) => (span * Math.log1p(value)) / a));
      const jacobian = mean(inner.map((value) => Math.log(Math.expm1(a) / a / (1 + value))));
      const k = gram(model, rows);
      const h = new Plain(rows.map((x) => trendRow(model.trend, x)));
      const weighted = inverse(k).mmul(h);
      const normal = h.transpose().mmul(weighted);
      const m = inverse(k).sub(weighted.mmul(inverse(normal)).mmul(weighted.transpose()));
      return 18 * jacobian - (18 * Math.log(g.mmul(m).dot(g)) + Math.log(determinant(k) * determinant(normal))) / 2;
    };
    const other = { ...process, theta: 1.7, nugget: 0.2, responseBend: 2 };
    expectClose(logLikelihoodOf(process) - logLikelihoodOf(other), literal(process) - literal(other), 1e-8);
  });

  it.each(['each', 'together'] as const)(
    'has the gradient of finite differences, with its ranges free %s',
    (ranges) => {
      const model = modelFor({
        ...process,
        bends: [1, 0],
        responseBend: -1,
        additive: { weights: [2, 0.3], shape: [4, 6] },
      });
      const parameters = new FreeParameters(sample, model, {
        ranges,
        noise: true,
        bends: true,
        responseBend: true,
        additive: ranges === 'each',
      });
      const { start } = parameters;
      const moved = (j: number, step: number) => parameters.cost(start.with(j, start[j] + step)).value;
      expect(start).toHaveLength(ranges === 'each' ? 10 : 5);
      expectClose(
        parameters.cost(start).gradient,
        start.map((_, j) => (moved(j, 1e-4) - moved(j, -1e-4)) / 2e-4),
        1e-6,
      );
    },
  );
});

describe('a fit recovers what a sample was drawn with', () => {
  const truth: GaussianProcess = { kernel: 'matern52', theta: 1, shape: [12, 3], trend: 'constant', nugget: 0.05 };
  const many = makeDesign('random', 400, 2, 2);
  const draw = new CholeskyDecomposition(gram(truth, many)).lowerTriangularMatrix
    .mmul(Plain.columnVector(many.map(normalDraws(1))))
    .to1DArray();
  const fitted = (points: number[][], values: number[], more = {}) =>
    spellingOf(
      fitModel({
        sample: sampleOf(points, values),
        model: modelOf({ ...truth, shape: [1, 1], nugget: 1 }, frameFor(points, values)),
        freedom: { ranges: 'each', noise: true, ...more },
      }).model,
    );

  it('the ranges and the nugget', () => {
    const { theta, shape, nugget } = fitted(many, draw);
    shape.forEach((ratio, j) => expectClose(theta * ratio, truth.shape[j], 0.3));
    expectClose(Math.log(nugget), Math.log(truth.nugget), 0.25);
  });

  it('the logarithms that undo an exponential input and an exponential response', () => {
    const { bends, responseBend } = fitted(
      many.map(([a, b]) => [Math.exp(3 * a), b]),
      draw.map(Math.exp),
      { bends: true, responseBend: true },
    );
    expectClose(bends![0], 3, 0.15);
    expectClose(responseBend!, Math.max(...draw) - Math.min(...draw), 0.1);
  });
});

it('θ by likelihood and θ by LOO each beat a fine scan', () => {
  const base: GaussianProcess = { kernel: 'matern32', theta: 1, shape: [1, 1], trend: 'constant', nugget: 0.001 };
  const scan = range(30).map((k) => 0.3 * 1.2 ** k);
  const loo = (theta: number) =>
    Plain.rowVector(y)
      .mmul(refitResiduals((kept, at) => krigingWeights({ ...base, theta }, kept, at), rows))
      .norm();
  const logLikelihood = (theta: number) => logLikelihoodOf({ ...base, theta });
  expect(loo(shorteningByLoo({ sample, model: modelFor(base) }))).toBeLessThanOrEqual(
    Math.min(...scan.map(loo)) * (1 + 1e-6),
  );
  expect(
    logLikelihood(spellingOf(fitModel({ sample, model: modelFor(base), freedom: { ranges: 'together' } }).model).theta),
  ).toBeGreaterThan(Math.max(...scan.map(logLikelihood)) - 0.01);
});

it.each(KERNELS)('the coverage rule gives %s a correlation of 0.25 at the widest fifth neighbour', (kernel) => {
  const sites = sobolRows(200, 2);
  const theta = shorteningByCoverage({
    sample,
    sites: { points: pointsFrom(sites) },
    model: modelFor({ kernel, theta: 1, shape: [1, 1], trend: 'none', nugget: 0 }),
  });
  const widest = Math.max(...sites.map((site) => rows.map((row) => distance(site, row)).sort((a, b) => a - b)[4]));
  expect(PSI[kernel](theta * widest)).toBeCloseTo(0.25, 8);
});
