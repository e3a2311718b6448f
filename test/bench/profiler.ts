import path from 'node:path';
import { median } from '../../src/numerics/vectors';
import { Engine } from '../../src/workers/engine';
import { PageHost } from '../pages/host';
import { launchBrowser } from '../support/browser';
import { makeDesign, sobolRows, toCsv } from '../support/designs';
import { BENCHMARKS } from '../support/functions';
import { HEADER, duration, pistonTable, secondsOf } from './measure';

const MOVES = 41;

/** The page's own work on each answer, from the message's arrival to the last chart's drawing. */
async function drawingSeconds(host: PageHost): Promise<number> {
  const browser = await launchBrowser();
  const page = await host.open(browser, { saved: { tab: 'profiler' } });
  await page.evaluate(`window.spent = [];
    addEventListener('message', () => (window.started = performance.now()), true);
    addEventListener('message', () => spent.push(performance.now() - started));`);
  const box = (await page.locator('[data-chart=profile-1] canvas').boundingBox())!;
  await page.mouse.move(box.x + 50, box.y + 40);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(box.x + 50 + move, box.y + 40);
    await page.waitForFunction(`spent.length >= ${move}`);
  }
  const spent = await page.evaluate<number[]>('spent');
  await browser.close();
  return median(spent) / 1000;
}

async function moves(table: string, inputs: number): Promise<string> {
  const engine = new Engine({ workerFile: path.resolve('dist/worker.js') });
  const host = new PageHost(engine, 'dist', { 'runs.csv': table });
  const drawing = await drawingSeconds(host);
  const { revision } = host.state;
  const [kept, afresh]: number[][] = [[], []];
  for (const at of sobolRows(MOVES, inputs, 1)) {
    kept.push(await secondsOf(() => host.ask(revision, 'profile', { predictorIds: ['1'], at })));
    const slice = { predictorId: '1', axes: [0], at, resolution: 160 };
    afresh.push(await secondsOf(() => host.ask(revision, 'slice', slice)));
  }
  await engine.dispose();
  const parts = `${duration(median(kept))} to compute, ${duration(drawing)} to draw`;
  return `${duration(median(kept) + drawing)} (${parts}; computing afresh takes ${duration(median(afresh))})`;
}

export async function profiler() {
  const { f, inputs } = BENCHMARKS.find((each) => each.inputs >= 8)!;
  const rows = makeDesign('latin', 200, inputs, 1);
  return [
    HEADER,
    ['A move of the profiler, 200 rows and 4 inputs', await moves(pistonTable(200), 4), '50 ms'],
    [`The same with ${inputs} inputs`, await moves(toCsv(rows, rows.map(f)), inputs), '50 ms'],
  ];
}
