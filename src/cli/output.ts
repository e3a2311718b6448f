import { accessSync, constants, existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { codeOf, describeFileError } from '../library/file-errors';
import { setReadGuard } from '../library/read-source';
import { isStream, replaceFile, withByteOrderMark } from '../library/replace-file';
import { isSameFile } from '../library/same-file';
import { terminalSafe } from '../messages/plain-text';
import { type InputError, inputError } from '../messages/problem';

/** What a verb returns. It goes to standard output, or to the file of --output. */
export interface Output {
  text: string;
  kind: 'csv' | 'text';
  /** What follows the result, such as its warnings. */
  afterwards?(): void | Promise<void>;
}

/** In ASCII, by escapes, since PowerShell reads a pipe or a file in a code page. It parses to the same value. */
export function json(value: unknown, indent = 2): Output {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return { kind: 'text', text: `${JSON.stringify(value, null, indent).replace(/[^ -~\n]/g, escape)}\n` };
}

/** Every flag that names a file to write. */
export interface Destinations {
  output?: string;
  report?: string;
  force?: boolean;
}

/** How a system says that a pipe's reader has gone. */
const CLOSED_PIPE = ['EPIPE', 'EOF', 'ECONNRESET'];

function unwritable(file: string, cause: string): InputError {
  return inputError('unwritable-file', `It cannot be written. ${cause}`, { file });
}

/** Only a terminal can be asked. */
async function mayReplace(file: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const { createInterface } = await import('node:readline/promises');
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const reply = await prompt.question(`${terminalSafe(file)} exists. Replace it? [y/N] `).finally(() => prompt.close());
  return /^y(es)?$/i.test(reply.trim());
}

async function confirmWritable(file: string, force: boolean): Promise<void> {
  if (file === '') throw inputError('unwritable-file', 'The name of the file to write is empty.');
  try {
    accessSync(path.dirname(file), constants.W_OK);
  } catch (error) {
    throw unwritable(file, describeFileError(error));
  }
  if (!existsSync(file)) return;
  if (statSync(file).isDirectory()) throw unwritable(file, 'This is a folder, not a file.');
  if (force || (await mayReplace(file))) return;
  throw inputError('file-exists', 'The file exists. Choose another name, or add --force to replace it.', { file });
}

/** Before the work, so that a long run does not end in a refusal. Not even --force replaces a file that is read. */
export async function confirmDestinations(data: string, { output, report, force }: Destinations): Promise<void> {
  const files: string[] = [];
  for (const file of [output, report]) if (file !== undefined && !(await isStream(file))) files.push(file);
  if (files.length === 2 && isSameFile(files[0], files[1]))
    throw unwritable(files[1], 'Give --output and --report a file each.');
  const guard = (read: string): void => {
    const file = files.find((written) => isSameFile(written, read));
    if (file !== undefined) throw unwritable(file, 'It is one of the files being read. Choose another name.');
  };
  guard(data);
  setReadGuard(guard);
  for (const file of files) await confirmWritable(file, force ?? false);
}

export async function saveFile(file: string, content: string): Promise<void> {
  await replaceFile(file, content).catch((error: unknown) => {
    if (!CLOSED_PIPE.includes(codeOf(error))) throw unwritable(file, describeFileError(error));
  });
  process.stderr.write(`Wrote ${terminalSafe(file)}\n`);
}

/** A reader that stops early, such as `head`, is no fault: the rest of the work is done, and decides the exit code. */
function print(text: string): Promise<void> {
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error) => {
      if (!error || CLOSED_PIPE.includes(codeOf(error))) resolve();
      else reject(new Error(`The result could not be written. ${describeFileError(error)}`));
    }),
  );
}

export async function deliver({ text, kind, afterwards }: Output, { output }: Destinations): Promise<void> {
  if (output === undefined) await print(text);
  else await saveFile(output, kind === 'csv' ? withByteOrderMark(text) : text);
  await afterwards?.();
}
