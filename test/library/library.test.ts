import { describe, expect, it } from 'vitest';
import { resultOf } from '../support/analyse';
import { library } from '../support/built';
import { workFolder } from '../support/cli';
import { makeDesign, normalDraws, toCsv } from '../support/designs';

const rows = makeDesign('latin', 40, 2, 1);
const noise = normalDraws(1);
const table = toCsv(
  rows,
  rows.map(([a, b]) => 2 + Math.sin(4 * a) + b + 0.2 * noise()),
);

/** Every key of a study of version 1. */
const STUDY_1 = `{
  "version": 1, "inputs": ["x1", "x2"], "response": "y", "join": ["more.csv"],
  "format": { "separator": ",", "decimal": ".", "encoding": "utf-8", "headerRow": 1, "missing": [-999] },
  "transform": { "y": "log" }, "scaling": "range",
  "domain": { "bounds": { "x1": [0, 1] }, "distributions": { "x2": { "type": "normal", "mean": 0.5, "sd": 0.1 } }, "size": 256 },
  "predictors": [
    { "family": "kriging", "kernel": "matern32", "trend": "none", "nugget": [0.1], "shape": [1, 2], "theta": { "from": 1, "to": 4, "steps": 3, "spacing": "log" } },
    { "family": "polynomial", "degree": [1, 2] }, { "family": "idw", "power": 2 }, { "family": "mean" },
    { "family": "bayesian-polynomial", "terms": 6, "priorVariance": 10, "decay": 2, "noise": 0.1 },
    { "family": "spline", "kind": "cubic", "shape": [1, 1] },
    { "family": "mixture", "components": [{ "family": "mean" }, { "family": "idw" }], "weights": [1, 3] },
    { "family": "optimal-mixture", "leading": 2 }
  ],
  "assumed": { "kernel": "matern52", "theta": "loo", "shape": "fitted", "trend": "constant", "nugget": "fitted", "iterate": false },
  "rankBy": "blup", "shrinkage": 0.3, "integration": "full", "test": "runs.csv"
}`;
const { at, run } = workFolder({
  'runs.csv': table,
  'more.csv': `z\n${rows.map(([a]) => a * a).join('\n')}\n`,
  'study.json': STUDY_1,
  'newer.json': '{ "version": 2, "novelty": 1 }',
});

/** Those of the released names that are gone. A release may add to them. */
const lost = (released: string, now: string[]) => released.split(' ').filter((name) => !now.includes(name));

describe('the public surface of 1.0.0 is kept', () => {
  it('of the library', async () => {
    const functions = 'InputError estimate estimatorMoments estimatorWeights inspect processVariance';
    expect(lost(functions, Object.keys(library))).toEqual([]);
    const found = await library.estimate(at('runs.csv'), { study: at('study.json') });
    expect(lost('result predict suggest exportModel report rankingCsv mapCsv', Object.keys(found))).toEqual([]);
  });

  it.each([
    ['estimate', '--test --json --csv --all --report --force --min-q2'],
    ['inspect', '--json'],
    ['predict', '--predictor --at'],
    ['suggest', '--predictor --count'],
    ['export', '--predictor --to'],
    ['report', '--predictor --test'],
    ['map', '--predictor --axes --resolution'],
  ])('of the verb %s', (verb, flags) => {
    const offered = run(verb, '--help').stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? [];
    expect(lost(`--study --inputs --response --threads ${flags}`, offered)).toEqual([]);
  });

  it('of a version 1 study, and of the result', async () => {
    const { result } = await library.estimate(at('runs.csv'), { study: at('study.json') });
    expect(result.ranking).toHaveLength(11);
    expect(lost('version verdict data domain rankBy assumed ranking problems', Object.keys(result))).toEqual([]);
    expect(lost('file rows checksum inputs response guessed leftOut', Object.keys(result.data))).toEqual([]);
    expect(lost('kind sites bounds', Object.keys(result.domain))).toEqual([]);
    expect(lost('kernel theta shape trend nugget', Object.keys(result.assumed))).toEqual([]);
    expect(
      lost(
        'id label group predictor loo blp blup stable estimate interval rmse q2 noiseShare tied sites testMse',
        Object.keys(result.ranking[0]),
      ),
    ).toEqual([]);
    expect(await library.inspect(at('runs.csv'))).toMatchObject({
      rows: 40,
      inputs: ['x1', 'x2'],
      response: 'y',
      columns: { length: 3 },
      problems: [],
    });
  });

  it('a study from a newer version says so', async () => {
    await expect(library.estimate(at('runs.csv'), { study: at('newer.json') })).rejects.toThrow(/newer/);
  });
});

it('estimates from content, and acts on the answer', async () => {
  const found = await library.estimate(
    { name: 'runs.csv', content: table },
    { settings: { rankBy: 'blp' }, threads: 1 },
  );
  expect(found.result).toEqual(await resultOf(table, { rankBy: 'blp' }));
  const [inside, outside] = await found.predict([
    [0.5, 0.5],
    [3, 0.5],
  ]);
  expect(inside.outsideDomain).toBe(false);
  // Closer to the truth than one noisy run would be.
  expect(Math.abs(inside.prediction - 2.5 - Math.sin(2))).toBeLessThan(0.2);
  expect(outside.outsideDomain).toBe(true);
  expect(outside.expectedSquaredError).toBeGreaterThan(inside.expectedSquaredError);
  expect(await found.suggest(2)).toMatchObject([{ inputs: { length: 2 } }, { expectedGain: expect.any(Number) }]);
  await expect(found.predict([[0.5]])).rejects.toBeInstanceOf(library.InputError);
});

it('refuses a row whose prediction overflows, and names it', async () => {
  const found = await library.estimate(at('runs.csv'), {
    settings: { predictors: [{ family: 'polynomial', degree: 2 }] },
  });
  await expect(
    found.predict([
      [0.5, 0.5],
      [1e200, 0.5],
    ]),
  ).rejects.toThrow(/Row 2 .* overflows/);
});

it('stops when its signal aborts', async () => {
  const controller = new AbortController();
  const options = {
    signal: controller.signal,
    settings: { shrinkage: 2 },
    onProgress: ({ fraction }: { fraction: number }) => fraction > 0 && controller.abort(new Error('Enough')),
  };
  await expect(library.estimate(at('runs.csv'), options)).rejects.toThrow('Enough');
});
