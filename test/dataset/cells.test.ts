import { describe, expect, test } from 'vitest';
import { leftOutCauses } from '../../src/dataset/left-out';
import { normalDraws } from '../support/designs';
import { codesOf, load } from '../support/tables';
import { crossed, csv, guessOf, made, problemOf } from './made';

const withResponse = (cell, name = 'y') => made(`a,b,${name}`, 40, 2, ([a, b], i) => [a, b, cell(a, i)]);

describe('repeats', () => {
  const trial = crossed([0.5, 1.5, 2.5], [0, 1, 2, 3, 4]).map(([dose, k]) => [dose, Number(k > 1.4 * dose)]);
  const exact = [0.1, 0.2, 0.4, 0.7, 0.9, 0.2].map((a) => [a, a * a]);

  test.each([
    ['in noisy data are all kept', trial, {}, 15, true],
    ['count once if the study says so', trial, { repeats: 'merge' }, 6, true],
    [
      'count once, as in the first release, if it lists predictors',
      trial,
      { predictors: [{ family: 'mean' }] },
      6,
      true,
    ],
    ['count once where none differs', exact, {}, 5, false],
    ['are then kept only if the study says so', exact, { repeats: 'keep' }, 6, true],
  ])('%s', async (_, rows, study, count, isNoisy) => {
    const { y, hasReplicates } = await load(csv('a,y', rows), study);
    expect([y.length, hasReplicates]).toEqual([count, isNoisy]);
  });

  test('a row that agrees to more digits than the noise allows is kept, and pointed out', async () => {
    const noise = normalDraws(1);
    const rows = crossed([0.1, 0.2, 0.4, 0.7, 0.9], [0, 0, 0, 0]).map(([a]) => [a, 5 + noise()]);
    const dataset = await load(csv('a,y', [...rows, rows[2]]));
    expect([dataset.y.length, problemOf(dataset, 'likely-copy').line]).toEqual([21, 22]);
    expect(problemOf(await load(csv('a,y', trial)), 'likely-copy')).toBeUndefined();
    const stopped = [...rows.map(([a, y]) => [a, 1e5 * y]), [0.1, 1e7], [0.1, 1e7]];
    expect(problemOf(await load(csv('a,y', stopped)), 'likely-copy')).toBeUndefined();
  });
});

describe('rows skipped for one cause', () => {
  test('are one message with a count and every place', async () => {
    const { problems } = await load(withResponse((a, i) => (i % 4 ? a : i === 0 ? 'oops' : 'NaN')));
    expect(codesOf({ problems })).toEqual(['not-a-number@2', 'missing-value@6']);
    expect(problems[1].message).toContain('in 9 rows');
    expect(problems[1].more.map(({ line }) => line)).toEqual([10, 14, 18, 22, 26, 30, 34, 38]);
  });
});

describe('censored values', () => {
  test.each([
    ['<0.4', /28 rows.*too high.*"limit" or "half"/],
    ['>1e7', /28 rows.*too low.*"limit" in/],
    ['BDL', /write the limit/],
    ['not detected', /too high/],
  ])('%s is named, and keeps the response where it is even in most rows', async (cell, message) => {
    const dataset = await load(withResponse((a, i) => (i < 28 ? cell : a)));
    expect([dataset.response.name, dataset.y.length, codesOf(dataset)]).toEqual(['y', 12, ['censored@2']]);
    expect(dataset.problems[0].message).toMatch(message);
  });

  test("do not make a survey's few coarse values pass for class codes", async () => {
    const text = made('east,north,Cu,As', 60, 2, ([a, b]) => [a, b, a + b, a < 0.6 ? '<1' : Math.ceil(3 * b)]);
    expect((await load(text)).response.name).toBe('As');
  });

  test.each([
    ['limit', 0.4],
    ['half', 0.2],
  ])('are read by the rule "%s"', async (censored, value) => {
    const { y, problems } = await load(
      withResponse((a, i) => (i < 5 ? '<0.4' : 1 + a)),
      { censored },
    );
    expect([y.length, y[0], problems]).toEqual([40, value, []]);
  });
});

describe('the limits of a response', () => {
  test.each([
    ['near 0', (a) => Math.max(0, a - 0.3), 'y', [0, null]],
    ['far from 0', (a) => 1 + a, 'y', undefined],
    ['once below 0', (a, i) => (i ? a : -0.001), 'y', undefined],
    ['a percentage near 100', (a) => 60 + 40 * a, 'yield (%)', [null, 100]],
    ['yes or no', (a) => (a > 0.5 ? 'yes' : 'no'), 'outcome', [0, 1]],
  ])('%s', async (_, cell, name, expected) => {
    expect((await load(withResponse(cell, name))).limits).toEqual(expected);
  });

  test('follow the study, which is told of rows beyond them', async () => {
    const text = withResponse((a) => a);
    expect((await load(text, { limits: [null, null] })).limits).toBeUndefined();
    const dataset = await load(text, { limits: { y: [0, 0.5] } });
    expect([dataset.limits, problemOf(dataset, 'beyond-limits').more.length]).toEqual([[0, 0.5], 19]);
  });
});

test('a left-out column is a cause of the residuals only if they follow it', async () => {
  const text = made('id,operator,shift,a,y', 60, 1, ([a], i) => [i + 1, 'PQR'[i % 3], 'DN'[(i >> 2) % 2], a, a * a]);
  const dataset = await load(text, { inputs: ['a'] });
  const noise = normalDraws(2);
  const residuals = dataset.y.map(() => noise());
  expect(leftOutCauses(dataset, residuals)).toEqual({ explaining: [], possible: ['operator', 'shift'] });
  const shifted = residuals.map((residual, i) => residual + (i % 3));
  expect(leftOutCauses(dataset, shifted).explaining).toEqual(['operator']);
});

test('stating any guess by its first choice changes nothing, and it is then no guess', async () => {
  const rows = crossed([1, 2, 3, 4, 5, 6], [1, 2, 5], [0, 1, 2]).map(([hole, depth, k], i) => [
    ...[`H${hole}`, Math.sin(hole), Math.cos(3 * hole), depth, `0${1 + k}/03/2024`],
    ...[i === 4 ? 'failed' : 'done', i === 9 ? '<0.1' : (hole * depth) % 6],
  ]);
  const text = csv('hole,lon,lat,depth,date,status,grade', [...rows, rows[0]]);
  const facts = ({ inputs, response, x, y, groups, limits }) => ({ inputs, response, x, y, groups, limits });
  const dataset = await load(text);
  const keys = dataset.guesses.map(({ key }) => key);
  expect(keys).toEqual(['inputs', 'kinds', 'dateOrder', 'groups', 'limits', 'keep', 'censored', 'repeats']);
  for (const { key, choices } of dataset.guesses) {
    const stated = await load(text, choices[0].settings);
    expect(facts(stated), key).toEqual(facts(dataset));
    expect(guessOf(stated, key), key).toBeUndefined();
  }
});
