import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { library } from '../support/built';
import { workFolder } from '../support/cli';
import { makeDesign } from '../support/designs';

const lines = makeDesign('latin', 30, 2, 1).map(([a, b], i) =>
  [a, b, 3 * a + b, i === 7 ? 'failed' : Math.sin(4 * b) - 2, 5].join(),
);
const settings = { inputs: ['a', 'b'], outputs: ['p', 'q', 'flat'], search: { bend: false, additive: false } };
const study = (more: object) => JSON.stringify({ version: 1, ...settings, ...more });
const { at, run } = workFolder({
  'runs.csv': ['a,b,p,q,flat', ...lines].join('\n'),
  'runs.ise.json': study({ response: 'q' }),
  'own.json': study({
    response: 'p',
    responses: ['q', 'p'],
    limits: [0, null],
    byResponse: { p: { predictors: [{ family: 'idw' }] } },
  }),
  'at.csv': 'b,a\n0.25,0.5\n',
});
const json = (...args: string[]) => JSON.parse(run(...args, '--json').stdout);
const tableOf = (csv: string) => {
  const [names, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, j) => [name, cells[j]])));
};

describe('several responses', () => {
  it('equal one at a time; a failed cell costs its own response a row, and a failed response only itself', () => {
    const { status, stdout, stderr } = run('estimate', 'runs.csv', '--responses', 'all', '--json');
    const { results, failures } = JSON.parse(stdout);
    expect(results).toEqual(['p', 'q'].map((name) => json('estimate', 'runs.csv', '--response', name)));
    expect(results.map(({ data }) => data.rows)).toEqual([30, 29]);
    expect([status, failures.map(({ response }) => response)]).toEqual([0, ['flat']]);
    expect(stderr).toContain('"flat" gave no result');
  });

  it('fail the run when one that was named gives no result, or a gate cannot be confirmed', () => {
    const named = run('estimate', 'runs.csv', '--responses', 'p,flat');
    expect([named.status, named.stdout]).toEqual([2, expect.stringMatching(/\np +30 +\w+ +±.* a 9\d%/)]);
    expect(run('estimate', 'runs.csv', '--responses', 'all', '--min-q2', '0').status).toBe(1);
    expect(run('estimate', 'runs.csv', '--responses', 'p,z').stderr).toContain('There is no column "z"');
    expect(run('estimate', 'runs.csv', '--responses', 'p', '--response', 'q').status).toBe(2);
  });

  it("keep their own settings, in the table's order, and one's limits do not pass to another", async () => {
    const { estimates, predict } = await library.estimateResponses(at('runs.csv'), { study: at('own.json') });
    const [p, q] = estimates.map(({ result }) => result);
    expect([p.data.response.name, p.ranking.map(({ predictor }) => predictor.family)]).toEqual(['p', ['idw']]);
    expect(q.ranking.length).toBeGreaterThan(5);
    expect((await predict([[0.5, 0.25]]))[0].q.prediction).toBeCloseTo(Math.sin(1) - 2, 3);
    const { results } = json('estimate', at('runs.csv'), '--study', at('own.json'));
    expect(results).toEqual(JSON.parse(JSON.stringify([p, q])));
  });

  it('are predicted, exported, served and reported together', async () => {
    const both = ['runs.csv', '--responses', 'p,q'];
    const [row] = tableOf(run('predict', ...both, '--at', 'at.csv').stdout);
    const [alone] = tableOf(run('predict', 'runs.csv', '--at', 'at.csv').stdout);
    expect([row.q_prediction, row.q_low, Number(row.p_prediction)]).toEqual([
      alone.prediction,
      alone.low,
      expect.closeTo(1.75, 3),
    ]);
    fs.writeFileSync(at('model.ts'), run('export', ...both, '--to', 'typescript').stdout);
    const { predict } = await import(at('model.ts'));
    expect(predict([[0.5, 0.25]])).toEqual({
      p: [expect.closeTo(1.75, 3)],
      q: [expect.closeTo(Number(alone.prediction), 5)],
    });
    expect(tableOf(run('suggest', ...both, '--count', '3').stdout)).toHaveLength(3);
    expect(run('report', ...both).stdout).toMatch(/"overview":\[\{"name":"p".*\{"name":"q"/);
    expect(new Set(tableOf(run('estimate', ...both, '--csv').stdout).map(({ response }) => response))).toEqual(
      new Set('pq'),
    );
  });
});

describe('explain and profile', () => {
  it('print what the library gives', async () => {
    const found = await library.estimate(at('runs.csv'));
    const explained = json('explain', 'runs.csv', '--rows', '40 58', '--target', '1e-9');
    expect(explained).toEqual(await found.explain({ rows: [40, 58], target: 1e-9 }));
    expect([explained.idle, explained.forecast.map(({ rows }) => rows), explained.target.runs]).toEqual([
      ['a'],
      [40, 58],
      null,
    ]);
    const profile = json('profile', 'runs.csv', '--set', 'b=0.25', 'a=0.5');
    expect(profile).toEqual(await found.profile({ a: 0.5, b: 0.25 }));
    expect(profile.prediction).toBeCloseTo((await found.predict([[0.5, 0.25]]))[0].prediction, 9);
  });

  it('count the runs for a target, which suggest then lists', () => {
    const rough = ['runs.csv', '--study', 'own.json', '--response', 'p'];
    const { forecast } = json('explain', ...rough, '--rows', '36');
    const target = String(Math.sqrt(forecast[0].estimate) * 1.0001);
    expect(run('explain', ...rough, '--target', target).stdout).toContain('takes about 6 more runs');
    expect(tableOf(run('suggest', ...rough, '--target', target).stdout)).toHaveLength(6);
  });

  it.each([
    [['explain', '--rows', '10'], "from today's 29 rows"],
    [['explain', '--target', '-1'], 'must be a typical error above 0'],
    [['profile', '--set', 'c=1'], '"c" is not an input'],
    [['profile', '--set', 'a=soon'], '"soon" in "a" is not a number'],
    [['suggest', '--target', '1e-30'], 'cannot be reached'],
  ])('refuse %j', ([verb, ...flags], message) => {
    const { status, stderr } = run(verb, 'runs.csv', ...flags);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
