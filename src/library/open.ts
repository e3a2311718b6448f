import { inputError } from '../messages/problem';
import type { SourceFile } from '../formats/source';
import type { RunTask } from '../session/tasks';
import { analyse, type Analysis, type Services } from '../session/analysis';
import type { EstimateRequest } from '../session/queries';
import { WorkCache } from '../session/work-cache';
import { withHeartbeat } from '../workers/heartbeat';
import { ThreadPool } from '../workers/pool';
import { bundled, gatherFiles } from './files';
import type { EstimateOptions } from './options';

/** Runs the tasks of one question, until its signal aborts. */
export type QuestionRunner = (signal?: AbortSignal) => RunTask;

const pools = new Map<number | undefined, ThreadPool>();
const cache = new WorkCache();

/** The process's threads for this count, started if they are not yet. */
function warmPool(threads?: number): ThreadPool {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= 256)) {
    throw inputError('threads', `The number of threads must be a whole number from 1 to 256, not ${threads}.`);
  }
  const pool = pools.get(threads) ?? new ThreadPool(bundled('compute.js'), threads);
  pools.set(threads, pool);
  pool.warmUp();
  return pool;
}

/** Does some work on files of the file system, and gives a runner for later questions. */
export async function openWith<Outcome>(
  data: string | SourceFile,
  options: EstimateOptions,
  work: (request: EstimateRequest, services: Services) => Promise<Outcome>,
): Promise<Outcome & { runner: QuestionRunner }> {
  const { signal, customPredictors: custom } = options;
  signal?.throwIfAborted();
  const pool = warmPool(options.threads);
  const { request, readFile } = await gatherFiles(data, options);
  signal?.throwIfAborted();
  const controller = new AbortController();
  const cancel = (): void => controller.abort(signal?.reason);
  signal?.addEventListener('abort', cancel);
  try {
    const run = cache.remembering(pool.runner(controller.signal));
    const outcome = await withHeartbeat(options.onProgress, (onProgress) =>
      work(request, { run, threads: pool.size, cache, readFile, custom, onProgress }),
    );
    // A signal of its own, so that questions leave no listeners on one that the caller keeps.
    return { ...outcome, runner: (question?: AbortSignal) => pool.runner(question && AbortSignal.any([question])) };
  } finally {
    signal?.removeEventListener('abort', cancel);
    controller.abort(); // After a failure, other tasks may still be waiting.
  }
}

export function openAnalysis(
  data: string | SourceFile,
  options: EstimateOptions,
): Promise<{ analysis: Analysis; runner: QuestionRunner }> {
  return openWith(data, options, async (request, services) => ({ analysis: await analyse(request, services) }));
}
