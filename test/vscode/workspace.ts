import * as vscode from 'vscode';
import assert from 'node:assert/strict';
import type { Result } from '../../src/verdict/result';

export function fileUri(name: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
}

export async function write(name: string, content: string | Uint8Array): Promise<vscode.Uri> {
  await vscode.workspace.fs.writeFile(fileUri(name), Buffer.from(content));
  return fileUri(name);
}

export function tryEstimate(uri?: vscode.Uri): Thenable<Result | undefined> {
  return vscode.commands.executeCommand('iseLens.estimate', uri);
}

export async function estimate(uri?: vscode.Uri): Promise<Result> {
  const result = await tryEstimate(uri);
  assert.ok(result, `no result for ${uri}`);
  return result;
}

export async function insert(uri: vscode.Uri, line: number, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, new vscode.Position(line - 1, 0), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function diagnosticsOf(uri: vscode.Uri): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'ISE Lens');
}

export function fixesAt(uri: vscode.Uri, range: vscode.Range): Thenable<vscode.CodeAction[]> {
  return vscode.commands.executeCommand('vscode.executeCodeActionProvider', uri, range, 'quickfix');
}
