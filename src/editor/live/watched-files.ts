import * as vscode from 'vscode';
import { baseName, folderOf, sameUri, statOf } from '../files';

/** A cluster's shared disk sends no events for what another machine writes, so local paths are also polled. */
const POLL_MS = 2000;

function watch(uri: vscode.Uri, touched: () => void): vscode.Disposable {
  const onDocument = (document: vscode.TextDocument): unknown => sameUri(document.uri, uri) && touched();
  const parts = [
    vscode.workspace.onDidChangeTextDocument(({ document }) => onDocument(document)),
    // A document may open with the unsaved edits of an earlier window, and closing one discards them.
    vscode.workspace.onDidOpenTextDocument(onDocument),
    vscode.workspace.onDidCloseTextDocument(onDocument),
  ];
  if (uri.scheme !== 'untitled') {
    const glob = baseName(uri).replace(/[[\]{}*]/g, '?');
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), glob));
    parts.push(watcher, watcher.onDidChange(touched), watcher.onDidCreate(touched), watcher.onDidDelete(touched));
  }
  if (uri.scheme === 'file') {
    let lastStamp: string | undefined;
    const timer = setInterval(async () => {
      const stat = await statOf(uri);
      const stamp = `${stat?.mtime} ${stat?.size}`;
      if (stamp !== lastStamp) touched();
      lastStamp = stamp;
    }, POLL_MS);
    parts.push({ dispose: () => clearInterval(timer) });
  }
  return vscode.Disposable.from(...parts);
}

/** Reports files that may have changed, in an editor or on disk. They need not exist yet. */
export class WatchedFiles implements vscode.Disposable {
  private readonly watchers = new Map<string, vscode.Disposable>();

  constructor(private readonly onTouched: (uri: vscode.Uri) => void) {}

  get all(): vscode.Uri[] {
    return [...this.watchers.keys()].map((key) => vscode.Uri.parse(key));
  }

  has(uri: vscode.Uri): boolean {
    return this.watchers.has(uri.toString());
  }

  add(uri: vscode.Uri): void {
    if (this.has(uri)) return;
    const watcher = watch(uri, () => this.has(uri) && this.onTouched(uri));
    this.watchers.set(uri.toString(), watcher);
  }

  keepOnly(uris: vscode.Uri[]): void {
    const kept = new Set(uris.map(String));
    for (const [key, watcher] of this.watchers) {
      if (kept.has(key)) continue;
      watcher.dispose();
      this.watchers.delete(key);
    }
  }

  dispose(): void {
    this.keepOnly([]);
  }
}
