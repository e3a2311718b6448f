import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import type * as Library from '../../src/index';

export const LIBRARY_FILE = path.resolve('dist/index.js');

/** The library as users get it, with its threads. */
export const library: typeof Library = createRequire(LIBRARY_FILE)(LIBRARY_FILE);

let folder: string | undefined;

/** Writes a file that lasts until the process ends, and returns its path. */
export function scratchFile(name: string, text: string) {
  if (!folder) {
    const made = (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-')));
    process.once('exit', () => fs.rmSync(made, { recursive: true }));
  }
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

/** Runs the parts named on the command line, or all of them, and prints the Markdown table of each. */
export async function printTables(parts: Record<string, () => Promise<(string | number)[][]>>) {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const unknown = wanted.find((name) => !(name in parts));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);
  for (const name of wanted) {
    const [header, ...rows] = await parts[name]();
    console.log(
      `\n## ${name}\n\n${[header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`,
    );
  }
}
