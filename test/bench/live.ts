import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../src/numerics/vectors';
import { Engine, type EstimateHooks } from '../../src/workers/engine';
import { scratchFile } from '../support/built';
import { makeDesign } from '../support/designs';
import { piston } from '../support/functions';
import { HEADER, commandLine, duration, pistonTable, secondsOf } from './measure';

export function startEngine(threads?: number) {
  const engine = new Engine({ workerFile: path.resolve('dist/worker.js'), threads });
  const readFile = () => Promise.reject(new Error('The benchmark names no files.'));
  const estimate = (content: string, hooks: Partial<EstimateHooks> = {}, overrides = {}) =>
    engine.estimate('runs', { data: { name: 'runs.csv', content }, overrides }, { readFile, ...hooks });
  return { engine, estimate };
}

/** A new row in another place each time, so that nothing fitted can be reused. */
function edited(table: string, edit: number) {
  const [row] = makeDesign('random', 1, 4, 1000 + edit);
  return `${table}${[...row, piston(row)].join()}\n`;
}

export async function typing() {
  const table = pistonTable(199);
  const file = scratchFile('runs.csv', edited(table, 0));
  const [cold, first, final]: number[][] = [[], [], []];
  for (let round = 0; round < 5; round++) cold.push(await secondsOf(() => commandLine('estimate', file)));

  const { engine, estimate } = startEngine();
  await estimate(table);
  for (let edit = 1; edit <= 11; edit++) {
    const [content, started] = [edited(table, edit), performance.now()];
    const onPartial = () => (first[edit - 1] ??= (performance.now() - started) / 1000);
    final.push(await secondsOf(() => estimate(content, { onPartial })));
  }
  await engine.dispose();
  return [
    HEADER,
    ['Default study, 200 rows, 4 inputs, cold', duration(median(cold)), '2 s'],
    ['The same, warm, from an edit to the first new ranking', duration(median(first)), '300 ms'],
    ['The same, to the final ranking', duration(median(final)), '1 s'],
  ];
}

/** From the abort until the only thread has finished another small job, at several moments of a large run. */
export async function cancel() {
  const { engine, estimate } = startEngine(1);
  const large = pistonTable(5000);
  const delays = [];
  for (const [round, wait] of [500, 2000, 5000, 9000, 14000, 20000, 30000].entries()) {
    const controller = new AbortController();
    const overrides =
      round < 2 ? {} : { predictors: [{ family: 'kriging', theta: 9 }], assumed: { kernel: 'matern32', theta: 9 } };
    const running = estimate(large, { signal: controller.signal }, overrides).catch(() => undefined);
    await sleep(wait);
    controller.abort();
    const small = pistonTable(10 + round);
    delays.push(
      await secondsOf(() =>
        Promise.all([
          running,
          estimate(small, {}, { predictors: [{ family: 'mean' }], assumed: { kernel: 'matern32', theta: 1 } }),
        ]),
      ),
    );
  }
  await engine.dispose();
  return [HEADER, ['Cancel at 5,000 rows, the slowest of 7 moments', duration(Math.max(...delays)), '200 ms']];
}

export async function edits() {
  const { engine, estimate } = startEngine();
  const table = pistonTable(99);
  const megabytes = [];
  for (let edit = 1; edit <= 500; edit++) {
    await estimate(edited(table, edit));
    if (edit % 100 === 0) megabytes.push(Math.round(process.memoryUsage.rss() / 2 ** 20));
  }
  await engine.dispose();
  return [HEADER, ['500 edits of 100 rows: memory after each 100', `${megabytes.join(', ')} MB`, 'levels off']];
}
