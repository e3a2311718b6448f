import * as vscode from 'vscode';
import { describeProblem } from '../../messages/problem';
import type { Snapshot } from '../../insight/views';
import type { Queries, QueryName } from '../../session/queries';
import type { LiveDataset } from './live-dataset';

/** Waits while an estimate runs. Resolves to its snapshot, or to nothing if it failed or was cancelled. */
export async function finishedSnapshot(dataset: LiveDataset, signal?: AbortSignal): Promise<Snapshot | undefined> {
  await dataset.editsNoticed();
  return new Promise((resolve, reject) => {
    // A run under way may have missed a change on disk. The one after it has seen all that came before this call.
    let staleResults = 0;
    const check = (): void => {
      const { kind } = dataset.state.status;
      const waits = kind === 'running' || (kind === 'done' && dataset.state.stale && staleResults++ === 0);
      if (waits && !signal?.aborted) return;
      listener.dispose();
      if (signal?.aborted) reject(signal.reason);
      else resolve(kind === 'done' ? dataset.final : undefined);
    };
    const listener = dataset.onDidChange(check);
    signal?.addEventListener('abort', check);
    check();
  });
}

/** A finished estimate, and a way to ask about that very one. */
export interface Subject {
  snapshot: Snapshot;
  /** The selected predictor. */
  predictorId: string;
  ask<Name extends QueryName>(name: Name, request: Queries[Name]['request']): Promise<Queries[Name]['reply']>;
}

/** The estimate of the data as it is now, for an export, which must never be made from a stale one. */
export async function freshSubject(dataset: LiveDataset, signal: AbortSignal): Promise<Subject> {
  dataset.resume();
  const snapshot = await finishedSnapshot(dataset, signal);
  const { status, revision } = dataset.state;
  if (snapshot)
    return {
      snapshot,
      predictorId: dataset.selectedIn(snapshot).id,
      ask: (name, request) => dataset.ask(revision, name, request, signal),
    };
  throw status.kind === 'failed' ? new Error(describeProblem(status.problems[0])) : new vscode.CancellationError();
}
