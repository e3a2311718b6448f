import { describe, expect, it } from 'vitest';
import { pointsFrom } from '../../src/numerics/points';
import { mean, range } from '../../src/numerics/vectors';
import { answer } from '../../src/session/answers';
import { fixedStudy } from '../../src/session/fixed-study';
import { predictAt } from '../../src/session/predict';
import type { PredictorEntry } from '../../src/study/model-types';
import type { StudySettings } from '../../src/study/types';
import { analyseText, resultOf, runInline, unitCube } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, toCsv } from '../support/designs';
import { clusteredSurvey, terrain, trackSurvey } from '../support/surveys';

const MODEL = { kernel: 'matern32' as const, theta: 6, nugget: 0.01 };
const sites = makeDesign('random', 1500, 2, 99);

describe('sparse estimates beside exact ones', () => {
  /** Kriging with "rows" makes the whole list sparse. */
  async function bothWays(text: string, predictor: PredictorEntry, more: StudySettings = {}) {
    const assumed = { kernel: 'matern52' as const, theta: 9, nugget: 0.02 };
    const study = { assumed, domain: { ...unitCube(2).domain, size: 256 }, groups: 'none', ...more };
    const isWhole = predictor.family === 'kriging';
    const sparse = await resultOf(text, {
      ...study,
      predictors: [...(isWhole ? [] : [predictor]), { family: 'kriging', ...MODEL, rows: 5000 }],
    });
    const exact = await resultOf(text, { ...study, predictors: [predictor] });
    expect([sparse.approximate?.figures, exact.approximate]).toEqual([['blp', 'blup', 'stable'], undefined]);
    return [sparse, exact].map(({ ranking }) => ranking.find((row) => row.predictor.family === predictor.family)!);
  }
  const rows = makeDesign('random', 45, 2, 1);
  const field = terrain(45);

  it.each<PredictorEntry>([
    { family: 'local-kriging', ...MODEL, neighbours: 7 },
    { family: 'local-kriging', ...MODEL, neighbours: 12, trend: 'linear', bends: [1, -1] },
    { family: 'kriging', ...MODEL },
  ])('are equal on one patch of rows: %j', async (predictor) => {
    const [sparse, exact] = await bothWays(toCsv(rows, rows.map(field)), predictor);
    expectClose([sparse.loo, sparse.blp, sparse.blup], [exact.loo, exact.blp, exact.blup], 1e-8);
  });

  it.each<PredictorEntry>([
    { family: 'local-kriging', ...MODEL, neighbours: 20 },
    { family: 'kriging', ...MODEL },
  ])('are equal with replicates, each setting being a group: %j', async (predictor) => {
    const normal = normalDraws(1);
    const lines = rows
      .slice(0, 20)
      .flatMap((x, s) => range(1 + (s % 3)).map(() => [...x, `s${s}`, field(x) + 0.1 * normal()]));
    const text = ['x1,x2,setting,y', ...lines].join('\n');
    const [sparse, exact] = await bothWays(text, predictor, { inputs: ['x1', 'x2'], groups: 'setting' });
    expectClose([sparse.loo, sparse.blp, sparse.blup], [exact.loo, exact.blp, exact.blup], 1e-8);
  });

  it('are near on ten patches', async () => {
    const many = makeDesign('random', 480, 2, 2);
    const [sparse, exact] = await bothWays(toCsv(many, many.map(terrain(480))), { family: 'local-kriging', ...MODEL });
    expectClose([sparse.loo], [exact.loo], 1e-9);
    for (const name of ['blp', 'blup', 'stable'] as const) expectClose([sparse[name]], [exact[name]], 0.15);
  });
});

describe('a clustered survey of 2,400 rows', async () => {
  const [rows, field] = [clusteredSurvey(2400), terrain(2400)];
  // It is ten times rougher in the east.
  const truth = (x: number[]) => field(x) * 10 ** x[0];
  const [text, files] = [toCsv(rows, rows.map(truth)), { 'test.csv': toCsv(sites, sites.map(truth)) }];
  const fractions: number[] = [];
  const early: boolean[] = [];
  const analysis = await analyseText(
    text,
    { search: { kernels: ['matern32'], bend: false, additive: false }, test: 'test.csv' },
    files,
    { onProgress: ({ fraction }) => fractions.push(fraction), onPartial: ({ final }) => early.push(final) },
  );
  const { result } = analysis.snapshot;
  const [winner] = result.ranking;

  it('is won by local kriging, whose estimate is near the truth where LOO is not', () => {
    expect(winner.predictor.family).toBe('local-kriging');
    expectClose([winner.estimate], [winner.testMse!], 0.3);
    expect(winner.loo).toBeLessThan(0.7 * winner.testMse!);
    expect(winner.interval.map((end) => end < winner.testMse!)).toEqual([true, false]);
  });

  it('says what is approximate, after an early ranking and rising progress', () => {
    expect(result.problems.find(({ code }) => code === 'approximate')?.message).toContain('LOO is exact');
    expect(early).toEqual([false]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  it('has a map that follows the true errors, in the calm west and in the rough east', async () => {
    const { prediction, squaredError } = await predictAt(
      analysis,
      analysis.selection.ranked[0],
      pointsFrom(sites),
      runInline,
    );
    const errors = sites.map((x, i) => (prediction[i] - truth(x)) ** 2);
    expectClose([mean(errors)], [winner.testMse!], 1e-9);
    for (const isEast of [false, true]) {
      const half = range(sites.length).filter((i) => sites[i][0] > 0.5 === isEast);
      expectClose([mean(half.map((i) => squaredError[i]))], [mean(half.map((i) => errors[i]))], 0.5);
    }
  });

  it('has a fixed study that gives the same figures', async () => {
    const [again] = (await resultOf(text, fixedStudy(analysis, analysis.selection.ranked[0]), files)).ranking;
    expectClose([again.loo, again.stable], [winner.loo, winner.stable], 1e-9);
  });
});

it('rows along tracks are left out with those beside them', async () => {
  const [rows, field] = [trackSurvey(12, 200), terrain(200)];
  const model = { kernel: 'matern32' as const, theta: 8, nugget: 1e-6 };
  const { ranking, problems } = await resultOf(
    toCsv(rows, rows.map(field)),
    { predictors: [{ family: 'local-kriging', ...model }], assumed: model, test: 'test.csv' },
    { 'test.csv': toCsv(sites, sites.map(field)) },
  );
  const [{ estimate, loo, testMse }] = ranking;
  expect(loo).toBeLessThan(0.01 * testMse!);
  expect(Math.abs(Math.log(estimate / testMse!))).toBeLessThan(Math.log(2));
  expect(problems.find(({ code }) => code === 'approximate')?.message).toContain('with those beside it');
});

it('past 10,000 rows a sample is judged and charted, and what has no sparse form says so', async () => {
  const [rows, normal] = [makeDesign('random', 12_000, 2, 3), normalDraws(3)];
  const y = rows.map(([a, b]) => a - b + 0.1 * normal());
  const analysis = await analyseText(toCsv(rows, y), {
    predictors: [{ family: 'polynomial', degree: 1 }, { family: 'idw' }],
    assumed: MODEL,
  });
  const { result, rows: shown } = analysis.snapshot;
  expect(result.approximate).toEqual({ figures: ['loo', 'blp', 'blup', 'stable'], rows: 10_000 });
  expectClose([result.ranking[0].estimate], [0.01], 0.06);
  expect(result.problems.find(({ code }) => code === 'predictor-failed')?.message).toContain('no sparse form');

  const { residual } = await answer(analysis, 'residuals', { predictorId: '1' }, runInline);
  expect(shown.y).toEqual(shown.lines.map((line) => y[line - 2]));
  expectClose(
    residual,
    shown.x.map(([a, b], i) => shown.y[i] - (a - b)),
    0.02,
  );
});
