import { createHash } from 'node:crypto';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const SOURCE = 'src/numerics/assembly';
const OUTPUT = 'src/numerics/generated';
const FLAGS = [
  ...['-O3', '--noAssert', '--disableWarning', '112', '--runtime', 'stub', '--enable', 'simd,threads'],
  ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
];

/** Compiles the SIMD routines into a TypeScript module, so that every bundle and test gets them by an import. */
export function buildWasm(): void {
  const hash = createHash('sha256').update(FLAGS.join());
  for (const file of fs.readdirSync(SOURCE).sort()) hash.update(fs.readFileSync(path.join(SOURCE, file)));
  const stamp = `// Generated from ${SOURCE} (${hash.digest('hex')}).\n`;
  const module = path.join(OUTPUT, 'routines.ts');
  if (fs.existsSync(module) && fs.readFileSync(module, 'utf8').startsWith(stamp)) return;

  const binary = path.join(OUTPUT, 'routines.wasm');
  const compiler = path.join('node_modules', 'assemblyscript', 'bin', 'asc.js');
  execFileSync(process.execPath, [compiler, path.join(SOURCE, 'index.ts'), '-o', binary, ...FLAGS], {
    stdio: 'inherit',
  });
  fs.writeFileSync(module, `${stamp}export const ROUTINES_BASE64: string = '${fs.readFileSync(binary, 'base64')}';\n`);
}
