import fs from 'node:fs/promises';
import type { SourceFile } from '../formats/source';
import { LIMITS } from '../messages/limits';
import { InputError, inputError } from '../messages/problem';
import { describeFileError, isNotFound } from './file-errors';

/** A file, wherever it is kept: on a disk, or behind the editor's own file system. */
export interface StoredFile {
  /** As messages give it. */
  name: string;
  /** Where it is looked for, if the name does not say. */
  location?: string;
  size(): Promise<number>;
  read(): Promise<SourceFile['content']>;
}

export class MissingFileError extends InputError {}

/** `"data\test.csv"` is valid JSON, but holds a tab. */
const ESCAPED = /[\b\f\n\r\t]/;
const BACKSLASH_ADVICE = ' In a study, a single backslash starts an escape such as \\t. Write paths with / or \\\\.';

let readGuard: ((file: string) => void) | undefined;

/** `guard` hears of each file on disk before it is read, also of those that a study names. It may refuse by throwing. */
export function setReadGuard(guard: (file: string) => void): void {
  readGuard = guard;
}

export function onDisk(file: string): StoredFile {
  readGuard?.(file);
  return { name: file, size: async () => (await fs.stat(file)).size, read: () => fs.readFile(file) };
}

/** Rejects with an `InputError` that names the file and the cause. A file that is too large is never loaded. */
export async function readSource({ name, location, size, read }: StoredFile): Promise<SourceFile> {
  try {
    if ((await size()) <= LIMITS.fileBytes) return { name, content: await read() };
  } catch (error) {
    const where = location && isNotFound(error) ? ` It was looked for at ${location}.` : '';
    const message = describeFileError(error) + where + (ESCAPED.test(name) ? BACKSLASH_ADVICE : '');
    const Refusal = isNotFound(error) ? MissingFileError : InputError;
    throw new Refusal([{ severity: 'error', code: 'unreadable-file', message, file: name }]);
  }
  const message = `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Keep only the rows and columns that you need.`;
  throw inputError('file-too-large', message, { file: name });
}
