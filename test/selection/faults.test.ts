import { describe, expect, it } from 'vitest';
import { NumericalError } from '../../src/numerics/numerical-error';
import { seededRandom } from '../../src/numerics/random';
import { range } from '../../src/numerics/vectors';
import { iterateAssumed } from '../../src/selection/iteration';
import type { Selection } from '../../src/selection/select';
import { answer } from '../../src/session/answers';
import { reportDataOf } from '../../src/session/report';
import { taskNamed, type RunTask } from '../../src/session/tasks';
import type { StudySettings } from '../../src/study/types';
import { analyseText, resultOf, runInline } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, toCsv } from '../support/designs';

const f = ([a, b]: number[]) => Math.exp(-9 * ((a - 0.3) ** 2 + (b - 0.6) ** 2)) + 0.4 * Math.sin(6 * a * b);
const rows = makeDesign('packing', 30, 2, 1);
const table = toCsv(rows, rows.map(f));
const THREE: StudySettings = { predictors: [{ family: 'kriging', theta: [2, 4, 30] }] };

describe('the order of a file of sites', () => {
  const random = seededRandom(1);
  const sorted = range(40 * 40).map((k) => [Math.floor(k / 40) / 39, (k % 40) / 39]);
  const shuffled = sorted
    .map((site) => ({ site, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ site }) => site);

  it.each(['full', 'adaptive'] as const)(
    'changes no estimate or interval under %s integration',
    async (integration) => {
      const settings: StudySettings = {
        integration,
        domain: { file: 's', weight: 'y' },
        search: { kernels: ['matern32', 'gaussian'] },
      };
      const [first, second] = await Promise.all(
        [sorted, shuffled].map(
          async (sites) =>
            (
              await resultOf(table, settings, {
                s: toCsv(
                  sites,
                  sites.map(([a]) => 0.1 + a * a),
                ),
              })
            ).ranking,
        ),
      );
      expect(first.map(({ id }) => id)).toEqual(second.map(({ id }) => id));
      first.forEach((row, k) =>
        expectClose([row.estimate, ...row.interval], [second[k].estimate, ...second[k].interval], 1e-9),
      );
    },
  );
});

it("a report's study keeps the variances of an assumed mixture that the data weighted", async () => {
  const analysis = await analyseText(table, {
    ...THREE,
    assumed: { mixture: [{ kernel: 'matern32' }, { kernel: 'matern52' }] },
  });
  const [winner] = analysis.selection.ranked;
  const { resolvedStudy } = await reportDataOf(analysis, winner, runInline);
  expect(resolvedStudy.assumed?.mixture?.some(({ variance = 1 }) => Math.abs(Math.log(variance)) > 0.1)).toBe(true);
  const [again] = (await resultOf(table, resolvedStudy)).ranking;
  expectClose([again.blp, again.blup, again.stable], [winner.row.blp, winner.row.blup, winner.row.stable], 1e-9);
});

it('a predictor that fails on all the sites is left out with a warning, and the next one wins', async () => {
  const ids = (await resultOf(table, THREE)).ranking.map(({ id }) => id);
  let failed = false;
  const run: RunTask = (name, input) => {
    if (failed || name !== 'score' || (input as { sites: { weights: Float64Array } }).sites.weights.length < 4096)
      return runInline(name, input);
    failed = true;
    return Promise.reject(new NumericalError('its estimates are not finite numbers'));
  };
  const { ranking, problems } = await resultOf(table, THREE, {}, { run });
  expect(ranking.map(({ id }) => id)).toEqual(ids.slice(1));
  expect(ranking[0].sites).toBe(4096);
  expect(problems.map(({ code }) => code)).toContain('predictor-failed');
});

it('a custom predictor that fails in the automatic search is named', async () => {
  const custom = [{ name: 'Wild', weights: (kept: number[][], at: number[][]) => at.map(() => kept.map(() => 1e200)) }];
  const { problems } = await resultOf(table, { search: { families: ['mean'] }, domain: { size: 64 } }, {}, { custom });
  expect(problems.find(({ code }) => code === 'predictor-failed')?.message).toContain('Wild');
});

it('every task is costed at no less than one matrix on the rows', async () => {
  const costs = new Map<string, number>();
  const run: RunTask = (name, input) => (costs.set(name, taskNamed(name).bytes(input)), runInline(name, input));
  const analysis = await analyseText(table, { ...THREE, test: 't' }, { t: table }, { run });
  await answer(analysis, 'suggest', { predictorId: '1', count: 1 }, run);
  await answer(analysis, 'slice', { predictorId: '1', axes: [0], at: [0.5, 0.5], resolution: 4 }, run);
  expect(costs.get('nextRuns')).toBeGreaterThan(8 * 2048 ** 2);
  expect([...costs].filter(([, bytes]) => bytes < 8 * rows.length ** 2)).toEqual([]);
});

describe('iterating the assumed model', () => {
  /** Under the assumed θ, the winner has θ = next(θ). */
  const iterated = (next: (theta: number) => number) => {
    const under = (theta: number) =>
      ({
        assumed: { theta },
        ranked: [{ row: { id: `${next(theta)}`, predictor: { family: 'kriging', theta: next(theta) } } }],
      }) as Selection;
    return iterateAssumed(under(1), async ({ theta }) => under(theta));
  };

  it('stops at a fixed point, in a cycle, or after eight rounds', async () => {
    expect(await iterated((theta) => Math.min(theta + 1, 4))).toEqual({
      assumed: { theta: 4 },
      ranked: expect.anything(),
    });
    expect((await iterated((theta) => (theta % 3) + 1)).unsettled).toEqual({ cause: 'cycle', rounds: 3 });
    expect((await iterated((theta) => theta + 1)).unsettled).toEqual({ cause: 'limit', rounds: 8 });
  });

  it('says so when it goes round in a cycle', async () => {
    // Each predictor is made to look bad under its own process, so the two take turns.
    const run: RunTask = async (name, input) => {
      const output = await runInline(name, input);
      if (name !== 'score') return output;
      const { judging, recipe } = input as { judging: Selection['judging']; recipe: { covariance: unknown } };
      const isOwn = JSON.stringify(judging.assumed[0].process.covariance) === JSON.stringify(recipe.covariance);
      const score = output as Selection['ranked'][0]['score'];
      return { ...score, values: { ...score.values, stable: isOwn ? 2 : 1 } } as never;
    };
    const settings: StudySettings = {
      predictors: [{ family: 'kriging', theta: [2, 4] }],
      assumed: { iterate: true },
      domain: { size: 64 },
    };
    const { problems } = await resultOf(table, settings, {}, { run });
    expect(problems.find(({ code }) => code === 'iteration-unsettled')?.message).toContain(
      'went round in a cycle, so it was stopped after 2 rounds',
    );
  });
});
