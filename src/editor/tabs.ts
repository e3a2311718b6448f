import * as vscode from 'vscode';
import { baseName, isWorkbook, sameUri } from './files';
import { notify } from './messages';

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

/** The file in a tab, whether the text editor shows it or another extension's table view. */
export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

export function activeFile(): vscode.Uri | undefined {
  return uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);
}

export function tabOf(uri: vscode.Uri): vscode.Tab | undefined {
  const tabs = allTabs().filter((tab) => {
    const shown = uriOfTab(tab);
    return shown && sameUri(shown, uri);
  });
  return tabs.find((tab) => tab.isActive) ?? tabs[0];
}

/** Shows a file where it is open already, or else in the first column, so that it does not cover the panel. */
export function showFile(uri: vscode.Uri, selection?: vscode.Range): Thenable<vscode.TextEditor> {
  const viewColumn = tabOf(uri)?.group.viewColumn ?? vscode.ViewColumn.One;
  return vscode.window.showTextDocument(uri, { viewColumn, selection, preview: false });
}

/** `line` counts from 1. */
export async function revealLine(uri: vscode.Uri, line: number): Promise<void> {
  if (isWorkbook(uri)) notify('info', `That is row ${line} of the sheet in ${baseName(uri)}.`);
  else await showFile(uri, new vscode.Range(line - 1, 0, line - 1, 0));
}
