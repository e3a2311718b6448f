import { describe, expect, it } from 'vitest';
import { range } from '../../src/numerics/vectors';
import { findPredictor } from '../../src/session/maps';
import type { StudySettings } from '../../src/study/types';
import { analyseText, resultOf, runInline, unitCube } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';

/** A power law with a wave in it: additive, once the response and the first input are logarithms. */
const law = ([a, b, c]: number[]) => (0.03 + a) ** -0.7 * Math.exp(0.5 * Math.sin(7 * b) + Math.abs(c - 0.4) ** 2.5);
const [rows, sites] = [makeDesign('latin', 45, 3, 2), sobolRows(1000, 3, 3)];
const table = toCsv(rows, rows.map(law));
const FILES = { t: toCsv(sites, sites.map(law)) };
const SETTINGS: StudySettings = { ...unitCube(3), test: 't' };
const PLAIN = { bend: false, additive: false };

describe('on a power law', async () => {
  const analysis = await analyseText(table, SETTINGS, FILES);
  const { result } = analysis.snapshot;
  const [winner] = result.ranking;
  const under = async (search: StudySettings['search']) =>
    (await resultOf(table, { ...SETTINGS, search }, FILES)).ranking;

  it('the default has a tenth of the squared error of plain kriging, and its interval holds the truth', async () => {
    const plain = await under(PLAIN);
    expect(winner.testMse).toBeLessThan(plain[0].testMse! / 10);
    expect(JSON.stringify(plain)).not.toMatch(/"bends"|"responseBend"|"additive"/);
    expect(winner.testMse).toSatisfy((truth: number) => winner.interval[0] < truth && truth < winner.interval[1]);
  });

  it('bends and the additive part can each be switched off', async () => {
    const kernels: ['matern52'] = ['matern52'];
    const keys = async (search: StudySettings['search']) =>
      [
        ...new Set(JSON.stringify(await under({ ...search, kernels })).match(/"(bends|responseBend|additive)"/g)),
      ].sort();
    expect(await keys({ bend: false })).toEqual(['"additive"']);
    expect(await keys({ additive: false })).toEqual(['"bends"', '"responseBend"']);
  });

  it('says what it learnt, and names its models in plain words', () => {
    expect(result.learnt?.join(' ')).toMatch(/y behaves like a logarithm.* x1 acts like a logarithm/);
    const row = result.ranking.find(({ id }) => id === 'kriging/matern52/bent/additive/0')!;
    expect(row.label).toMatch(/^Smooth kriging on a logarithmic y, (mostly|partly) additive$/);
    expect(row.details).toContain('Matérn 5/2, θ = ');
    expect(new Set(result.ranking.map(({ label }) => label)).size).toBe(result.ranking.length);
  });

  it('a plain fit is still found by its name in the terms of a study', () => {
    const { theta } = findPredictor(analysis, 'kriging/matern32/0').row.predictor as { theta: number };
    expect(findPredictor(analysis, `Kriging, Matérn 3/2, θ = ${Number(theta.toPrecision(3))}`).row.id).toBe(
      'kriging/matern32/0',
    );
  });

  it("each of the winner's members is a row with a curve of θ around it", () => {
    for (const { id } of winner.members ?? [winner]) {
      const { group } = result.ranking.find((row) => row.id === id)!;
      expect(result.ranking.filter((row) => row.group === group).length).toBeGreaterThanOrEqual(3);
    }
  });

  it('the tied predictors are the next best, with no untied one among them', () => {
    const tied = result.ranking.slice(1).map((row) => row.tied);
    expect(tied).toEqual(tied.toSorted().reverse());
    expect(tied.at(-1)).toBe(false);
  });

  it('the winner predicts the same when it is pasted into a study', async () => {
    const [again] = (await resultOf(table, { ...SETTINGS, predictors: [winner.predictor] }, FILES)).ranking;
    expectClose([again.testMse!, again.loo], [winner.testMse!, winner.loo], 1e-9);
  });

  it('a plain ranking comes first, and changes nothing in the last', async () => {
    const early: string[] = [];
    const streamed = await resultOf(table, SETTINGS, FILES, {
      onPartial: (each) => early.push(JSON.stringify(each.result.ranking)),
    });
    expect(early[0]).not.toContain('"bends"');
    expect(early.at(-1)).toContain('"bends"');
    expect(streamed).toEqual(result);
  });
});

it('the order in which tasks finish changes nothing', async () => {
  const few = toCsv(rows.slice(0, 25), rows.slice(0, 25).map(law));
  let calls = 0;
  const shuffled: typeof runInline = async (name, input) => {
    await new Promise((resolve) => setTimeout(resolve, (calls++ * 7) % 5));
    return runInline(name, input);
  };
  expect(await resultOf(few, {}, {}, { run: shuffled })).toEqual(await resultOf(few));
});

it('an exact polynomial wins outright, with no error to speak of', async () => {
  const [winner] = (
    await resultOf(
      toCsv(
        rows,
        rows.map(([a, b, c]) => 3 * a * b - c * c + 2),
      ),
    )
  ).ranking;
  expect(winner.rmse).toBeLessThan(1e-6);
  expect(winner.loo).toBeLessThan(1e-12);
});

it('a response of a few values is not bent', async () => {
  const { ranking } = await resultOf(
    toCsv(
      rows,
      rows.map(([a, b]) => Number(a + b > 1.3)),
    ),
    { search: { kernels: ['matern32'] } },
  );
  expect(JSON.stringify(ranking)).not.toContain('responseBend');
});

it("a survey's range is told in its own units", async () => {
  // Matérn 1/2 with a length of 100 m falls to 5% at 300 m. Its spectrum in the plane is a bivariate Cauchy law.
  const normal = normalDraws(2);
  const waves = range(500).map(() => [normal(), normal(), 100 * Math.abs(normal()), 7 * normal()]);
  const lines = makeDesign('latin', 250, 2, 1)
    .map((row) => row.map((x) => 1000 * x))
    .map(
      ([x, y]) => `${x},${y},${waves.reduce((total, [p, q, s, r]) => total + Math.cos((p * x + q * y) / s + r), 0)}\n`,
    );
  const { learnt } = await resultOf(`x [m],y [m],zinc\n${lines.join('')}`, {
    search: { ...PLAIN, kernels: ['matern12'] },
  });
  const [, east, north] = /related up to about (\d+) m apart along x, and (\d+) m along y/.exec(learnt!.join())!;
  // A field of few ranges across shows its range only roughly.
  expectClose(Math.log(Math.sqrt(Number(east) * Number(north))), Math.log(300), 0.1);
});

it('does not count what a bent fit would predict beyond the response’s limits', async () => {
  const share = ([a, b]: number[]) => Math.max(0, 1 - Math.exp(-9 * (a + 0.6 * b - 0.45)));
  const design = makeDesign('latin', 40, 2, 1);
  const bentFitWithin = async (limits: StudySettings['limits']) => {
    const settings: StudySettings = { ...unitCube(2), limits, search: { kernels: ['matern52'] } };
    return findPredictor(await analyseText(toCsv(design, design.map(share)), settings), 'kriging/matern52/bent/0');
  };
  const [held, free] = [await bentFitWithin([0, 1]), await bentFitWithin([null, null])];
  expect(Math.min(...free.score.predictions!)).toBeLessThan(0);
  expectClose(
    held.score.predictions!,
    free.score.predictions!.map((value) => Math.min(Math.max(value, 0), 1)),
    1e-12,
  );
  expect(held.row.stable).toBeLessThan(free.row.stable);
  expect(held.row.loo).toBe(free.row.loo);
});
