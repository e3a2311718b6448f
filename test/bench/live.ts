import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../src/numerics/vectors';
import { Engine, type EstimateHooks } from '../../src/workers/engine';
import { scratchFile } from '../support/built';
import { makeDesign, toCsv } from '../support/designs';
import { piston } from '../support/functions';
import { MORE_BENCHMARKS } from '../support/more-functions';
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

/** Whole processes, beside the plain search, which has no bends and no additive part. */
export async function cold() {
  const wide = MORE_BENCHMARKS.find(({ inputs }) => inputs === 20)!;
  const rows = makeDesign('random', 200, 20, 1);
  const plain = scratchFile('plain.json', JSON.stringify({ version: 1, search: { bend: false, additive: false } }));
  const timed = async (...args: string[]) => {
    const times = [];
    for (let round = 0; round < 5; round++) times.push(await secondsOf(() => commandLine('estimate', ...args)));
    return duration(median(times));
  };
  const measured = async (table: string) => {
    const file = scratchFile('runs.csv', table);
    return `${await timed(file)} (the plain search: ${await timed(file, '--study', plain)})`;
  };
  return [
    HEADER,
    ['Default study, 200 rows, 4 inputs', await measured(pistonTable(200)), '2.5 s'],
    ['The same with 20 inputs', await measured(toCsv(rows, rows.map(wide.f))), '10 s'],
  ];
}

export async function typing() {
  const table = pistonTable(199);
  const [first, final]: number[][] = [[], []];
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
    ['From an edit of 200 rows to the first new ranking', duration(median(first)), '200 ms'],
    ['The same, to the final ranking', duration(median(final)), ''],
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
