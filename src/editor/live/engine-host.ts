import * as vscode from 'vscode';
import { Engine } from '../../workers/engine';

/** The one engine that all datasets share. It is replaced when the `iseLens.threads` setting changes. */
export class EngineHost implements vscode.Disposable {
  private current?: Engine;
  private readonly replaced = new vscode.EventEmitter<void>();
  /** The new engine knows no dataset, so each must be estimated again. */
  readonly onDidReplace = this.replaced.event;

  private readonly listener = vscode.workspace.onDidChangeConfiguration((change) => {
    if (!change.affectsConfiguration('iseLens.threads')) return;
    const old = this.current;
    this.current = undefined;
    this.replaced.fire();
    void old?.dispose();
  });

  constructor(private readonly workerFile: string) {}

  get engine(): Engine {
    if (!this.current) {
      const threads = Math.floor(vscode.workspace.getConfiguration('iseLens').get('threads', 0));
      this.current = new Engine({ workerFile: this.workerFile, threads: threads >= 1 ? threads : undefined });
    }
    return this.current;
  }

  dispose(): void {
    this.listener.dispose();
    this.replaced.dispose();
    void this.current?.dispose();
  }
}
