import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Engine } from '../../src/workers/engine';
import type { Answerer } from '../pages/host';

/** An engine whose answers are kept in `folder` for as long as `version`, the code behind them, is the same. */
export function recording(engine: Engine, folder: string, version: string): Answerer {
  const runs = new Map<string, { request: unknown; start(): Promise<unknown> }>();
  fs.mkdirSync(folder, { recursive: true });
  async function recall<Value>(question: unknown, compute: () => Promise<Value>): Promise<Value> {
    const file = path.join(folder, createHash('sha256').update(version).update(JSON.stringify(question)).digest('hex'));
    if (!fs.existsSync(file)) fs.writeFileSync(file, JSON.stringify(await compute()));
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  }
  return {
    estimate(key, request, hooks) {
      let running: ReturnType<Engine['estimate']> | undefined;
      const start = () => (running ??= engine.estimate(key, request, { readFile: hooks.readFile }));
      runs.set(key, { request, start });
      return recall(request, start);
    },
    ask(key, name, request) {
      const run = runs.get(key)!;
      const question = [run.request, name, name === 'report' ? Math.random() : request];
      return recall(question, () => run.start().then(() => engine.ask(key, name, request)));
    },
    forget: (key) => engine.forget(key),
  };
}
