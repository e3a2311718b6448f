import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findProgram } from './programs';

const SAMPLE = 'spill-2d.csv';
const original = path.join('media', 'samples', SAMPLE);
const folder = path.resolve('demo');
const report = path.join(folder, 'report.html');

/** Opens a development window on a copy of the sample. The extension finds the marker file and estimates it. */
function openEditor(code: string): void {
  if (!fs.existsSync(path.join(folder, SAMPLE))) fs.copyFileSync(original, path.join(folder, SAMPLE));
  fs.writeFileSync(path.join(folder, '.ise-lens-start'), SAMPLE);
  const args = [`--extensionDevelopmentPath=${process.cwd()}`, folder];
  // On Windows `code` is a batch file, which only the command interpreter can start.
  if (code.endsWith('.cmd'))
    spawnSync([code, ...args].map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' });
  else spawnSync(code, args, { stdio: 'inherit' });
}

fs.mkdirSync(folder, { recursive: true });
// The report of an earlier start is ours to replace.
fs.rmSync(report, { force: true });
const cli = [path.join('dist', 'cli.js'), 'estimate', original, '--report', path.relative('.', report)];
process.exitCode = spawnSync(process.execPath, cli, { stdio: 'inherit' }).status ?? 1;

if (process.exitCode === 0) {
  const code = findProgram('code');
  if (code) openEditor(code);
  else
    console.log('\nTo use it in VS Code: `npm run package`, then "Extensions: Install from VSIX…" on ise-lens.vsix.');
}
