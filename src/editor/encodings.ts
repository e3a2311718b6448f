import * as vscode from 'vscode';
import { parse } from 'jsonc-parser';
import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { decode } from '../formats/decode';
import { studyNameFor } from '../formats/source';
import { LOST, restoreCharacters } from './lost-characters';

// The editor opens a file as UTF-8 unless told otherwise. Saving a file of another encoding then destroys its accents.

/** Where the editor's name is not the standard one with its punctuation dropped. */
const EDITOR_NAMES: Record<string, string> = { big5: 'cp950', ibm866: 'cp866', macintosh: 'macroman' };

/** The encoding that each document was last given here. The user's own later choice is left alone. */
const applied = new WeakMap<vscode.TextDocument, string>();

function bytesOf(uri: vscode.Uri): Thenable<Uint8Array | undefined> {
  return vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
}

/** The file as our reader decodes it, if it is saved and is not valid UTF-8. */
async function legacyFile(uri: vscode.Uri): Promise<{ bytes: Uint8Array; text: string; encoding: string } | undefined> {
  const bytes = uri.scheme === 'untitled' ? undefined : await bytesOf(uri);
  if (!bytes || isUtf8(bytes)) return undefined;
  const study = await bytesOf(uri.with({ path: studyNameFor(uri.path) }));
  const stated: string | undefined = parse(new TextDecoder().decode(study))?.format?.encoding;
  try {
    const { text, encoding } = await decode({ name: uri.path, content: bytes }, stated);
    return { bytes, text, encoding: new TextDecoder(encoding).encoding };
  } catch {
    return undefined; // The estimate says what is wrong with the file or the study.
  }
}

/** Saving this document would destroy characters of its file. */
export async function isMisread(document: vscode.TextDocument): Promise<boolean> {
  return document.getText().includes(LOST) && (await legacyFile(document.uri)) !== undefined;
}

/** Has the editor decode a file as our reader does. The file is not touched, and keeps its encoding when saved. */
export async function reopenIfMisread(document: vscode.TextDocument): Promise<void> {
  if (document.isDirty || !(applied.has(document) || document.getText().includes(LOST))) return;
  const { encoding } = (await legacyFile(document.uri)) ?? { encoding: 'utf-8' };
  if (document.isDirty || encoding === (applied.get(document) ?? 'utf-8')) return;
  const options = { encoding: EDITOR_NAMES[encoding] ?? encoding.replace(/[-_]/g, '') };
  // It is refused if the user has just begun to type.
  await vscode.workspace.openTextDocument(document.uri, options).then(
    () => applied.set(document, encoding),
    () => undefined,
  );
}

/** A file's document, in an encoding in which saving it loses nothing. Every edit of a user's file starts here. */
export async function openForEditing(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(uri);
  await reopenIfMisread(document);
  if (!(await isMisread(document))) return document;
  const cause = 'is open in the wrong encoding, and saving it would lose characters';
  throw new Error(`${path.posix.basename(uri.path)} ${cause}. Use "Reopen with Encoding" first.`);
}

/** The document's text, with what the editor lost taken from the saved file. For edits made before it was reopened. */
export async function restoredText(document: vscode.TextDocument): Promise<string> {
  const text = document.getText();
  const saved = text.includes(LOST) ? await legacyFile(document.uri) : undefined;
  if (!saved) return text;
  return restoreCharacters(
    text,
    await vscode.workspace.decode(saved.bytes, { encoding: document.encoding }),
    saved.text,
  );
}
