import type { ReadFile } from '../data/source';
import type { Progress } from '../selection/result';
import type { Snapshot } from '../selection/views';
import type { EstimateRequest, Queries, QueryName } from '../session/queries';

export interface EngineOptions {
  /** The path of dist/worker.js. */
  workerFile: string;
  /** Computing threads; one a core unless given. */
  threads?: number;
}

export interface EstimateHooks {
  readFile: ReadFile;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Early rankings, with `final` false. */
  onPartial?: (snapshot: Snapshot) => void;
}

/**
 * Reads, computes and exports in worker threads, which start on first use and stay warm.
 * A call rejects with an `InputError` for bad input, with the signal's reason when aborted, and otherwise with an
 * `Error` whose message can be shown (a worker that died, say); the next call starts afresh.
 */
export declare class Engine {
  constructor(options: EngineOptions);
  /** `key` names the dataset. Its last finished estimate is kept for `ask`, also while a newer one runs or fails. */
  estimate(key: string, request: EstimateRequest, hooks: EstimateHooks): Promise<Snapshot>;
  ask<Name extends QueryName>(
    key: string,
    name: Name,
    request: Queries[Name]['request'],
    signal?: AbortSignal,
  ): Promise<Queries[Name]['reply']>;
  forget(key: string): void;
  dispose(): Promise<void>;
}
