import * as vscode from 'vscode';
import type { Choices } from './live-estimate';

const PARTS = ['choices', 'view'] as const;
type Part = (typeof PARTS)[number];

/** Kept under `choices:URI`. */
interface SavedChoices extends Choices {
  version: 1;
}

/**
 * What the user set for each table and did not save to a study. It lasts, in the workspace's state, through reloads and
 * closed editors, and follows a table that is renamed.
 */
export class KeptChoices implements vscode.Disposable {
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri, newUri }) => this.move(oldUri, newUri))),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.move(uri, undefined))),
  );

  constructor(private readonly saved: vscode.Memento) {}

  choicesOf(uri: vscode.Uri): Choices {
    const stored = this.saved.get<SavedChoices>(keyOf('choices', uri));
    return stored?.version === 1 ? { overrides: stored.overrides, selectedId: stored.selectedId } : { overrides: {} };
  }

  keepChoices(uri: vscode.Uri, choices: Choices): void {
    void this.saved.update(keyOf('choices', uri), { version: 1, ...choices } satisfies SavedChoices);
  }

  /** The panel's tab, pins and so on, which only the panel reads. */
  viewOf(uri: vscode.Uri): unknown {
    return this.saved.get(keyOf('view', uri));
  }

  keepView(uri: vscode.Uri, view: unknown): void {
    void this.saved.update(keyOf('view', uri), view);
  }

  forget(uri: vscode.Uri): void {
    this.move(uri, undefined);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** `from` is a table, or a folder of them. */
  private move(from: vscode.Uri, to: vscode.Uri | undefined): void {
    for (const part of PARTS) {
      const start = keyOf(part, from);
      for (const key of this.saved.keys().filter((known) => known === start || known.startsWith(`${start}/`))) {
        if (to) void this.saved.update(keyOf(part, to) + key.slice(start.length), this.saved.get(key));
        void this.saved.update(key, undefined);
      }
    }
  }
}

function keyOf(part: Part, uri: vscode.Uri): string {
  return `${part}:${uri.toString()}`;
}
