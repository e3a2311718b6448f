import { spawnSync } from 'node:child_process';
import { type Prerequisite, PREREQUISITES } from './prerequisites';
import { findProgram } from './programs';
import { runScript } from './script';

const packagesOf = (missing: Prerequisite[]): string[] => missing.flatMap(({ debianPackages }) => debianPackages);

/** Does nothing without apt, or without the right to use it. A password is asked for only at a terminal. */
function install(packages: string[]): void {
  const [apt, sudo] = [findProgram('apt-get'), findProgram('sudo')];
  const isRoot = process.getuid?.() === 0;
  if (!apt || !(isRoot || sudo)) return;
  const asRoot = isRoot ? [] : [sudo!, ...(process.stdin.isTTY ? [] : ['-n']), 'DEBIAN_FRONTEND=noninteractive'];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const run = (...args: string[]): void => {
    const [program, ...rest] = [...asRoot, apt, '-qq', '-o', 'DPkg::Lock::Timeout=300', ...args];
    spawnSync(program, rest, { stdio: 'inherit', env });
  };
  console.log(`Installing what the tests need: ${packages.join(', ')}`);
  run('update');
  run('install', '-y', '--no-install-recommends', ...packages);
}

runScript(async () => {
  const absent = PREREQUISITES.filter(({ find }) => !find());
  if (absent.length > 0) install(packagesOf(absent));
  const missing = absent.filter(({ find }) => !find());
  if (missing.length === 0) return;
  throw new Error(
    [
      'The tests need these programs, which could not be installed here:',
      ...missing.map(({ name }) => `  - ${name}`),
      `Install them and try again. On Debian: sudo apt-get install ${packagesOf(missing).join(' ')}`,
    ].join('\n'),
  );
});
