import { describe, expect, it } from 'vitest';
import { mapCsv } from '../../src/export/tables';
import { mean, range, sum, variance } from '../../src/numerics/vectors';
import { answer } from '../../src/session/answers';
import { deviations } from '../../src/verdict/odd-rows';
import { analyseText, resultOf, runInline } from '../support/analyse';
import { makeDesign, normalDraws, toCsv } from '../support/designs';
import { crossed, evenly, mixtures, QUICK, star } from '../support/regions';

const WINNER = { predictorId: '1' };
const wave = ([a, b]: number[]) => 4 + Math.sin(4 * a) * Math.cos(3 * b) + b;
const analysed = (rows: number[][], f = wave, more = {}) =>
  analyseText(toCsv(rows, rows.map(f)), { ...QUICK, inputs: rows[0].map((_, j) => `x${j + 1}`), ...more });
const suggested = (analysis, count: number, more = {}) =>
  answer(analysis, 'suggest', { ...WINNER, count, ...more }, runInline);
const codes = ({ doubts }) => doubts.map(({ code }) => code);

describe.each([
  ['two levels', crossed([-1, 1], [-1, 1], [-1, 1])],
  ['one input at a time', star(3, [-1, -0.5, 0.5, 1])],
])('a design of %s', (_, rows) => {
  const f = ([a, b, c]: number[]) => 5 * a - 3 * b + c + 2 * a * c - 8 * a * a;

  it('is blind, with an open interval, until its first two suggested runs are made', async () => {
    const analysis = await analysed(rows, f);
    const { trust, verdict, ranking, problems } = analysis.snapshot.result;
    expect([trust, verdict[0].split(':')[0], problems[0].code]).toEqual(['blind', 'Blind', 'blind-design']);
    expect(ranking[0].interval[1]).toBeGreaterThanOrEqual(variance(rows.map(f)));
    const { sites, note } = await suggested(analysis, 2);
    expect(note).toContain('blind');
    expect((await analysed([...rows, ...sites], f)).snapshot.result.trust).not.toBe('blind');
  });
});

it.each([
  [[], makeDesign('latin', 30, 2, 1), {}],
  [['coarse-input'], crossed(evenly(20), evenly(3)), { groups: 'none' }],
  [['large-gap'], [...evenly(10).map((x) => x / 2), 0.94, 1].map((x) => [x]), { groups: 'none' }],
  [['far-from-rows'], makeDesign('latin', 30, 2, 1), { domain: { bounds: { x1: [0, 3] } } }],
  [['few-rows'], makeDesign('packing', 8, 2, 1), {}],
])('the doubts are %j, and each is a warning', async (expected, rows, more) => {
  const { result } = (await analysed(rows, ([a, b = 0]) => wave([a, b]), more)).snapshot;
  expect([result.trust, codes(result)]).toEqual([expected.length > 0 ? 'doubtful' : 'sound', expected]);
  expect(result.problems.map(({ code }) => code)).toEqual(expect.arrayContaining(expected));
});

it('the gaps of a dilution series name the logarithm as a cure, and it cures them', async () => {
  const doses = range(12).map((k) => [100 / 2 ** k]);
  const effect = ([dose]: number[]) => 1 / (1 + dose / 2);
  const { doubts } = (await analysed(doses, effect)).snapshot.result;
  expect(doubts[0].cure).toContain('"x1" rises by factors');
  expect((await analysed(doses, effect, { transform: { x1: 'log' } })).snapshot.result.trust).toBe('sound');
});

it('a few boreholes are doubtful, and their column is not offered as an input', async () => {
  const rows = makeDesign('packing', 7, 2, 1).flatMap((at, hole) =>
    evenly(12).map((z) => `H${hole},${at},${z},${wave(at) + z * z}`),
  );
  const result = await resultOf(['hole,a,b,z,y', ...rows].join('\n'), {
    ...QUICK,
    groups: 'hole',
    inputs: ['a', 'b', 'z'],
  });
  expect(result.doubts.find(({ code }) => code === 'few-groups')?.cause).toContain('7 groups by "hole"');
  expect(JSON.stringify([result.verdict, result.problems])).not.toMatch(/follows? \\"hole/);
});

it.each([
  [0, 10],
  [1, 0.1],
  [2, 10],
  [2, 0.1],
])('column %i times %d in one row is one warning, on its line', async (column, factor) => {
  const rows = makeDesign('latin', 40, 2, 1).map((row) =>
    [...row.map((x) => 2 + x), wave(row)].map((x) => +x.toFixed(4)),
  );
  const meant = rows[14][column];
  rows[14][column] = +(meant * factor).toFixed(5);
  const analysis = await analyseText(['a,b,f', ...rows].join('\n'), { ...QUICK, inputs: ['a', 'b'] });
  const { problems, trust } = analysis.snapshot.result;
  expect([trust, problems]).toMatchObject(['doubtful', [{ code: 'possible-typo', severity: 'warning', line: 16 }]]);
  expect(problems[0].message).toContain(`whether ${meant} was meant`);
  const { standardised } = await answer(analysis, 'residuals', WINNER, runInline);
  expect(problems[0].message.includes(deviations(standardised[14]))).toBe(column === 2);
});

it('scatter that follows a left-out column is not called noise', async () => {
  const normal = normalDraws(1);
  const rows = makeDesign('latin', 60, 2, 1).map((row, i) => [
    ...row,
    'PQ'[i % 2],
    wave(row) + (i % 2) / 2 + 0.02 * normal(),
  ]);
  const { verdict, problems } = await resultOf(['a,b,batch,f', ...rows].join('\n'), { ...QUICK, inputs: ['a', 'b'] });
  expect(verdict.join(' ')).toContain('follows "batch"');
  expect(problems.map(({ code }) => code)).toContain('left-out-column');
});

it('where no region can be drawn, the headline is that at new points like the rows', async () => {
  const onCurve = (count: number, seed: number) => makeDesign('random', count, 2, seed).map(([a, b]) => [a, b, a * a]);
  const [rows, test] = [onCurve(60, 1), onCurve(400, 2)];
  const result = await resultOf(
    toCsv(rows, rows.map(wave)),
    { ...QUICK, inputs: ['x1', 'x2', 'x3'], test: 't' },
    { t: toCsv(test, test.map(wave)) },
  );
  expect(result).toMatchObject({ rankBy: 'loo', domain: { kind: 'like-rows' } });
  expect(result.verdict[0]).toContain('at new points like the rows');
  expect(Math.abs(Math.log(result.ranking[0].estimate / result.ranking[0].testMse!))).toBeLessThan(Math.log(4));
});

it('a study that lists its predictors keeps the box', async () => {
  const rows = mixtures(20, 3, 1);
  expect((await resultOf(toCsv(rows, rows.map(wave)), { predictors: [{ family: 'mean' }] })).domain.kind).toBe('box');
});

it('a mixture’s map and runs stay on its simplex', async () => {
  const analysis = await analysed(mixtures(30, 3, 1, 2));
  const slice = await answer(
    analysis,
    'slice',
    { ...WINNER, axes: [0, 1], at: analysis.snapshot.centre, resolution: 20 },
    runInline,
  );
  const cells = mapCsv(analysis.dataset, slice).trim().split('\n').slice(1);
  expect(cells.length).toBeGreaterThan(150);
  expect(cells.length).toBeLessThan(320);
  for (const cell of cells) expect(Math.abs(sum(cell.split(',').slice(0, 3).map(Number)) - 1)).toBeLessThan(0.011);
  for (const site of (await suggested(analysis, 10)).sites) expect(sum(site)).toBeCloseTo(1, 9);
});

it('a map across labels and whole numbers has a cell for each, with what predict gives there', async () => {
  const rows = makeDesign('latin', 36, 2, 1).map(([a, b], i) => [
    'PQR'[i % 3],
    1 + Math.floor(4 * b),
    a,
    wave([a, b]) + (i % 3),
  ]);
  const analysis = await analyseText(['alloy,layers,a,f', ...rows].join('\n'), QUICK);
  const csv = await answer(analysis, 'mapCsv', { ...WINNER, axes: [0, 1], at: [0, 0, 0.5], resolution: 20 }, runInline);
  const predicted = await answer(analysis, 'predict', { ...WINNER, at: { name: 'at.csv', content: csv } }, runInline);
  const cellsOf = (text: string) =>
    text
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').slice(0, 4).join());
  expect(new Set(cellsOf(csv)).size).toBe(12);
  expect(cellsOf(csv)).toEqual(cellsOf(predicted.csv));
});

describe('suggested runs', () => {
  const bump = (centre: number) => (row: number[]) =>
    Math.exp(-20 * (row[0] - centre) ** 2) * Math.sin(14 * row[0] + 6 * row[1]);

  it('lie where the map is bright', async () => {
    const analysis = await analysed(makeDesign('random', 40, 2, 2), bump(0.8));
    const { sites, note } = await suggested(analysis, 5);
    const at = { name: 'at.csv', content: toCsv(sites) };
    const { csv } = await answer(analysis, 'predict', { ...WINNER, at }, runInline);
    const errors = csv
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => Number(line.split(',')[3]));
    expect(Math.min(...errors)).toBeGreaterThan(analysis.snapshot.result.ranking[0].estimate);
    expect(note).toMatch(/lie in the \d+% of the region where the error is highest/);
  });

  it('serve several responses, also one whose runs failed on the left', async () => {
    const rows = makeDesign('latin', 50, 2, 1).map((row) => [...row, row[0] < 0.3 ? 'NaN' : wave(row), bump(0.9)(row)]);
    const analysis = await analyseText(['a,b,left,right', ...rows].join('\n'), {
      ...QUICK,
      inputs: ['a', 'b'],
      response: 'right',
      responses: ['left', 'right'],
    });
    const onLeft = async (more = {}) => mean((await suggested(analysis, 8, more)).sites.map(([a]) => Number(a < 0.3)));
    expect(await onLeft({ allResponses: true })).toBeGreaterThan(await onLeft());
  });

  it('repeat neither each other nor a row, where few are possible', async () => {
    const all = crossed(range(6), range(5));
    const rows = all.filter((_, i) => i % 3 !== 0);
    const analysis = await analysed(rows, ([a, b]) => wave([a / 6, b / 5]));
    expect((await suggested(analysis, 10)).sites.sort()).toEqual(all.filter((_, i) => i % 3 === 0));
    await expect(suggested(analysis, 11)).rejects.toThrow('only 10 sites');
  });
});
