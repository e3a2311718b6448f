import type { DatasetState, Overrides, Status } from '../../../webview/protocol';
import type { Snapshot } from '../../insight/views';
import { atEachPlace, InputError, messageOf, type Problem } from '../../messages/problem';
import type { Progress, RankedPredictor } from '../../selection/summaries';
import type { Queries, QueryName } from '../../session/queries';
import type { Engine, EstimateHooks } from '../../workers/engine';
import { extendHistory } from './history';

const STARTING: Status = { kind: 'running', progress: { fraction: 0, message: 'Reading the data' } };

/** Shared, so that a dataset that is closed and opened again never repeats a revision that a page has seen. */
let lastRevision = 0;
let lastKey = 0;

/** What the user chose, as opposed to what was computed. */
export type Choices = Pick<DatasetState, 'overrides' | 'selectedId'>;

export type RunHooks = Pick<EstimateHooks, 'onProgress' | 'onPartial'>;

/** One attempt at an estimate, which the engine keeps under `key` if it finishes. */
export interface Attempt {
  /** A file has changed since this attempt read it. */
  outdated: boolean;
  readonly aborted: boolean;
  abort(): void;
  estimate(key: string, overrides: Overrides, hooks: RunHooks): Promise<Snapshot>;
}

/**
 * Which ranking is on screen, as runs start, finish, fail and are cancelled. It knows no editor and no file.
 * The engine keeps each run's analysis under a key of its own, so that a run that finishes unseen
 * cannot replace the analysis behind the ranking on screen.
 */
export abstract class LiveEstimate<Run extends Attempt> {
  state: DatasetState;
  /** The newest finished estimate: that of `state.revision`. */
  final?: Snapshot;
  /** The problems of the newest ranking or failure, and the run that found them. */
  findings?: { problems: Problem[]; run: Run };
  protected run?: Run;
  /** Where the engine keeps the analysis of `final`. */
  private finalKey?: string;
  private restartedForDisk = false;

  constructor(uri: string, name: string, choices: Choices) {
    this.state = { uri, name, revision: 0, stale: false, status: STARTING, history: [], ...choices };
  }

  protected abstract get engine(): Pick<Engine, 'ask' | 'forget'>;
  protected abstract newRun(): Run;
  protected abstract onChange(): void;
  protected abstract onProgress(progress: Progress): void;
  /** A failure that is not the input's fault. */
  protected abstract onCrash(message: string): void;

  /** The user's choice if it is in the ranking, or else the winner. */
  selectedIn({ result }: Snapshot): RankedPredictor {
    return result.ranking.find(({ id }) => id === this.state.selectedId) ?? result.ranking[0];
  }

  /** Answered from the analysis of `revision` or not at all, whatever finishes meanwhile. */
  async ask<Name extends QueryName>(
    revision: number,
    name: Name,
    request: Queries[Name]['request'],
    signal?: AbortSignal,
  ): Promise<Queries[Name]['reply']> {
    if (revision !== this.state.revision) throw new Error(`${this.state.name} has just changed. Try again.`);
    if (this.finalKey === undefined) throw new Error(`${this.state.name} has no finished estimate yet.`);
    return this.engine.ask(this.finalKey, name, request, signal);
  }

  select(selectedId: string | undefined): void {
    this.update({ selectedId });
  }

  override(overrides: Overrides): void {
    this.state = { ...this.state, overrides };
    this.restart();
  }

  restart(): void {
    this.run?.abort();
    const run = (this.run = this.newRun());
    this.update({ status: STARTING, stale: this.state.snapshot !== undefined });
    void this.follow(run, String(++lastKey));
  }

  /** Starts again after a failure or a cancellation. */
  resume(): void {
    const { kind } = this.state.status;
    if (kind === 'failed' || kind === 'cancelled') this.restart();
  }

  cancel(): void {
    if (this.state.status.kind !== 'running') return;
    this.run?.abort();
    this.endWithoutResult({ kind: 'cancelled' });
  }

  /**
   * A file now differs from what the newest run read. Typing always stops stale work. The disk may do so only once
   * between results, or a simulator that appends faster than a run ends would never get one.
   */
  noteEdit(source: 'typing' | 'disk'): void {
    const interruptsFromDisk = source === 'disk' && this.state.status.kind === 'running';
    if (interruptsFromDisk && this.restartedForDisk && this.run) {
      this.run.outdated = true;
      if (this.state.snapshot && !this.state.stale) this.update({ stale: true });
    } else {
      this.restartedForDisk = interruptsFromDisk;
      this.restart();
    }
  }

  dispose(): void {
    this.cancel();
    this.keepOnly(undefined);
  }

  private keepOnly(key: string | undefined): void {
    if (this.finalKey !== undefined) this.engine.forget(this.finalKey);
    this.finalKey = key;
  }

  private update(change: Partial<DatasetState>): void {
    this.state = { ...this.state, ...change };
    this.onChange();
  }

  private async follow(run: Run, key: string): Promise<void> {
    const show = (snapshot: Snapshot, change: Partial<DatasetState> = {}): void => {
      this.findings = { problems: snapshot.result.problems.flatMap(atEachPlace), run };
      this.update({ snapshot, stale: run.outdated, ...change });
    };
    try {
      const final = await run.estimate(key, this.state.overrides, {
        onPartial: (snapshot) => run.aborted || show(snapshot),
        onProgress: (progress) => {
          if (run.aborted) return;
          this.state = { ...this.state, status: { kind: 'running', progress } };
          this.onProgress(progress);
        },
      });
      if (run.aborted) return;
      const history = extendHistory(this.state.history, this.final?.result, final.result);
      this.keepOnly(key);
      this.final = final;
      show(final, { history, revision: ++lastRevision, status: { kind: 'done' } });
    } catch (error) {
      if (run.aborted) return;
      this.fail(error, run);
    } finally {
      // The engine may have finished the run before it heard of the abort.
      if (key !== this.finalKey) this.engine.forget(key);
    }
    this.restartedForDisk = false;
    if (run.outdated) this.restart();
  }

  private fail(error: unknown, run: Run): void {
    const crash: Problem = { severity: 'error', code: 'computation-failed', message: messageOf(error) };
    const problems = error instanceof InputError ? error.problems : [crash];
    this.findings = { problems: problems.flatMap(atEachPlace), run };
    this.endWithoutResult({ kind: 'failed', problems });
    if (!(error instanceof InputError)) this.onCrash(crash.message);
  }

  /** An early ranking gives way to the last finished one, which the maps and exports are about. */
  private endWithoutResult(status: Status): void {
    const snapshot = this.final ?? this.state.snapshot;
    this.update({ status, snapshot, stale: this.final !== undefined || this.state.stale });
  }
}
