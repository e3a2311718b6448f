import * as vscode from 'vscode';
import path from 'node:path';
import { LIMITS } from '../messages/limits';
import { inputError } from '../messages/problem';
import { type SourceFile, studyNameFor } from '../formats/source';

export function baseName(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export function isWorkbook(uri: vscode.Uri): boolean {
  return /\.xls[xm]$/i.test(uri.path);
}

/** Where a dataset's study is, or would be. A table that was never saved has no such place. */
export function studyUriFor(data: vscode.Uri): vscode.Uri | undefined {
  return data.scheme === 'untitled' ? undefined : data.with({ path: studyNameFor(data.path) });
}

/** A path written in a study is absolute or relative to the study, with either kind of slash. */
export function resolveFromStudy(study: vscode.Uri, written: string): vscode.Uri {
  if (study.scheme === 'file' && path.isAbsolute(written)) return vscode.Uri.file(path.normalize(written));
  const slashed = written.replaceAll('\\', '/');
  return slashed.startsWith('/') ? study.with({ path: slashed }) : vscode.Uri.joinPath(study, '..', slashed);
}

export function statOf(uri: vscode.Uri): Thenable<vscode.FileStat | undefined> {
  return vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
}

/** The open document for `uri`, if it holds text that the disk does not. */
export function unsavedDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((open) => (open.isDirty || open.isUntitled) && sameUri(open.uri, uri));
}

/** Unsaved text if there is any; otherwise bytes, since our reader detects encodings that the editor does not. */
export async function readSource(uri: vscode.Uri, name: string = baseName(uri)): Promise<SourceFile> {
  const document = unsavedDocument(uri);
  if (document) return { name, content: document.getText() };
  const place = { file: name };
  try {
    const { type, size } = await vscode.workspace.fs.stat(uri);
    if (!(type & vscode.FileType.File)) throw inputError('unreadable-file', 'This is not a file.', place);
    if (size > LIMITS.fileBytes) {
      const message = `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB. Keep only the rows and columns you need.`;
      throw inputError('file-too-large', message, place);
    }
    return { name, content: await vscode.workspace.fs.readFile(uri) };
  } catch (error) {
    if (!(error instanceof vscode.FileSystemError)) throw error;
    if (error.code === 'FileNotFound')
      throw inputError('missing-file', `There is no such file. It was looked for at ${uri.fsPath}.`, place);
    throw inputError('unreadable-file', `The file cannot be read: ${error.message}`, place);
  }
}
