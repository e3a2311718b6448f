import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { codeOf } from './file-errors';

/** What Windows answers while any program has the file open. A virus scanner lets go in a moment; Excel does not. */
const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_PAUSES_MS = [20, 50, 100, 200, 400, 800];

async function renamePatiently(from: string, to: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      if (!HELD_CODES.includes(codeOf(error))) throw error;
      if (attempt === RETRY_PAUSES_MS.length) {
        const message = 'It is open in another program, such as Excel, or is read-only. Close it there and try again.';
        throw new Error(message, { cause: error });
      }
      await pause(RETRY_PAUSES_MS[attempt]);
    }
  }
}

/** A device or a pipe, such as /dev/stdout: it is written to, and never replaced. */
export async function isStream(file: string): Promise<boolean> {
  const stat = await fs.stat(file).catch(() => undefined);
  return stat !== undefined && !stat.isFile() && !stat.isDirectory();
}

/** Through a temporary file, so that a failed write leaves the old one whole. A link and a file's mode are kept. */
export async function replaceFile(file: string, content: string | Uint8Array): Promise<void> {
  if (await isStream(file)) return fs.writeFile(file, content);
  const target = await fs.realpath(file).catch(() => file);
  const old = await fs.stat(target).catch(() => undefined);
  const draft = path.join(path.dirname(target), `.ise-lens-${randomUUID()}.tmp`);
  try {
    await fs.writeFile(draft, content, { mode: old?.mode });
    await renamePatiently(draft, target);
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Without this mark, Excel reads a CSV file in the system's code page and garbles its accents. */
export function withByteOrderMark(csv: string): string {
  return `\ufeff${csv}`;
}
