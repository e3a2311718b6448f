import type { SourceFile } from '../formats/source';
import type { MemoryLimit } from '../numerics/routines';
import type { Progress } from '../selection/summaries';
import type { TaskName } from '../session/tasks';
import type { Snapshot } from '../insight/views';
import type { EstimateRequest, Queries, QueryName } from '../session/queries';
import type { WireError } from './wire-error';

export type Reply<Value = unknown> = { value: Value } | { error: WireError };

/** What a computing thread starts with. */
export interface ComputeSetup {
  /** A busy thread reads no messages, so cancelling goes through shared memory. */
  cancelled: Int32Array;
  memoryLimit?: MemoryLimit;
}

/** The pool to a computing thread, one at a time. */
export interface ToCompute {
  name: TaskName;
  input: unknown;
}

export type FromCompute = Reply & { scratchBytes: number };

/** The engine to its coordinating thread. `estimate` and `ask` are always answered by `done`. */
export type ToCoordinator =
  | { type: 'estimate'; id: number; key: string; request: EstimateRequest }
  | { type: 'ask'; id: number; key: string; name: QueryName; request: Queries[QueryName]['request'] }
  | { type: 'cancel'; id: number }
  | { type: 'forget'; key: string }
  | { type: 'file'; fileId: number; outcome: Reply<SourceFile> };

export type FromCoordinator =
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'partial'; id: number; snapshot: Snapshot }
  /** Always answered by `file`. */
  | { type: 'readFile'; id: number; fileId: number; path: string }
  | { type: 'done'; id: number; outcome: Reply };
