import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** The first of `names` that is a program on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Runs npm by its script, since on Windows the `npm` command is a batch file that only a shell can start. */
export function npm(args: string[], cwd: string, node: string = process.execPath): string {
  const home = path.dirname(process.execPath);
  const script = [
    process.env.npm_execpath ?? '',
    path.join(home, 'node_modules', 'npm', 'bin', 'npm-cli.js'),
    fs.realpathSync(findProgram('npm') ?? home),
  ].find((file) => file.endsWith('npm-cli.js') && fs.existsSync(file));
  if (!script) throw new Error('npm was not found. Start this through `npm run`.');
  return execFileSync(node, [script, '--no-audit', '--no-fund', '--loglevel=error', ...args], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}
