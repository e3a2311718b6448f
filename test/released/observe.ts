import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import path from 'node:path';

export const STORED = path.resolve('test/released/1.0.0');

/** Each value becomes the name of its type, and each list its first item. */
function shapeOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice(0, 1).map(shapeOf);
  if (typeof value !== 'object' || value === null) return typeof value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shapeOf(part)]));
}

/** What the stored program makes of the stored studies, with the library that is built in `dist`. */
export function observe(dist: string) {
  const library = path.resolve(dist, 'index.js');
  const { outputFiles } = buildSync({
    entryPoints: [path.join(STORED, 'program.ts')],
    bundle: true,
    platform: 'node',
    alias: { 'ise-lens': library },
    external: [library],
    write: false,
  });
  const options = { cwd: STORED, input: outputFiles[0].text, encoding: 'utf8', maxBuffer: 2 ** 26 } as const;
  const { equal, alike } = JSON.parse(execFileSync(process.execPath, [], options));
  return { equal, alike: shapeOf(alike) };
}
