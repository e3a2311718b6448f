import { describe, expect, it } from 'vitest';
import type { StudySettings } from '../../src/study/types';
import { dot, mean, multiplied, range } from '../../src/numerics/vectors';
import type { RunTask } from '../../src/session/tasks';
import { answer } from '../../src/session/answers';
import { WorkCache } from '../../src/session/work-cache';
import { reportDataOf } from '../../src/session/report';
import { analyseText, resultOf, runInline, unitCube } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, sobolRows, toCsv } from '../support/designs';
import { chooseRuns } from '../../src/insight/next-runs';
import { pointsFrom } from '../../src/numerics/points';
import { modelOf } from '../../src/study/translate';
import { frameFor } from '../support/models';
import { cross, distance, gram, krigingWeights, refitResiduals } from '../support/literal';

const f = ([a, b]: number[]) => 3 + Math.sin(5 * a) * Math.cos(3 * b);
const rows = makeDesign('random', 30, 2, 4);
const table = toCsv(rows, rows.map(f));
const PROCESS = { kernel: 'matern52' as const, theta: 3, shape: [1, 1], trend: 'constant' as const, nugget: 0 };
const FIXED: StudySettings = {
  ...unitCube(2),
  scaling: 'none',
  predictors: [{ family: 'kriging', ...PROCESS }],
  assumed: PROCESS,
};
const numbersOf = (csv: string) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
const expectedAt = (sites: number[][]) =>
  krigingWeights(PROCESS, rows, sites)
    .transpose()
    .to2DArray()
    .map((w) => dot(w, rows.map(f)));
const WINNER = { predictorId: '1' };

describe('about a fixed predictor', async () => {
  const analysis = await analyseText(table, FIXED);
  const [row] = analysis.snapshot.result.ranking;

  it('a slice holds its predictions, first axis fastest, and no error on a row', async () => {
    const slice = await answer(analysis, 'slice', { ...WINNER, axes: [1, 0], at: [0, 0], resolution: 3 }, runInline);
    expectClose(
      slice.prediction as number[],
      expectedAt(range(9).map((k) => [Math.floor(k / 3) / 2, (k % 3) / 2])),
      1e-9,
    );
    const { csv } = await answer(analysis, 'predict', { ...WINNER, at: { name: 'at.csv', content: table } }, runInline);
    expectClose(
      numbersOf(csv).map((line) => line[2]),
      rows.map(f),
      1e-9,
    );
    expect(Math.max(...numbersOf(csv).map((line) => line[3]))).toBeLessThan(1e-9 * row.estimate);
  });

  it('the map as CSV is what predicting at its points gives', async () => {
    const content = await answer(analysis, 'mapCsv', { ...WINNER, axes: [1], at: [0.25, 0], resolution: 5 }, runInline);
    const { csv } = await answer(analysis, 'predict', { ...WINNER, at: { name: 'at.csv', content } }, runInline);
    expect(numbersOf(content)).toHaveLength(5);
    expect(numbersOf(csv).map((line) => line.slice(0, 4))).toEqual(numbersOf(content));
  });

  it('residuals are those of real refits, in file order, and γ gives the estimate', async () => {
    const { residual, gamma, standardised } = await answer(analysis, 'residuals', WINNER, runInline);
    const r = refitResiduals((kept, at) => krigingWeights(PROCESS, kept, at), rows);
    expectClose(
      residual,
      range(30).map((j) => dot(r.getColumn(j), rows.map(f))),
      1e-8,
    );
    expectClose(dot(gamma, multiplied(residual, residual)), row.stable, 1e-3);
    const u = r.transpose().mmul(gram(PROCESS, rows)).mmul(r).diag();
    const scaled = residual.map((value, i) => value / Math.sqrt(u[i]));
    const sigmaWithout = (i: number) => Math.sqrt(mean(multiplied(scaled, scaled).filter((_, k) => k !== i)));
    expectClose(
      standardised,
      scaled.map((value, i) => value / sigmaWithout(i)),
      1e-6,
    );
  });

  it('the sensitivity curve follows whole runs under each θ', async () => {
    const { theta, blp } = await answer(analysis, 'sensitivity', WINNER, runInline);
    for (const k of [3, 6, 9])
      expectClose(
        blp[k],
        (await resultOf(table, { ...FIXED, assumed: { ...PROCESS, theta: theta[k] } })).ranking[0].blp,
        0.1,
      );
  });

  it('rows outside the domain are warned of, with the first line', async () => {
    const { problems } = await answer(
      analysis,
      'predict',
      { ...WINNER, at: { name: 'at.csv', content: 'x2,x1\n0.5,0.5\n0.5,1.5\n' } },
      runInline,
    );
    expect(problems).toMatchObject([{ code: 'outside-domain', file: 'at.csv', line: 3 }]);
  });

  it('an unknown predictor is refused', async () => {
    await expect(answer(analysis, 'residuals', { predictorId: 'nope' }, runInline)).rejects.toThrow(
      'No predictor is named "nope"',
    );
  });
});

describe('about the default winner', async () => {
  const analysis = await analyseText(table, unitCube(2));
  const [winner] = analysis.snapshot.result.ranking;
  const sites = sobolRows(4096, 2, 7);

  it('expected squared errors average to the estimate', async () => {
    const { csv } = await answer(
      analysis,
      'predict',
      { ...WINNER, at: { name: 'at.csv', content: toCsv(sites) } },
      runInline,
    );
    expectClose(mean(numbersOf(csv).map((line) => line[3])), winner.estimate, 0.05);
  });

  it("a report's resolved study gives the same values with nothing fitted", async () => {
    const { resolvedStudy } = await reportDataOf(analysis, analysis.selection.ranked[0], runInline);
    expectClose((await resultOf(table, resolvedStudy)).ranking[0].stable, winner.stable, 1e-9);
  });

  it('suggested runs lower the true error more than random ones', async () => {
    const { sites: suggested, gain } = await answer(analysis, 'suggest', { ...WINNER, count: 8 }, runInline);
    const errorWith = async (added: number[][]) => {
      const all = [...rows, ...added];
      return (await resultOf(toCsv(all, all.map(f)), { ...FIXED, test: 't' }, { t: toCsv(sites, sites.map(f)) }))
        .ranking[0].testMse!;
    };
    expect(await errorWith(suggested)).toBeLessThan(0.5 * (await errorWith(makeDesign('random', 8, 2, 5))));
    expect(gain).toEqual(gain.toSorted((a, b) => a - b));
  });

  it('planned runs count as made, so a second request goes elsewhere', async () => {
    const first = (await answer(analysis, 'suggest', { ...WINNER, count: 3 }, runInline)).sites;
    const planned = await analyseText(table + first.map((site) => `${site.join()},\n`).join(''), unitCube(2));
    const second = (await answer(planned, 'suggest', { ...WINNER, count: 3 }, runInline)).sites;
    expect(planned.snapshot.result.ranking).toEqual(analysis.snapshot.result.ranking);
    expect(Math.min(...second.flatMap((site) => first.map((other) => distance(site, other))))).toBeGreaterThan(0.05);
  });
});

it('runs suggested from a file of sites are those sites, and the first gains the variance that conditioning on it removes', async () => {
  const sites = [
    [0.125, 0.9],
    [0.15, 0.93],
    [0.77, 0.5],
  ];
  const process = { ...PROCESS, trend: 'none' as const };
  // With no map to tell the sites apart, the gain is the plain fall in kriging's variance.
  const varianceGiven = (known: number[][]) =>
    sites.length -
    krigingWeights(process, known, sites)
      .mul(cross(process, known, sites))
      .sum();
  const { picks, gain } = chooseRuns({
    served: [
      {
        rows: pointsFrom(rows),
        planned: pointsFrom([], 2),
        process: modelOf(process, frameFor(rows)),
        sites: pointsFrom(sites),
      },
    ],
    open: [0, 1, 2],
    musts: [],
    count: 1,
  });
  const gains = sites.map((site) => 1 - varianceGiven([...rows, site]) / varianceGiven(rows));
  expect(picks).toEqual([gains.indexOf(Math.max(...gains))]);
  expectClose(gain[0], Math.max(...gains), 1e-6);

  const analysis = await analyseText(table, { ...FIXED, scaling: 'range', domain: { file: 's' } }, { s: toCsv(sites) });
  expect((await answer(analysis, 'suggest', { ...WINNER, count: 3 }, runInline)).sites.toSorted()).toEqual(sites);
  await expect(answer(analysis, 'suggest', { ...WINNER, count: 4 }, runInline)).rejects.toThrow('only 3 sites');
});

it('under log transforms, errors are on the log scale and predictions in the user’s units', async () => {
  const [wide, sites] = [rows, [[0.4, 0.6]]].map((points) => points.map(([a, b]) => [Math.exp(a), b]));
  const settings: StudySettings = {
    ...FIXED,
    domain: { bounds: { x1: [1, Math.E], x2: [0, 1] } },
    transform: { x1: 'log', y: 'log' },
  };
  const analysis = await analyseText(
    toCsv(
      wide,
      rows.map((row) => Math.exp(f(row))),
    ),
    settings,
  );
  const { csv, problems } = await answer(
    analysis,
    'predict',
    { ...WINNER, at: { name: 'at.csv', content: toCsv(sites) } },
    runInline,
  );
  expectClose(analysis.snapshot.result.ranking[0].estimate, (await resultOf(table, FIXED)).ranking[0].estimate, 1e-7);
  expectClose(numbersOf(csv)[0][2], Math.exp(expectedAt([[0.4, 0.6]])[0]), 1e-8);
  expect(problems).toMatchObject([{ code: 'log-scale' }]);
  expect(analysis.snapshot.result.verdict[0]).toContain(
    `±${(100 * Math.expm1(analysis.snapshot.result.ranking[0].rmse)).toPrecision(2)}%`,
  );
});

it('a map is masked to the hull', async () => {
  const triangle = rows.filter(([a, b]) => a + b < 1);
  const analysis = await analyseText(toCsv(triangle, triangle.map(f)), { ...FIXED, domain: { hull: true } });
  const { squaredError } = await answer(
    analysis,
    'slice',
    { ...WINNER, axes: [0, 1], at: [0, 0], resolution: 4 },
    runInline,
  );
  expect([squaredError[5], squaredError[15]]).toEqual([expect.any(Number), null]);
});

it('a degree of longitude is shortened by the cosine of the latitude', async () => {
  const text = toCsv(
    rows.map(([a, b]) => [10 + 2 * a, 59.5 + b]),
    rows.map(f),
  ).replace('x1,x2', 'lon,lat');
  const { design, snapshot } = await analyseText(text, { predictors: [{ family: 'mean' }] });
  expectClose([design.inputs[1].span / design.inputs[0].span, snapshot.aspect!.ratio], [0.5, 0.5], 0.01);
});

it('an edit recomputes only what it touched, and a warm result equals a cold one', async () => {
  const cache = new WorkCache();
  const tasks: string[] = [];
  const counting: RunTask = (name, input) => (tasks.push(name), runInline(name, input));
  const warm = async (text: string, settings: StudySettings = {}) => {
    tasks.length = 0;
    return (await resultOf(text, settings, {}, { cache, run: cache.remembering(counting) })).ranking;
  };
  const first = await warm(table);
  expect(await warm(`${table}# a remark\n`)).toEqual(first);
  expect(tasks).toEqual([]);
  expect(await warm(table, { rankBy: 'blup' })).toEqual((await resultOf(table, { rankBy: 'blup' })).ranking);
  expect(tasks).not.toContain('fit');
  expect(await warm(`${table}0.5,0.5,3\n`)).toEqual((await resultOf(`${table}0.5,0.5,3\n`)).ranking);
  expect(tasks).toContain('fit');
});
