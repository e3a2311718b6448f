import * as vscode from 'vscode';
import { setTimeout as pause } from 'node:timers/promises';
import type { Progress } from '../../selection/summaries';
import type { Engine } from '../../workers/engine';
import { baseName, unsavedDocument } from '../files';
import { notify } from '../messages';
import type { EngineHost } from './engine-host';
import { type Choices, LiveEstimate } from './live-estimate';
import { Run } from './run';
import { WatchedFiles } from './watched-files';

const DEBOUNCE_MS = 40;

/** A dataset whose estimate follows its files. */
export class LiveDataset extends LiveEstimate<Run> implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<Progress>();
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;

  readonly files = new WatchedFiles((uri) => this.touch(uri));
  /** Files that may have changed, and wait to be compared with what the run read. */
  private readonly touched = new Set<string>();
  private readonly comparisons = new Set<Promise<void>>();

  constructor(
    readonly uri: vscode.Uri,
    private readonly host: EngineHost,
    choices: Choices,
  ) {
    super(uri.toString(), baseName(uri), choices);
    this.restart();
  }

  /** The lines in `findings` are those of the files as they are now. */
  get findingsAreCurrent(): boolean {
    const { findings } = this;
    return findings !== undefined && findings.run === this.run && !findings.run.outdated && this.comparisons.size === 0;
  }

  /** Resolves once `state` reflects the edits made so far, which takes a moment. */
  async editsNoticed(): Promise<void> {
    await Promise.all(this.comparisons);
  }

  override dispose(): void {
    super.dispose();
    for (const part of [this.files, this.changed, this.progressed]) part.dispose();
  }

  protected get engine(): Engine {
    return this.host.engine;
  }

  protected newRun(): Run {
    return new Run(this.uri, this.files, this.engine);
  }

  protected onChange(): void {
    this.changed.fire();
  }

  protected onProgress(progress: Progress): void {
    this.progressed.fire(progress);
  }

  /** Bad input is normal while typing, and is shown in place. Anything else deserves an interruption. */
  protected onCrash(message: string): void {
    notify('error', `${this.state.name}: ${message}`, {
      'Try Again': () => vscode.commands.executeCommand('iseLens.rerun', this.uri),
    });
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
    const differs = await run?.sawOtherContent(uri);
    if (differs && run === this.run && this.files.has(uri)) this.noteEdit(unsavedDocument(uri) ? 'typing' : 'disk');
  }
}
