import * as vscode from 'vscode';
import { inspect } from 'node:util';
import { ANSWER_FILE } from '../support/vscode-waiting';
import { CASES } from './cases';
import { CHAT_CASES } from './chat-cases';
import { FILE_CASES } from './file-cases';
import { write } from './workspace';

export interface CaseResult {
  name: string;
  failure?: string;
}

async function closeEverything(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllGroups');
}

/** The integration suite. It runs inside the extension host, of code-server or of desktop VS Code alike. */
export async function run(): Promise<void> {
  const results: CaseResult[] = [];
  for (const [name, test] of Object.entries({ ...CASES, ...FILE_CASES, ...CHAT_CASES })) {
    results.push({ name, failure: await test().then(() => undefined, inspect) });
    await closeEverything();
  }
  await write(ANSWER_FILE, JSON.stringify(results));
  const failures = results.filter(({ failure }) => failure);
  if (failures.length > 0) throw new Error(failures.map(({ name, failure }) => `${name}\n${failure}`).join('\n\n'));
}
