import * as vscode from 'vscode';
import type { EngineHost } from './engine-host';
import { LiveDataset } from './live-dataset';
import { KeptChoices } from './kept-choices';

/** The datasets that are being followed, and the one that the side bar and the status bar show. */
export class Datasets implements vscode.Disposable {
  private readonly byUri = new Map<string, LiveDataset>();
  private current?: LiveDataset;

  private readonly changed = new vscode.EventEmitter<void>();
  private readonly closed = new vscode.EventEmitter<LiveDataset>();
  private readonly progressed = new vscode.EventEmitter<void>();
  /** Any dataset's state has changed, or the set of datasets, or which is active. */
  readonly onDidChange = this.changed.event;
  readonly onDidClose = this.closed.event;
  readonly onDidProgress = this.progressed.event;
  private readonly listener: vscode.Disposable;
  readonly kept: KeptChoices;

  constructor(
    private readonly host: EngineHost,
    saved: vscode.Memento,
  ) {
    this.kept = new KeptChoices(saved);
    this.listener = host.onDidReplace(() => this.all.forEach((dataset) => dataset.restart()));
  }

  get all(): LiveDataset[] {
    return [...this.byUri.values()];
  }

  get active(): LiveDataset | undefined {
    return this.current;
  }

  set active(dataset: LiveDataset | undefined) {
    if (dataset === this.current) return;
    this.current = dataset;
    this.changed.fire();
  }

  get(uri: vscode.Uri): LiveDataset | undefined {
    return this.byUri.get(uri.toString());
  }

  /** The dataset that `uri` is, or else one that reads it: as its study, say. */
  using(uri: vscode.Uri): LiveDataset | undefined {
    return this.get(uri) ?? [this.current, ...this.all].find((dataset) => dataset?.files.has(uri));
  }

  /** Starts to follow a table, unless it is followed already. */
  open(uri: vscode.Uri): LiveDataset {
    const known = this.get(uri);
    if (known) return known;

    let choices = this.kept.choicesOf(uri);
    const dataset = new LiveDataset(uri, this.host, choices);
    this.byUri.set(uri.toString(), dataset);
    dataset.onDidProgress(() => this.progressed.fire());
    dataset.onDidChange(() => {
      const { overrides, selectedId } = dataset.state;
      if (overrides !== choices.overrides || selectedId !== choices.selectedId) {
        choices = { overrides, selectedId };
        this.kept.keepChoices(uri, choices);
      }
      this.changed.fire();
    });
    this.changed.fire();
    return dataset;
  }

  close(dataset: LiveDataset): void {
    if (!this.byUri.delete(dataset.state.uri)) return;
    if (this.current === dataset) this.current = undefined;
    dataset.dispose();
    // The next untitled table takes this one's name.
    if (dataset.uri.scheme === 'untitled') this.kept.forget(dataset.uri);
    this.closed.fire(dataset);
    this.changed.fire();
  }

  dispose(): void {
    for (const part of [this.listener, this.kept, this.changed, this.closed, this.progressed, ...this.all])
      part.dispose();
  }
}
