import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { findPython } from '../../scripts/prerequisites';
import { workFolder } from '../support/cli';

const { folder } = workFolder({});
const PRESENT = { chromium: '', python3: '', git: '' };
const SUDO = 'while [ "${1#/}" = "$1" ]; do shift; done; exec "$@"';

/** A PATH that holds these shell scripts and nothing else. */
function machineWith(programs: Record<string, string>) {
  const bin = fs.mkdtempSync(path.join(folder, 'bin-'));
  for (const [name, body] of Object.entries(programs))
    fs.writeFileSync(path.join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return bin;
}

function setUp(programs: Record<string, string>) {
  const args = ['--import', 'tsx', 'scripts/set-up.ts'];
  return spawnSync(process.execPath, args, { encoding: 'utf8', env: { PATH: machineWith(programs) } });
}

it('without apt, names all that is missing in one message', () => {
  const { status, stderr } = setUp(PRESENT);
  expect([status, stderr.match(/(?<= {2}- )\w+/g)]).toEqual([1, ['R', 'Octave']]);
});

it('with apt, installs only what is missing', () => {
  const apt = 'echo "$*"; case "$*" in *install*) : > "$PATH/Rscript"; : > "$PATH/octave";; esac';
  const { status, stdout } = setUp({ ...PRESENT, sudo: SUDO, 'apt-get': apt });
  expect(stdout).toMatch(/update\n.*install -y --no-install-recommends r-base-core octave\n$/);
  expect(status).toBe(0);
});

it('names what an install that failed has left missing', () => {
  const { status, stderr } = setUp({ ...PRESENT, Rscript: '', sudo: SUDO, 'apt-get': 'exit 100' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/apt-get install octave\n$/)]);
});

it('passes over a Python that lacks pandas', () => {
  const bin = machineWith({ python3: 'case "$*" in *pandas*) exit 1;; esac', python: '' });
  vi.stubEnv('PATH', bin).stubEnv('PYTHON', undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(findPython()).toBe(path.join(bin, 'python'));
});
