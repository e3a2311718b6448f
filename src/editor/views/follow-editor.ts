import * as vscode from 'vscode';
import { isTableName } from '../../formats/file-names';
import { afterRename, baseName, statOf, studyUriFor } from '../files';
import type { Datasets } from '../live/datasets';
import type { LiveDataset } from '../live/live-dataset';
import { activeFile, tabOf } from '../tabs';
import type { Panels } from './panels';

/** A `.txt` or `.json` file is seldom a table of runs, so it is not estimated unasked unless it has a study. */
async function isSurelyDataset(uri: vscode.Uri): Promise<boolean> {
  if (!isTableName(baseName(uri))) return false;
  if (/\.[ct]sv$/i.test(uri.path)) return true;
  const study = studyUriFor(uri);
  return study !== undefined && (await statOf(study)) !== undefined;
}

/**
 * Keeps the active dataset in step with the active editor, and lets go of datasets that nothing shows.
 * While the side bar is open, a table is estimated as soon as it becomes the active editor.
 */
export function followEditor(datasets: Datasets, panels: Panels, sideBar: vscode.TreeView<unknown>): vscode.Disposable {
  let lastFile: string | undefined;

  async function activate(): Promise<void> {
    const uri = activeFile();
    lastFile = uri?.toString();
    if (!uri) return;
    const known = datasets.using(uri);
    if (known) datasets.active = known;
    else if ((await isSurelyDataset(uri)) && lastFile === uri.toString())
      datasets.active = sideBar.visible ? datasets.open(uri) : datasets.get(uri);
  }

  function closeUnseen(): void {
    // An untitled table exists only in its tab.
    const livesInPanel = (dataset: LiveDataset): boolean => panels.has(dataset) && dataset.uri.scheme !== 'untitled';
    for (const dataset of datasets.all) if (!livesInPanel(dataset) && !tabOf(dataset.uri)) datasets.close(dataset);
  }

  function followRename({ oldUri, newUri }: vscode.FileRenameEvent['files'][number]): void {
    for (const old of datasets.all) {
      const uri = afterRename(old.uri, oldUri, newUri);
      if (!uri) continue;
      const renamed = datasets.open(uri);
      renamed.override(old.state.overrides);
      renamed.select(old.state.selectedId);
      if (panels.has(old)) panels.show(renamed);
      datasets.close(old);
      datasets.active ??= renamed;
    }
  }

  const context = new Map<string, boolean>();
  function publishContext(): void {
    const state = datasets.active?.state;
    const values = { 'iseLens.hasDataset': !!state, 'iseLens.running': state?.status.kind === 'running' };
    for (const [key, value] of Object.entries(values)) {
      if (context.get(key) !== value) void vscode.commands.executeCommand('setContext', key, value);
      context.set(key, value);
    }
  }

  // A tab that moves is closed and then opened, so wait to see whether it comes back.
  let closing: NodeJS.Timeout | undefined;
  function closeUnseenSoon(): void {
    clearTimeout(closing);
    closing = setTimeout(closeUnseen, 200);
  }

  function onTabs(): void {
    if (activeFile()?.toString() !== lastFile) void activate();
  }

  return vscode.Disposable.from(
    vscode.window.tabGroups.onDidChangeTabGroups(onTabs),
    vscode.window.tabGroups.onDidChangeTabs(onTabs),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && closeUnseenSoon()),
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(followRename)),
    panels.onDidClose(closeUnseenSoon),
    sideBar.onDidChangeVisibility(({ visible }) => visible && activate()),
    datasets.onDidChange(publishContext),
    { dispose: () => clearTimeout(closing) },
  );
}
