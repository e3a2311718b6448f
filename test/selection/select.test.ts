import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { StudySettings } from '../../src/study/types';
import { ESTIMATORS } from '../../src/model/names';
import { dot, range, variance } from '../../src/numerics/vectors';
import { simplexMinimum } from '../../src/selection/candidates/simplex';
import type { Result } from '../../src/verdict/result';
import type { Progress } from '../../src/selection/summaries';
import type { Snapshot } from '../../src/insight/views';
import { processKeys } from '../../src/study/translate';
import { resultOf, unitCube } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { spill } from '../support/functions';

const bumps = ([a, b]: number[]) => Math.exp(-9 * ((a - 0.3) ** 2 + (b - 0.6) ** 2)) + 0.4 * Math.sin(6 * a * b);
const rows = makeDesign('packing', 40, 2, 1);
const table = toCsv(rows, rows.map(bumps));
const testRows = sobolRows(1000, 2, 9);
const FILES = { 'test.csv': toCsv(testRows, testRows.map(bumps)) };
const codes = (result: Result) => result.problems.map(({ code }) => code);
const GRID: StudySettings['predictors'] = [
  { family: 'kriging', kernel: 'matern32', trend: 'none', theta: { from: 1, to: 20, steps: 20 } },
];

describe('with no settings', async () => {
  const result = await resultOf(table);
  const [winner] = result.ranking;

  it('offers every family, ranks by the estimate, and leaves the mean far behind', () => {
    expect(result.ranking.map(({ predictor }) => predictor.family)).toEqual(
      expect.arrayContaining(['kriging', 'polynomial', 'spline', 'idw', 'mean']),
    );
    const estimates = result.ranking.map(({ estimate }) => estimate);
    expect(estimates).toEqual(estimates.toSorted((a, b) => a - b));
    expect(new Set(result.ranking.map(({ id }) => id)).size).toBe(result.ranking.length);
    expect(result.ranking.find(({ id }) => id === 'mean')).toMatchObject({ tied: false, q2: expect.closeTo(0, 0) });
    expect(winner).toMatchObject({ tied: false, sites: 4096, rmse: Math.sqrt(winner.estimate) });
    expectClose(winner.q2, 1 - winner.estimate / variance(rows.map(bumps)), 1e-12);
  });

  it('lists a model once, even if its bends come out as none', async () => {
    const even = range(40).map((i) => [2, 3].map((prime) => ((i + 1) * Math.sqrt(prime)) % 1));
    const { ranking } = await resultOf(
      toCsv(
        even,
        even.map(([a, b]) => Math.sin(9 * a) + Math.sin(9 * b) / 2),
      ),
    );
    expect(ranking.map(({ id }) => id)).not.toContain('kriging/matern52/bent/0');
    expect(new Set(ranking.map(({ predictor }) => JSON.stringify(predictor))).size).toBe(ranking.length);
  });

  it('is nearer the true error than plain LOO, and a test file changes nothing else', async () => {
    const tested = await resultOf(table, { test: 'test.csv' }, FILES);
    const truth = tested.ranking[0].testMse!;
    expect(tested.ranking.map((row) => ({ ...row, testMse: undefined }))).toEqual(result.ranking);
    expect(Math.abs(Math.log(winner.estimate / truth))).toBeLessThan(Math.abs(Math.log(winner.loo / truth)));
    expect(truth).toBeGreaterThan(winner.interval[0]);
    expect(truth).toBeLessThan(winner.interval[1]);
  });

  it('gives predictors that can be copied into a study', async () => {
    const predictors = result.ranking.map(({ predictor }) => predictor);
    const again = await resultOf(table, {
      predictors,
      assumed: processKeys(result.assumed),
      integration: 'full',
    });
    expect(again.ranking).toHaveLength(predictors.length);
    expectClose(again.ranking.find(({ id }) => id.startsWith('1/'))!.stable, winner.stable, 1e-9);
  });

  it('does not depend on row order, units or offsets', async () => {
    const reversed = rows.toReversed();
    expect((await resultOf(toCsv(reversed, reversed.map(bumps)))).ranking).toEqual(result.ranking);
    const moved = await resultOf(
      toCsv(
        rows.map(([a, b]) => [a * 1e-6, 5e6 + 900 * b]),
        rows.map((row) => 1e5 + 1e3 * bumps(row)),
      ),
    );
    expect(moved.ranking[0].id).toBe(winner.id);
    expectClose(moved.ranking[0].estimate, 1e6 * winner.estimate, 5e-3);
  });

  it('streams early rankings, with progress that never falls', async () => {
    const [partials, progress]: [Snapshot[], Progress[]] = [[], []];
    await resultOf(
      table,
      {},
      {},
      { onPartial: (snapshot) => partials.push(snapshot), onProgress: (step) => progress.push(step) },
    );
    expect(partials[0]).toMatchObject({
      final: false,
      result: { ranking: expect.arrayContaining([expect.objectContaining({ sites: 512 })]) },
    });
    const fractions = progress.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toSatisfy((last: number) => last > 0.5 && last < 1);
  });
});

it('finds the noise, and reports the error against a new observation', async () => {
  const [design, noise] = [makeDesign('latin', 200, 2, 2), normalDraws(5)];
  const { ranking, assumed, verdict } = await resultOf(
    toCsv(
      design,
      design.map((row) => bumps(row) + 0.1 * noise()),
    ),
  );
  expect(assumed.nugget).toBeGreaterThan(0);
  expectClose(ranking[0].estimate * ranking[0].noiseShare!, 0.01, 0.25);
  expect(verdict.join()).toContain('noise');
});

describe('adaptive integration', () => {
  const design = makeDesign('packing', 80, 2, 3);
  const sortedGrid = range(70 * 70).map((k) => [Math.floor(k / 70) / 69, (k % 70) / 69]);

  it.each([
    ['a box', unitCube(2)],
    ['a sorted grid', { domain: { file: 'grid.csv' } }],
  ])('agrees with full integration on %s', async (_, domain) => {
    const under = (integration: 'full' | 'adaptive') =>
      resultOf(
        toCsv(design, design.map(spill)),
        { ...domain, predictors: GRID, rankBy: 'blp', integration },
        { 'grid.csv': toCsv(sortedGrid) },
      );
    const [full, adaptive] = [await under('full'), await under('adaptive')];
    const exact = (id: string) => full.ranking.find((row) => row.id === id)!;
    expect(adaptive.ranking[0].blp).toBe(exact(adaptive.ranking[0].id).blp);
    expectClose(adaptive.ranking[0].blp, full.ranking[0].blp, 0.005);
    for (const row of adaptive.ranking) expectClose(row.blp, exact(row.id).blp, 0.1);
    expect(adaptive.ranking.filter(({ sites }) => sites === 512).length).toBeGreaterThan(8);
  });
});

describe('a study', () => {
  it.each(ESTIMATORS)('with its own list is ranked by %s alone, which is then the estimate', async (rankBy) => {
    const { ranking } = await resultOf(table, { predictors: [...GRID, { family: 'mean' }], rankBy });
    expect(ranking.map(({ estimate }) => estimate)).toEqual(ranking.map((row) => row[rankBy]).sort((a, b) => a - b));
  });

  it('marks near neighbours as tied, and not distant ones', async () => {
    const { ranking } = await resultOf(table, { predictors: [{ family: 'kriging', theta: [2, 2.01, 60] }] });
    expect(ranking.map(({ tied }) => tied)).toEqual([false, true, false]);
  });

  it('can narrow the search', async () => {
    const { ranking } = await resultOf(table, {
      search: { families: ['kriging'], kernels: ['matern32'], theta: [1, 2] },
    });
    expect(ranking.map(({ label }) => label).sort()).toEqual([
      'Kriging, Matérn 3/2, θ = 1',
      'Kriging, Matérn 3/2, θ = 2',
    ]);
  });

  it('can fit a shape and a nugget, or grid the nugget', async () => {
    const predictors: StudySettings['predictors'] = [
      { family: 'kriging', theta: 'fitted', shape: 'fitted', nugget: 'fitted' },
      { family: 'kriging', theta: 3, nugget: [0, 0.1] },
    ];
    const { ranking } = await resultOf(
      toCsv(
        rows,
        rows.map(([a, b]) => Math.sin(9 * a) + b),
      ),
      { predictors },
    );
    expect(ranking).toHaveLength(3);
    // The response is a wave in the first input and a straight line in the second.
    const [wavy, straight] = (ranking[0].predictor as { shape: number[] }).shape;
    expect(wavy / straight).toBeGreaterThan(10);
    expect(Math.hypot(wavy, straight)).toBeCloseTo(Math.SQRT2, 3);
    expect(ranking[0].estimate).toBeGreaterThanOrEqual(ranking[0].stable);
  });

  it('gets a grid that extends itself when it gives no θ', async () => {
    const result = await resultOf(table, { predictors: [{ family: 'kriging', kernel: 'matern12', trend: 'none' }] });
    const thetas = result.ranking.map(({ predictor }) => (predictor as { theta: number }).theta);
    // It starts with five values, and the error of this one keeps falling towards the flat end.
    expect(thetas.length).toBeGreaterThan(5);
    expect(thetas[0]).toBe(Math.min(...thetas));
    expect(codes(result)).not.toContain('theta-at-edge');
  });

  it('can ask for the optimal mixture, which beats its parts where they err in opposite ways', async () => {
    const predictors: StudySettings['predictors'] = [
      { family: 'polynomial', degree: 3 },
      { family: 'idw', power: 4 },
      { family: 'optimal-mixture' },
    ];
    const [{ predictor }] = (await resultOf(table, { predictors })).ranking;
    expect(predictor).toMatchObject({ family: 'mixture', components: { length: 2 } });
  });

  it('can weight assumed kernels by the data', async () => {
    const { assumed } = await resultOf(table, {
      predictors: GRID,
      assumed: { mixture: [{ kernel: 'matern12' }, { kernel: 'matern52' }, { kernel: 'inverse-multiquadric' }] },
    });
    expect(assumed.mixture?.map(({ kernel }) => kernel) ?? [assumed.kernel]).not.toContain('matern12');
  });

  it('can iterate until the winner is its own assumed model', async () => {
    const result = await resultOf(table, {
      predictors: GRID,
      assumed: { kernel: 'gaussian', theta: 30, iterate: true },
    });
    expect(result.assumed.kernel).toBe('matern32');
    expect(result.ranking[0].predictor).toMatchObject({ theta: result.assumed.theta });
  });
});

describe('warnings', () => {
  const noise = normalDraws(2);
  const spiked = rows.map((row, i) => bumps(row) + (i === 7 ? 30 : 0));
  const many = makeDesign('latin', 120, 2, 1);

  it.each<[string, string, StudySettings]>([
    ['no-better-than-mean', toCsv(many, many.map(noise)), {}],
    ['theta-at-edge', table, { predictors: [{ family: 'kriging', theta: [20, 30, 40] }] }],
    [
      'doubtful-assumed-model',
      toCsv(
        rows,
        rows.map(([a, b]) => Math.exp(-30 * ((a - 0.5) ** 2 + (b - 0.5) ** 2))),
      ),
      { predictors: [{ family: 'kriging', theta: 2 }], assumed: { kernel: 'gaussian', theta: 1 } },
    ],
    ['ill-conditioned', table, { predictors: [{ family: 'kriging', kernel: 'gaussian', theta: 0.1 }] }],
    [
      'few-rows-dominate',
      toCsv(
        rows,
        rows.map((row, i) => bumps(row) + ([7, 20, 31].includes(i) ? 1 : 0)),
      ),
      { predictors: [{ family: 'polynomial', degree: 4 }] },
    ],
    ['far-from-rows', table, { domain: { bounds: { x1: [0, 4] } } }],
    ['few-rows', toCsv(rows.slice(0, 6), spiked), {}],
    ['predictor-failed', table, { predictors: [{ family: 'polynomial', degree: [1, 9] }] }],
  ])('%s is given when it applies, and only then', async (code, text, settings) => {
    expect(codes(await resultOf(text, settings))).toContain(code);
    expect(codes(await resultOf(table, { predictors: [{ family: 'kriging', theta: 2 }] }))).not.toContain(code);
  });

  it('a wild response is located on its cell', async () => {
    const { problems } = await resultOf(toCsv(rows, spiked));
    expect(problems.find(({ code }) => code === 'possible-typo')).toMatchObject({
      file: 'runs.csv',
      line: 9,
      column: rows[7].join().length + 2,
    });
  });
});

it.each<[StudySettings, string]>([
  [
    { predictors: [{ family: 'polynomial', degree: 9 }] },
    'No predictor could be computed. Polynomial, degree 9 failed because its 55 terms need more than 40 rows',
  ],
  [{ predictors: [{ family: 'kriging', theta: 1, shape: [1, 2, 3] }] }, 'one for each input: x1, x2'],
  [{ assumed: { shape: [1] } }, 'one for each input'],
  [{ search: { theta: { from: 1, to: 2, steps: 1000 } } }, 'the limit is 2,000'],
  [{ domain: { file: 'test.csv', weight: 'y' } }, 'test.csv:'],
  [{ predictors: [{ family: 'external', weights: 'w', residuals: 'r' }] }, 'needs a "domain" with a "file"'],
])('%j is refused with its cause', async (settings, message) => {
  await expect(resultOf(table, settings, FILES)).rejects.toThrow(message);
});

it('any small table gives finite numbers and an interval around the estimate', async () => {
  const shapes = fc.record({
    count: fc.integer({ min: 4, max: 25 }),
    dimension: fc.integer({ min: 1, max: 7 }),
    levels: fc.constantFrom(3, 5, 1000),
    kind: fc.nat(3),
    seed: fc.nat(999),
  });
  const property = fc.asyncProperty(shapes, async ({ count, dimension, levels, kind, seed }) => {
    const design = makeDesign('latin', count, dimension, seed).map((row) =>
      row.map((x) => Math.floor(x * levels) + 0.5),
    );
    fc.pre(new Set(design.map(String)).size >= 4);
    const noise = normalDraws(seed);
    const response = [
      (row: number[]) => 2 * row[0],
      () => noise(),
      (row: number[]) => Number(row[0] > levels / 2),
      (row: number[]) => Math.exp((30 * row[0]) / levels),
    ][kind];
    const result = await resultOf(toCsv(design, design.map(response)), {
      inputs: design[0].map((_, j) => `x${j + 1}`),
      response: 'y',
      domain: { size: 256 },
    });
    expect(JSON.stringify(result)).not.toMatch(/null|NaN|Infinity|undefined/);
    for (const { estimate, interval } of result.ranking)
      expect([0, interval[0], estimate, interval[1]]).toSatisfy((ends: number[]) =>
        ends.every((end, k) => k === 0 || end >= ends[k - 1]),
      );
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

it('the weights of an optimal mixture meet the conditions of a minimum on the simplex', () => {
  const property = fc.property(fc.nat(999), fc.integer({ min: 1, max: 5 }), (seed, size) => {
    const residuals = makeDesign('random', size, 12, seed).map((row) => row.map((x) => x - 0.4));
    const a = residuals.map((s) => residuals.map((t) => dot(s, t)));
    const weights = simplexMinimum(a);
    const value = dot(
      weights,
      a.map((row) => dot(row, weights)),
    );
    expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
    expect(weights.reduce((total, weight) => total + weight)).toBeCloseTo(1, 12);
    for (const row of a) expect(dot(row, weights)).toBeGreaterThan(value - 1e-8);
  });
  fc.assert(property, { seed: 1 });
});
