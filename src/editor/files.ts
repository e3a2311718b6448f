import * as vscode from 'vscode';
import path from 'node:path';
import { studyNameFor } from '../formats/source';
import type { StoredFile } from '../library/read-source';
import { foldName, isSameFile } from '../library/same-file';
import { isMisread, restoredText } from './encodings';
import { LOST } from './lost-characters';

export function baseName(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

/** Also under another letter case or through a link. A virtual file system does not say, so alike names are one. */
export function namesSameFile(a: vscode.Uri, b: vscode.Uri): boolean {
  if (a.scheme === 'file' && b.scheme === 'file') return isSameFile(a.fsPath, b.fsPath);
  return foldName(a.toString(true)) === foldName(b.toString(true));
}

/** Where `uri` is once `from`, which is itself or a folder above it, has become `to`. */
export function afterRename(uri: vscode.Uri, from: vscode.Uri, to: vscode.Uri): vscode.Uri | undefined {
  const isMoved = `${uri.toString()}/`.startsWith(`${from.toString()}/`);
  return isMoved ? to.with({ path: to.path + uri.path.slice(from.path.length) }) : undefined;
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

/** With characters missing, two names or two categories could pass for one. */
async function unsavedText(document: vscode.TextDocument): Promise<string> {
  const text = await restoredText(document);
  if (!text.includes(LOST) || !(await isMisread(document))) return text;
  throw new Error(`It was opened in the wrong encoding. Retype each ${LOST}, or undo your edits to have it reopened.`);
}

/** Unsaved text if there is any; otherwise bytes, since our reader detects encodings that the editor does not. */
export function inEditor(uri: vscode.Uri, name: string = baseName(uri)): StoredFile {
  const document = unsavedDocument(uri);
  if (document) return { name, size: async () => document.getText().length, read: () => unsavedText(document) };
  return {
    name,
    location: uri.fsPath,
    async size() {
      const { type, size } = await vscode.workspace.fs.stat(uri);
      if (!(type & vscode.FileType.File)) throw new Error('This is not a file.');
      return size;
    },
    read: async () => vscode.workspace.fs.readFile(uri),
  };
}
