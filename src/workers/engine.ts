import type { ReadFile, SourceFile } from '../formats/source';
import type { Progress } from '../selection/summaries';
import type { Snapshot } from '../insight/views';
import type { EstimateRequest, Queries, QueryName } from '../session/queries';
import { type Coordinator, startCoordinator } from './coordinator-link';
import { withHeartbeat } from './heartbeat';
import type { FromCoordinator, Reply, ToCoordinator } from './protocol';
import { fromWire, threadDied, toWire } from './wire-error';

export interface EngineOptions {
  /** The path of dist/worker.js. */
  workerFile: string;
  /** Computing threads; one a core, up to eight, unless given. */
  threads?: number;
}

export interface EstimateHooks {
  readFile: ReadFile;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Early rankings, with `final` false. */
  onPartial?: (snapshot: Snapshot) => void;
}

interface Call {
  hooks: Partial<EstimateHooks>;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/**
 * Reads, computes and exports in worker threads, which start on first use and stay warm.
 * A call rejects with an `InputError` for bad input, with the signal's reason when aborted, and otherwise with an
 * `Error` whose message can be shown (a worker that died, say); the next call starts afresh.
 */
export class Engine {
  private worker?: Coordinator;
  private readonly calls = new Map<number, Call>();
  private lastId = 0;

  constructor(private readonly options: EngineOptions) {}

  /** Once it has finished, the estimate is kept under `key` for `ask`, until `forget`. */
  estimate(key: string, request: EstimateRequest, hooks: EstimateHooks): Promise<Snapshot> {
    return withHeartbeat(hooks.onProgress, (onProgress) =>
      this.call({ type: 'estimate', id: ++this.lastId, key, request }, { ...hooks, onProgress }),
    );
  }

  ask<Name extends QueryName>(
    key: string,
    name: Name,
    request: Queries[Name]['request'],
    signal?: AbortSignal,
  ): Promise<Queries[Name]['reply']> {
    return this.call({ type: 'ask', id: ++this.lastId, key, name, request }, { signal });
  }

  forget(key: string): void {
    this.send({ type: 'forget', key });
  }

  async dispose(): Promise<void> {
    const { worker } = this;
    this.lose(worker, new Error('The worker threads were stopped.'));
    await worker?.stop();
  }

  private call<Value>(message: ToCoordinator & { id: number }, hooks: Call['hooks']): Promise<Value> {
    const { id } = message;
    const { signal } = hooks;
    const cancel = (): void => {
      this.calls.get(id)?.reject(signal?.reason);
      this.send({ type: 'cancel', id });
    };
    return new Promise<Value>((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', cancel);
      this.calls.set(id, { hooks, resolve: resolve as Call['resolve'], reject });
      this.worker ??= this.start();
      this.send(message);
    }).finally(() => {
      this.calls.delete(id);
      signal?.removeEventListener('abort', cancel);
    });
  }

  private send(message: ToCoordinator): void {
    this.worker?.send(message);
  }

  private start(): Coordinator {
    const { workerFile, threads } = this.options;
    const worker: Coordinator = startCoordinator(workerFile, threads, {
      receive: (message) => this.receive(worker, message),
      lose: (cause) => this.lose(worker, threadDied(cause)),
    });
    return worker;
  }

  private lose(worker: Coordinator | undefined, error: Error): void {
    if (worker !== this.worker) return;
    this.worker = undefined;
    for (const call of this.calls.values()) call.reject(error);
  }

  private receive(worker: Coordinator, message: FromCoordinator): void {
    const call = this.calls.get(message.id);
    if (message.type === 'progress') call?.hooks.onProgress?.(message.progress);
    else if (message.type === 'partial') call?.hooks.onPartial?.(message.snapshot);
    else if (message.type === 'readFile') {
      const reply = (outcome: Reply<SourceFile>): void =>
        worker.send({ type: 'file', fileId: message.fileId, outcome });
      (call?.hooks.readFile?.(message.path) ?? Promise.reject(new Error('Cancelled'))).then(
        (value) => reply({ value }),
        (error: unknown) => reply({ error: toWire(error) }),
      );
    } else if ('error' in message.outcome) call?.reject(fromWire(message.outcome.error));
    else call?.resolve(message.outcome.value);
  }
}
