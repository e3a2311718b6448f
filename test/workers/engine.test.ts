import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { InputError, inputError } from '../../src/messages/problem';
import { Engine } from '../../src/workers/engine';
import { resultOf } from '../support/analyse';
import { makeDesign, toCsv } from '../support/designs';
import { piston } from '../support/functions';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-engine-'));
const engines: Engine[] = [];
afterAll(async () => {
  await Promise.all(engines.map((engine) => engine.dispose()));
  fs.rmSync(folder, { recursive: true });
});

function start(threads: number, workerFile = path.resolve('dist/worker.js')) {
  engines.push(new Engine({ workerFile, threads }));
  return engines.at(-1)!;
}

const tableOf = (count: number) => ((rows) => toCsv(rows, rows.map(piston)))(makeDesign('random', count, 4, 1));
const request = (content: string, overrides = {}) => ({ data: { name: 'runs.csv', content }, overrides });
const readFile = async (name: string) => {
  throw inputError('unreadable-file', 'Not here.', { file: name });
};
const small = tableOf(50);

it.each([1, 3])('%i threads give exactly the result of none', async (threads) => {
  expect((await start(threads).estimate('a', request(small), { readFile })).result).toEqual(await resultOf(small));
});

it('a cancelled or failed run leaves the last one to ask about, and datasets do not mix', async () => {
  const engine = start(2);
  await Promise.all([
    engine.estimate('a', request(small), { readFile }),
    engine.estimate('b', request(tableOf(20)), { readFile }),
  ]);

  const controller = new AbortController();
  const onProgress = ({ message }: { message: string }) =>
    message.startsWith('Fitting') && controller.abort(new Error('Stopped'));
  await expect(
    engine.estimate('a', request(tableOf(1500)), { readFile, onProgress, signal: controller.signal }),
  ).rejects.toThrow('Stopped');
  const refusal = engine.estimate('a', request(small, { test: 'gone.csv' }), { readFile });
  await expect(refusal).rejects.toBeInstanceOf(InputError);
  await expect(refusal).rejects.toThrow('gone.csv: Not here.');

  const lengths = ['a', 'b'].map(
    async (key) => (await engine.ask(key, 'residuals', { predictorId: '1' })).residual.length,
  );
  expect(await Promise.all(lengths)).toEqual([50, 20]);
  engine.forget('a');
  await expect(engine.ask('a', 'rankingCsv', {})).rejects.toThrow('no finished estimate');
});

it.each(['worker.js', 'compute.js'])(
  'when the thread of %s dies, the run says so and the next one works',
  async (victim) => {
    const copy = fs.mkdtempSync(path.join(folder, 'copy-'));
    const trigger = path.join(copy, 'die');
    const sabotage = `require('node:worker_threads').parentPort.on('message', () => require('node:fs').existsSync(${JSON.stringify(trigger)}) && process.exit(7));\n`;
    for (const file of ['worker.js', 'compute.js'])
      fs.writeFileSync(
        path.join(copy, file),
        (file === victim ? sabotage : '') + fs.readFileSync(path.join('dist', file), 'utf8'),
      );
    const engine = start(2, path.join(copy, 'worker.js'));

    fs.writeFileSync(trigger, '');
    await expect(engine.estimate('a', request(small), { readFile })).rejects.toThrow(
      'stopped unexpectedly (exit code 7)',
    );
    fs.rmSync(trigger);
    expect((await engine.estimate('a', request(small), { readFile })).result).toEqual(await resultOf(small));
  },
);
