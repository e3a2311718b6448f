import fc from 'fast-check';
import path from 'node:path';
import { setImmediate as settle } from 'node:timers/promises';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { type Attempt, LiveEstimate, type RunHooks } from '../../src/editor/live/live-estimate';
import type { Snapshot } from '../../src/insight/views';
import { inputError } from '../../src/messages/problem';
import { Engine } from '../../src/workers/engine';
import { hillTable } from '../support/vscode-tables';

type Start = (key: string, hooks: RunHooks, signal: AbortSignal) => Promise<Snapshot>;

class Live extends LiveEstimate<Attempt> {
  readonly crashes: string[] = [];
  constructor(
    readonly engine: Pick<Engine, 'ask' | 'forget'>,
    private readonly start: Start,
  ) {
    super('file:///runs.csv', 'runs.csv', { overrides: {} });
  }
  newRun(): Attempt {
    const controller = new AbortController();
    return {
      outdated: false,
      get aborted() {
        return controller.signal.aborted;
      },
      abort: () => controller.abort(),
      estimate: (key, _, hooks) => this.start(key, hooks, controller.signal),
    };
  }
  onChange() {}
  onProgress() {}
  onCrash(message: string) {
    this.crashes.push(message);
  }
}

/** An engine whose runs end when the test says so, heedless of any abort. Run k has k rows. */
function scripted() {
  const kept = new Map<string, number>();
  const snapshot = (rows: number, final: boolean) =>
    ({ final, result: { data: { rows, response: {} }, ranking: [{ estimate: rows }], problems: [] } }) as never;
  const runs: { early(): unknown; finish(): Promise<void>; fail(error?: Error): Promise<void> }[] = [];
  const engine = { ask: async (key: string) => kept.get(key), forget: (key: string) => kept.delete(key) };
  const live = new Live(engine as never, (key, hooks) => {
    const rows = runs.length;
    return new Promise((resolve, reject) => {
      let ended = false;
      const end = (how: () => void) => {
        if (!ended) how();
        ended = true;
        return settle();
      };
      runs.push({
        early: () => ended || hooks.onPartial!(snapshot(rows, false)),
        finish: () => end(() => kept.set(key, rows) && resolve(snapshot(rows, true))),
        fail: (error = inputError('bad', 'It does not parse.')) => end(() => reject(error)),
      });
    });
  });
  live.restart();
  const shown = () => {
    const { status, snapshot, stale } = live.state;
    return [status.kind, snapshot?.result.data.rows, stale];
  };
  return { live, runs, kept, shown, asked: () => live.ask(live.state.revision, 'rankingCsv', {}) };
}

it('shows an early ranking, then the final one, and marks it stale during the next run', async () => {
  const { live, runs, shown, asked } = scripted();
  runs[0].early();
  expect(shown()).toEqual(['running', 0, false]);
  await expect(asked()).rejects.toThrow('no finished estimate');
  await runs[0].finish();
  expect(shown()).toEqual(['done', 0, false]);
  live.noteEdit('typing');
  expect([...shown(), await asked()]).toEqual(['running', 0, true, 0]);
});

it.each(['cancelled', 'failed'])('an early ranking gives way to the last finished one once %s', async (kind) => {
  const { live, runs, shown } = scripted();
  await runs[0].finish();
  live.noteEdit('typing');
  runs[1].early();
  if (kind === 'failed') await runs[1].fail();
  else live.cancel();
  expect([...shown(), live.crashes]).toEqual([kind, 0, true, []]);
  live.resume();
  await runs[2].finish();
  expect([...shown(), live.state.history.length]).toEqual(['done', 2, false, 2]);
});

it('refuses a question about a revision that has been replaced', async () => {
  const { live, runs } = scripted();
  await runs[0].finish();
  const { revision } = live.state;
  live.restart();
  await runs[1].finish();
  await expect(live.ask(revision, 'rankingCsv', {})).rejects.toThrow('has just changed');
});

it('interrupts the user for a crash, but not for that of an abandoned run', async () => {
  const { live, runs } = scripted();
  live.restart();
  await runs[0].fail(new Error('Abandoned'));
  await runs[1].fail(new Error('Out of memory'));
  expect(live.crashes).toEqual(['Out of memory']);
});

it('lets the disk stop a run only once between results, and typing always', async () => {
  const { live, runs, shown } = scripted();
  for (let write = 0; write < 5; write++) live.noteEdit('disk');
  expect(runs).toHaveLength(2);
  await runs[1].finish();
  expect([...shown(), runs.length]).toEqual(['running', 1, true, 3]);
  for (let key = 0; key < 5; key++) live.noteEdit('typing');
  expect(runs).toHaveLength(8);
});

it('in any order of events, answers are about the final ranking on screen, and no other analysis is kept', () => {
  const kinds = fc.constantFrom('typing', 'disk', 'cancel', 'resume', 'early', 'finish', 'fail');
  const property = fc.asyncProperty(fc.array(fc.tuple(kinds, fc.nat(2)), { size: 'medium' }), async (events) => {
    const { live, runs, kept, asked } = scripted();
    for (const [kind, age] of events) {
      if (kind === 'typing' || kind === 'disk') live.noteEdit(kind);
      else if (kind === 'cancel' || kind === 'resume') live[kind]();
      else await runs.at(-1 - age)?.[kind]();
      const { snapshot } = live.state;
      if (snapshot?.final) expect(await asked()).toBe(snapshot.result.data.rows);
      expect(kept.size).toBe(live.final ? 1 : 0);
    }
    live.dispose();
    for (const run of runs) await run.finish();
    expect(kept.size).toBe(0);
  });
  return fc.assert(property, { seed: 1, numRuns: 200 });
});

describe('with the real engine', () => {
  const engine = new Engine({ workerFile: path.resolve('dist/worker.js'), threads: 1 });
  afterAll(() => engine.dispose());

  it('after a run that was cancelled too late and an edit that does not parse, maps are of the ranking shown', async () => {
    let content = hillTable(20);
    let onFinish = () => {};
    const overrides = { predictors: [{ family: 'idw' as const }] };
    const live = new Live(engine, (key, hooks, signal) =>
      engine
        .estimate(key, { data: { name: 'runs.csv', content }, overrides }, { ...hooks, signal, readFile: vi.fn() })
        .finally(() => onFinish()),
    );
    const edit = (text: string, outcome: string) => {
      content = text;
      live.noteEdit('typing');
      return expect.poll(() => live.state.status.kind, { timeout: 60_000 }).toBe(outcome);
    };
    await edit(hillTable(20), 'done');
    onFinish = () => live.cancel();
    await edit(hillTable(30), 'cancelled');
    onFinish = () => {};
    await edit('', 'failed');

    const { residual } = await live.ask(live.state.revision, 'residuals', { predictorId: '1' });
    expect([live.state.snapshot?.result.data.rows, residual.length]).toEqual([20, 20]);
  });
});
