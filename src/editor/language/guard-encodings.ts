import * as vscode from 'vscode';
import { isMisread, reopenIfMisread, restoredText } from '../encodings';
import { baseName } from '../files';
import type { Datasets } from '../live/datasets';
import { notify } from '../messages';

/** One edit, which Undo reverts. */
async function restoreInPlace(document: vscode.TextDocument): Promise<void> {
  const { version } = document;
  const change = new vscode.WorkspaceEdit();
  change.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), await restoredText(document));
  if (document.version !== version || !(await vscode.workspace.applyEdit(change)) || (await isMisread(document)))
    throw new Error(`${baseName(document.uri)} still lacks some characters. Retype each \ufffd before you save it.`);
}

/** Keeps the files that datasets read open in their own encodings, and warns of one that was edited too early for that. */
export function guardEncodings(datasets: Datasets): vscode.Disposable {
  const warned = new WeakSet<vscode.TextDocument>();

  async function guard(document: vscode.TextDocument): Promise<void> {
    if (!datasets.using(document.uri)) return;
    await reopenIfMisread(document);
    if (!document.isDirty || !(await isMisread(document)) || warned.has(document)) return;
    warned.add(document);
    const message = `${baseName(document.uri)} is not UTF-8, but was opened as such. Saving it now would lose the characters shown as \ufffd.`;
    notify('warning', message, { 'Restore Them': () => restoreInPlace(document) });
  }

  // A run's start may bring a new table or study, and its end new side files.
  let lastStates = '';
  function onDatasets(): void {
    const states = datasets.all.map(({ state }) => `${state.uri} ${state.status.kind}`).join();
    if (states !== lastStates) vscode.workspace.textDocuments.forEach((document) => void guard(document));
    lastStates = states;
  }

  return vscode.Disposable.from(vscode.workspace.onDidOpenTextDocument(guard), datasets.onDidChange(onDatasets));
}
