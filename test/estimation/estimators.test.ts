import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { StudySettings } from '../../src/study/types';
import type { GaussianProcess } from '../../src/study/model-types';
import { ESTIMATORS } from '../../src/model/names';
import { TRENDS } from '../../src/model/names';
import { KERNELS } from '../../src/numerics/kernel-names';
import { sum } from '../../src/numerics/vectors';
import { resultOf } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, toCsv } from '../support/designs';
import { krigingWeights, literalEstimates, refitResiduals } from '../support/literal';

const rows = makeDesign('packing', 19, 2, 1);
const y = rows.map(([a, b]) => 3 + Math.sin(7 * a) * b + a);
// More than a tile, and an odd number.
const sites = makeDesign('random', 301, 2, 2);
const weights = sites.map(([a]) => 0.2 + a);
const FILES = { 'sites.csv': toCsv(sites, weights) };
const BASE: StudySettings = { scaling: 'none', domain: { file: 'sites.csv', weight: 'y' } };

function literal(predictor: GaussianProcess, assumed: (GaussianProcess & { weight?: number })[], shrinkage: number) {
  const w = krigingWeights(predictor, rows, sites);
  const r = refitResiduals((kept, at) => krigingWeights(predictor, kept, at), rows);
  return {
    w,
    r,
    ...literalEstimates({
      rows,
      y,
      sites,
      mu: weights.map((weight) => weight / sum(weights)),
      w,
      r,
      assumed,
      shrinkage,
    }),
  };
}

async function winnerOf(settings: StudySettings, files = {}) {
  return (await resultOf(toCsv(rows, y), { ...BASE, ...settings }, { ...FILES, ...files })).ranking[0];
}

const process = fc.record({
  kernel: fc.constantFrom(...KERNELS),
  theta: fc.integer({ min: 4, max: 12 }),
  shape: fc.constantFrom([1, 1], [0.7, 1.5]),
  trend: fc.constantFrom(...TRENDS),
  nugget: fc.constantFrom(0, 0.03),
});

it('every estimator equals the literal formulas', async () => {
  const property = fc.asyncProperty(
    process,
    process,
    fc.constantFrom(0, 0.3, 5),
    async (predictor, assumed, shrinkage) => {
      const row = await winnerOf({
        predictors: [{ family: 'kriging', ...predictor }],
        assumed: { ...assumed },
        shrinkage,
      });
      const expected = literal(predictor, [assumed], shrinkage);
      for (const name of ESTIMATORS) expectClose(row[name], expected[name], 1e-8);
      expect(row.estimate).toBe(row.stable);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

it('an assumed mixture mixes the moments', async () => {
  const property = fc.asyncProperty(process, process, process, async (predictor, first, second) => {
    const { trend } = first;
    const parts = [
      { ...first, weight: 0.25 },
      { ...second, trend, weight: 0.75 },
    ];
    const mixture = parts.map(({ kernel, theta, shape, nugget, weight }) => ({
      kernel,
      theta,
      shape,
      nugget,
      weight: 4 * weight,
    }));
    const row = await winnerOf({
      predictors: [{ family: 'kriging', ...predictor }],
      assumed: { trend, mixture },
      shrinkage: 1,
    });
    const expected = literal(predictor, parts, 1);
    for (const name of ESTIMATORS) expectClose(row[name], expected[name], 1e-8);
  });
  await fc.assert(property, { seed: 2, numRuns: 10 });
});

const SIMPLE: GaussianProcess = { kernel: 'matern32', theta: 6, shape: [1, 1], trend: 'none', nugget: 0 };
const ASSUMED: GaussianProcess = { ...SIMPLE, kernel: 'matern52', trend: 'constant' };

it("the user's own W and R give the same estimates, whichever way W is written", async () => {
  const expected = literal(SIMPLE, [ASSUMED], 1);
  const text = (matrix: typeof expected.w) => matrix.to2DArray().join('\n');
  const settings: StudySettings = {
    predictors: [{ family: 'external', weights: 'w.csv', residuals: 'r.csv' }],
    assumed: ASSUMED,
    shrinkage: 1,
  };
  for (const w of [expected.w, expected.w.transpose()]) {
    const row = await winnerOf(settings, { 'w.csv': text(w), 'r.csv': text(expected.r) });
    for (const name of ESTIMATORS) expectClose(row[name], expected[name], 1e-8);
  }
  await expect(winnerOf(settings, { 'w.csv': text(expected.r), 'r.csv': text(expected.r) })).rejects.toThrow(
    'w.csv: W is 19 × 19, but it must be 19 × 301',
  );
  await expect(
    winnerOf(settings, { 'w.csv': text(expected.w), 'r.csv': text(expected.r.clone().mul(2)) }),
  ).rejects.toThrow('It must be 1');
});

it('a predictor given as an object gets its residuals from refits, and a test error', async () => {
  const custom = [
    {
      name: 'Mine',
      weights: (kept: number[][], at: number[][]) => krigingWeights(SIMPLE, kept, at).transpose().to2DArray(),
    },
  ];
  const settings: StudySettings = {
    ...BASE,
    predictors: [{ family: 'kriging', ...SIMPLE }],
    assumed: ASSUMED,
    test: 'sites.csv',
  };
  const { ranking } = await resultOf(toCsv(rows, y), settings, FILES, { custom });
  expect(ranking.map(({ label }) => label)).toContain('Mine');
  for (const name of [...ESTIMATORS, 'testMse'] as const) expectClose(ranking[0][name]!, ranking[1][name]!, 1e-8);
});

it('a singular S acts as its pseudo-inverse', async () => {
  // A line through four rows leaves two degrees of freedom, so S has rank three.
  const settings: StudySettings = {
    predictors: [{ family: 'polynomial', degree: 1 }],
    assumed: { ...ASSUMED, shape: [1] },
  };
  const [{ blup }] = (await resultOf('x,y\n0,1\n0.2,3\n0.7,2\n1,5\n', settings)).ranking;
  const [{ stable: limit }] = (await resultOf('x,y\n0,1\n0.2,3\n0.7,2\n1,5\n', { ...settings, shrinkage: 1e-7 }))
    .ranking;
  expectClose(blup, limit, 1e-4);
});
