import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { chromium } from 'playwright-core';
import { findProgram } from './programs';

/** A program that the tests need and npm does not install. */
export interface Prerequisite {
  name: string;
  debianPackages: string[];
  /** The program's path, if it is installed. */
  find(): string | undefined;
}

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export function findBrowser(): string | undefined {
  return [
    process.env.CHROMIUM,
    findProgram('chromium', 'google-chrome', 'chromium-browser', 'microsoft-edge'),
    chromium.executablePath(),
    MAC_CHROME,
  ].find((file) => file !== undefined && fs.existsSync(file));
}

/** The first Python with NumPy and pandas. One from pyenv or conda may hide the system's, which is where apt puts them. */
export function findPython(): string | undefined {
  return [process.env.PYTHON, findProgram('python3'), findProgram('python'), '/usr/bin/python3'].find(
    (python) => python && spawnSync(python, ['-c', 'import numpy, pandas']).status === 0,
  );
}

export const PREREQUISITES: Prerequisite[] = [
  {
    name: 'Chromium or Chrome, to drive VS Code (or set CHROMIUM to its path)',
    debianPackages: ['chromium', 'fonts-dejavu-core'],
    find: findBrowser,
  },
  {
    name: 'Python with NumPy and pandas, to run exported models (or set PYTHON to its path)',
    debianPackages: ['python3-numpy', 'python3-pandas'],
    find: findPython,
  },
  { name: 'R, to run exported models', debianPackages: ['r-base-core'], find: () => findProgram('Rscript') },
  {
    name: 'Octave, to run exported MATLAB models',
    debianPackages: ['octave'],
    find: () => findProgram('octave-cli', 'octave'),
  },
  { name: 'Git, to install the package from a repository', debianPackages: ['git'], find: () => findProgram('git') },
];
