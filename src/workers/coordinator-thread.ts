import path from 'node:path';
import type { SourceFile } from '../formats/source';
import { analyse, type Analysis } from '../session/analysis';
import { answer } from '../session/answers';
import { withLeadingAxes } from '../session/importance';
import { WorkCache } from '../session/work-cache';
import { joinEngine } from './coordinator-link';
import { ThreadPool } from './pool';
import type { Reply, ToCoordinator } from './protocol';
import { fromWire, toWire } from './wire-error';

// This thread reads tables and plans the work, so that the editor's own thread does neither.

const { threads, send } = joinEngine(receive);
const pool = new ThreadPool(path.join(__dirname, 'compute.js'), threads);
const cache = new WorkCache();
const analyses = new Map<string, Analysis>();
const calls = new Map<number, AbortController>();
const awaitedFiles = new Map<number, (outcome: Reply<SourceFile>) => void>();
let lastFileId = 0;

function readFile(id: number, filePath: string): Promise<SourceFile> {
  return new Promise((resolve, reject) => {
    awaitedFiles.set(++lastFileId, (outcome) =>
      'error' in outcome ? reject(fromWire(outcome.error)) : resolve(outcome.value),
    );
    send({ type: 'readFile', id, fileId: lastFileId, path: filePath });
  });
}

async function perform(
  call: Extract<ToCoordinator, { type: 'estimate' | 'ask' }>,
  signal: AbortSignal,
): Promise<unknown> {
  const { id, key } = call;
  // Another output's estimate is long, and must not hold up what is on screen.
  const run = cache.remembering(pool.runner(signal, call.type === 'ask' && call.name !== 'overview'));
  if (call.type === 'ask') {
    const analysis = analyses.get(key);
    if (!analysis) throw new Error('There is no finished estimate for this dataset. Run the estimate again.');
    return answer(analysis, call.name, call.request, run);
  }
  const ranked = await analyse(call.request, {
    run,
    cache,
    threads: pool.size,
    readFile: (filePath) => readFile(id, filePath),
    onProgress: (progress) => send({ type: 'progress', id, progress }),
    onPartial: (snapshot) => send({ type: 'partial', id, snapshot }),
  });
  const analysis = await withLeadingAxes(ranked, run);
  signal.throwIfAborted();
  analyses.set(key, analysis);
  return analysis.snapshot;
}

function receive(message: ToCoordinator): void {
  if (message.type === 'cancel') calls.get(message.id)?.abort();
  else if (message.type === 'forget') analyses.delete(message.key);
  else if (message.type === 'file') {
    awaitedFiles.get(message.fileId)?.(message.outcome);
    awaitedFiles.delete(message.fileId);
  } else {
    const { id } = message;
    const controller = new AbortController();
    calls.set(id, controller);
    const finish = (outcome: Reply): void => {
      calls.delete(id);
      controller.abort(); // After a failure, other tasks of the call may still be waiting.
      send({ type: 'done', id, outcome });
    };
    perform(message, controller.signal).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error: toWire(error) }),
    );
  }
}

pool.warmUp();
