import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFile } from '../support/built';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { piston } from '../support/functions';
import { clusteredSurvey, terrain, trackSurvey } from '../support/surveys';
import { startEngine } from './live';
import { HEADER, duration, isolatedRun, pistonTable, secondsOf } from './measure';

function costOf({ seconds, megabytes, longestSilence }: ReturnType<typeof isolatedRun>) {
  return `${duration(seconds)}, ${megabytes} MB, progress at least every ${duration(longestSilence)}`;
}

/** Beside the same settings without replicates, which is the least that collapsing can cost. */
export async function replicates() {
  const [settings, normal] = [sobolRows(164, 4, 1), normalDraws(1)];
  const cost = (count: number) => {
    const rows = Array.from({ length: count }, (_, i) => settings[i % settings.length]);
    return costOf(
      isolatedRun(
        scratchFile(
          'runs.csv',
          toCsv(
            rows,
            rows.map((row) => piston(row) + 0.01 * normal()),
          ),
        ),
      ),
    );
  };
  return [HEADER, ['3,295 replicates of 164 settings', cost(3295), '8 s'], ['The 164 settings alone', cost(164), '']];
}

/** With each figure over the true error, which 6,000 more points measure. */
export async function surveys() {
  const sites = makeDesign('random', 6000, 2, 99);
  const cases = [
    { name: '20,000 rows, half in clusters', rows: clusteredSurvey(20_000), field: terrain(20_000), target: '30 s' },
    {
      name: '200,000 rows, half in clusters',
      rows: clusteredSurvey(200_000),
      field: terrain(200_000),
      target: '120 s, 1.5 GB',
    },
    { name: '12,000 rows on 24 tracks', rows: trackSurvey(24, 500), field: terrain(1000), target: '30 s' },
  ];
  const lines = cases.map(({ name, rows, field, target }) => {
    const test = scratchFile('test.csv', toCsv(sites, sites.map(field)));
    const run = isolatedRun(scratchFile('survey.csv', toCsv(rows, rows.map(field))), { test });
    const ratios = (['estimate', 'loo', 'blp', 'blup'] as const).map(
      (key) => `${key} ${(run.winner[key] / run.winner.testMse!).toFixed(2)}`,
    );
    return [`A survey of ${name}`, `${costOf(run)}; over the truth: ${ratios.join(', ')}`, target];
  });
  return [HEADER, ...lines];
}

/** From the abort until the only computing thread has finished another small estimate. */
export async function cancelLarge() {
  const { engine, estimate } = startEngine(1);
  const rows = clusteredSurvey(200_000);
  const large = toCsv(rows, rows.map(terrain(200_000)));
  const [rejections, restarts] = [[], []] as number[][];
  for (const [round, wait] of [500, 6000, 9000, 14000].entries()) {
    const controller = new AbortController();
    const running = estimate(large, { signal: controller.signal }).catch(() => undefined);
    await sleep(wait);
    controller.abort();
    rejections.push(await secondsOf(() => running));
    const next = { predictors: [{ family: 'mean' }], assumed: { kernel: 'matern32', theta: 9 } };
    restarts.push(await secondsOf(() => estimate(pistonTable(10 + round), {}, next)));
  }
  await engine.dispose();
  return [
    HEADER,
    ['Cancel at 200,000 rows, the slowest of four moments', duration(Math.max(...rejections)), '200 ms'],
    ['Until another estimate is done: cancelled while reading', duration(restarts[0]), ''],
    ['The same, cancelled later', duration(Math.max(...restarts.slice(1))), '200 ms'],
  ];
}
