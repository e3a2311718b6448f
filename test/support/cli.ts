import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

export const CLI = path.resolve('dist/cli.js');

/** A temporary folder with these files, and the built command line to run in it. */
export function workFolder(files: Record<string, string>) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const at = (name: string) => path.join(folder, name);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  }
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { folder, at, run };
}
