import * as vscode from 'vscode';
import { setTimeout as pause } from 'node:timers/promises';
import type { DatasetState, Overrides, Status } from '../../../webview/protocol';
import { InputError, type Problem } from '../../messages/problem';
import type { RankedPredictor } from '../../selection/summaries';
import type { Progress } from '../../selection/summaries';
import type { Snapshot } from '../../insight/views';
import type { Queries, QueryName } from '../../session/queries';
import { baseName, unsavedDocument } from '../files';
import { messageOf, notify } from '../messages';
import type { EngineHost } from './engine-host';
import { extendHistory } from './history';
import { Run } from './run';
import { WatchedFiles } from './watched-files';

const DEBOUNCE_MS = 40;
const STARTING: Status = { kind: 'running', progress: { fraction: 0, message: 'Reading the data' } };

/** Shared, so that a dataset that is closed and opened again never repeats a revision that a page has seen. */
let lastRevision = 0;

/** What the user chose, as opposed to what was computed. */
export type Choices = Pick<DatasetState, 'overrides' | 'selectedId'>;

/** A dataset whose estimate follows its files. */
export class LiveDataset implements vscode.Disposable {
  state: DatasetState;
  /** The newest finished estimate: the one that `ask` is about. */
  final?: Snapshot;
  /** The problems of the newest ranking or failure, and the run that found them. */
  findings?: { problems: Problem[]; run: Run };

  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<Progress>();
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;

  readonly files = new WatchedFiles((uri) => this.touch(uri));
  private run: Run;
  /** Files that may have changed, and wait to be compared with what the run read. */
  private readonly touched = new Set<string>();
  private readonly comparisons = new Set<Promise<void>>();
  private restartedForDisk = false;

  constructor(
    readonly uri: vscode.Uri,
    private readonly host: EngineHost,
    choices: Choices,
  ) {
    const name = baseName(uri);
    this.state = { uri: uri.toString(), name, revision: 0, stale: false, status: STARTING, history: [], ...choices };
    this.run = new Run(uri, this.files);
    void this.follow(this.run);
  }

  /** The lines in `findings` are those of the files as they are now. */
  get findingsAreCurrent(): boolean {
    return this.findings?.run === this.run && !this.run.outdated && this.comparisons.size === 0;
  }

  /** Resolves once `state` reflects the edits made so far, which takes a moment. */
  async editsNoticed(): Promise<void> {
    await Promise.all(this.comparisons);
  }

  /** The user's choice if it is in the ranking, or else the winner. */
  selectedIn({ result }: Snapshot): RankedPredictor {
    return result.ranking.find(({ id }) => id === this.state.selectedId) ?? result.ranking[0];
  }

  ask<Name extends QueryName>(
    name: Name,
    request: Queries[Name]['request'],
    signal?: AbortSignal,
  ): Promise<Queries[Name]['reply']> {
    return this.host.engine.ask(this.state.uri, name, request, signal);
  }

  select(selectedId: string | undefined): void {
    this.update({ selectedId });
  }

  override(overrides: Overrides): void {
    this.state = { ...this.state, overrides };
    this.restart();
  }

  restart(): void {
    this.run.abort();
    this.run = new Run(this.uri, this.files);
    this.update({ status: STARTING, stale: this.state.snapshot !== undefined });
    void this.follow(this.run);
  }

  /** Starts again after a failure or a cancellation. */
  resume(): void {
    const { kind } = this.state.status;
    if (kind === 'failed' || kind === 'cancelled') this.restart();
  }

  cancel(): void {
    if (this.state.status.kind !== 'running') return;
    this.run.abort();
    this.endWithoutResult({ kind: 'cancelled' });
  }

  dispose(): void {
    this.cancel();
    this.files.dispose();
    this.host.engine.forget(this.state.uri);
    this.changed.dispose();
    this.progressed.dispose();
  }

  private update(change: Partial<DatasetState>): void {
    this.state = { ...this.state, ...change };
    this.changed.fire();
  }

  private async follow(run: Run): Promise<void> {
    const show = (snapshot: Snapshot, change: Partial<DatasetState> = {}): void => {
      this.findings = { problems: snapshot.result.problems, run };
      this.update({ snapshot, stale: run.outdated, ...change });
    };
    try {
      const final = await run.estimate(this.host.engine, this.state.overrides, {
        onPartial: (snapshot) => run.aborted || show(snapshot),
        onProgress: (progress) => {
          if (run.aborted) return;
          this.state = { ...this.state, status: { kind: 'running', progress } };
          this.progressed.fire(progress);
        },
      });
      if (run.aborted) return;
      const history = extendHistory(this.state.history, this.final?.result, final.result);
      this.final = final;
      show(final, { history, revision: ++lastRevision, status: { kind: 'done' } });
    } catch (error) {
      if (run.aborted) return;
      this.fail(error, run);
    }
    this.restartedForDisk = false;
    if (run.outdated) this.restart();
  }

  private fail(error: unknown, run: Run): void {
    const crash: Problem = { severity: 'error', code: 'computation-failed', message: messageOf(error) };
    const problems = error instanceof InputError ? error.problems : [crash];
    this.findings = { problems, run };
    this.endWithoutResult({ kind: 'failed', problems });
    // Bad input is normal while typing, and is shown in place. Anything else deserves an interruption.
    if (!(error instanceof InputError))
      notify('error', `${this.state.name}: ${crash.message}`, {
        'Try Again': () => vscode.commands.executeCommand('iseLens.rerun', this.uri),
      });
  }

  /** An early ranking gives way to the last finished one, which the maps and exports are about. */
  private endWithoutResult(status: Status): void {
    const snapshot = this.final ?? this.state.snapshot;
    this.update({ status, snapshot, stale: this.final !== undefined || this.state.stale });
  }

  /** The timer is not reset by later events, so a steady stream of them cannot put the comparison off. */
  private touch(uri: vscode.Uri): void {
    if (this.touched.has(uri.toString())) return;
    this.touched.add(uri.toString());
    const comparison = pause(DEBOUNCE_MS)
      .then(() => this.compare(uri))
      .finally(() => this.comparisons.delete(comparison));
    this.comparisons.add(comparison);
  }

  private async compare(uri: vscode.Uri): Promise<void> {
    const { run } = this;
    this.touched.delete(uri.toString());
    const differs = await run.sawOtherContent(uri);
    if (!differs || run !== this.run || !this.files.has(uri)) return;

    // Typing always stops stale work. The disk may do so only once between results, or a simulator that appends
    // faster than a run ends would never get one.
    const fromDisk = this.state.status.kind === 'running' && !unsavedDocument(uri);
    if (fromDisk && this.restartedForDisk) {
      run.outdated = true;
      if (this.state.snapshot && !this.state.stale) this.update({ stale: true });
    } else {
      this.restartedForDisk = fromDisk;
      this.restart();
    }
  }
}
