import * as vscode from 'vscode';
import { randomUUID } from 'node:crypto';
import os from 'node:os';
import path from 'node:path';
import { describeFileError } from '../../library/file-errors';
import { replaceFile } from '../../library/replace-file';
import { baseName, folderOf, namesSameFile } from '../files';
import type { LiveDataset } from '../live/live-dataset';
import { isSampleCopy } from './samples';

/** Beside the dataset, unless that is nowhere (an untitled table) or out of the user's sight (a sample). */
function homeFolder({ uri }: LiveDataset): vscode.Uri {
  if (uri.scheme !== 'untitled' && !isSampleCopy(uri)) return folderOf(uri);
  return vscode.workspace.workspaceFolders?.[0].uri ?? vscode.Uri.file(os.homedir());
}

export function stemOf(uri: vscode.Uri): string {
  return path.posix.parse(uri.path).name;
}

/** Asks where to save. The dialog itself asks before a file is replaced. */
export async function askWhere(dataset: LiveDataset, title: string, name: string): Promise<vscode.Uri> {
  const defaultUri = vscode.Uri.joinPath(homeFolder(dataset), name);
  const target = await vscode.window.showSaveDialog({ title, defaultUri });
  if (!target) throw new vscode.CancellationError();
  if (dataset.files.all.some((read) => namesSameFile(read, target)))
    throw new Error(`${baseName(target)} is one of the files being estimated, so it was not replaced.`);
  return target;
}

async function replaceVirtualFile(target: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const draft = vscode.Uri.joinPath(folderOf(target), `.ise-lens-${randomUUID()}.tmp`);
  try {
    await vscode.workspace.fs.writeFile(draft, bytes);
    await vscode.workspace.fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    await vscode.workspace.fs.delete(draft).then(undefined, () => undefined);
    throw error;
  }
}

/** Writes a temporary file and renames it, so that a failure leaves the old file whole. */
export async function writeWhole(target: vscode.Uri, content: string | Uint8Array): Promise<void> {
  try {
    // The editor's rename deletes the old file first; the system's replaces it in one step.
    if (target.scheme === 'file') await replaceFile(target.fsPath, content);
    else await replaceVirtualFile(target, Buffer.from(content));
  } catch (error) {
    throw new Error(`${baseName(target)} could not be written. ${describeFileError(error)}`, { cause: error });
  }
}
