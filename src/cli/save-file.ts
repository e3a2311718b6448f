import { accessSync, constants, existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { terminalSafe } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import { describeFileError } from '../library/file-errors';

/** Before the work, so that a long run does not end in a refusal. Only a terminal can be asked. */
export async function confirmWritable(file: string, force = false): Promise<void> {
  try {
    accessSync(path.dirname(file), constants.W_OK);
  } catch (error) {
    throw inputError('unwritable-file', `It cannot be written. ${describeFileError(error)}`, { file });
  }
  if (force || !existsSync(file)) return;
  if (process.stdin.isTTY && process.stderr.isTTY) {
    const { createInterface } = await import('node:readline/promises');
    const prompt = createInterface({ input: process.stdin, output: process.stderr });
    const reply = await prompt
      .question(`${terminalSafe(file)} exists. Replace it? [y/N] `)
      .finally(() => prompt.close());
    if (/^y(es)?$/i.test(reply.trim())) return;
  }
  throw inputError('file-exists', 'The file exists. Choose another name, or add --force to replace it.', { file });
}

/** Through a temporary file, so that a failed write leaves the old one whole. */
export function saveFile(file: string, content: string): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content);
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw inputError('unwritable-file', `It cannot be written. ${describeFileError(error)}`, { file });
  }
  process.stderr.write(`Wrote ${terminalSafe(file)}\n`);
}
