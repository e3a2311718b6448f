import type * as vscode from 'vscode';
import path from 'node:path';
import type { FileRole } from '../../../webview/protocol';
import { folderOf } from '../files';
import { pickTable } from './pick-table';

const PROMPTS: Record<FileRole, vscode.QuickPickOptions> = {
  domain: { title: 'Sites of the Region', placeHolder: 'A table of the inputs at which you will use the predictor' },
  test: { title: 'Test File', placeHolder: 'A table of other runs, with their responses' },
};

/** Asks for a table, and gives its path as the study of `data` would write it. */
export async function browse(data: vscode.Uri, role: FileRole): Promise<string | undefined> {
  const file = await pickTable({ ...PROMPTS[role], except: data });
  if (!file) return undefined;
  if (file.scheme === 'untitled' || data.scheme === 'untitled')
    throw new Error('A study names other tables by their paths. Save both tables to files first.');
  if (file.scheme !== data.scheme || file.authority !== data.authority)
    throw new Error('That file is on another machine or file system than the table. Copy it beside the table first.');
  // On Windows, a file on another drive keeps its whole path.
  if (file.scheme === 'file') return path.relative(folderOf(data).fsPath, file.fsPath).replaceAll(path.sep, '/');
  return path.posix.relative(folderOf(data).path, file.path);
}
