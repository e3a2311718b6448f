import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findProgram } from '../../scripts/programs';
import { LANGUAGES } from '../../src/export/languages';

function need(program, what) {
  if (!program) throw new Error(`Exported code is tested in its real interpreter. Install ${what}.`);
  return program;
}

export function pythonWithNumPy() {
  const candidates = [findProgram('python3'), findProgram('python'), '/usr/bin/python3'];
  const found = candidates.find((python) => python && spawnSync(python, ['-c', 'import numpy']).status === 0);
  return need(found, 'Python with NumPy (Debian: python3-numpy)');
}

/** For each language: how to write rows, how to print the predictions of model `k` on one line, and what to start. */
const DRIVERS = {
  python: {
    rows: (rows) => JSON.stringify(rows),
    call: (k, x) => `print(*__import__("runpy").run_path("m${k}/predict.py")["predict"](${x}).tolist())`,
    command: () => [pythonWithNumPy()],
  },
  r: {
    rows: (rows) => `rbind(${rows.map((row) => `c(${row})`).join(',\n')})`,
    call: (k, x) => `source("m${k}/predict.R"); cat(sprintf("%.17g", predict(${x})), "\\n")`,
    command: () => [need(findProgram('Rscript'), 'R (Debian: r-base-core)'), '--vanilla'],
  },
  matlab: {
    rows: (rows) => `[${rows.join(';')}]`,
    call: (k, x) => `cd m${k}; clear predict; fprintf('%.17g ', predict(${x})); fprintf('\\n'); cd ..;`,
    command: () => [
      need(findProgram('octave-cli', 'octave'), 'Octave (Debian: octave)'),
      '--norc',
      '--quiet',
      '--no-history',
    ],
  },
  typescript: {
    rows: (rows) => JSON.stringify(rows),
    call: (k, x) => `console.log(require('./m${k}/predict.ts').predict(${x}).join(' '));`,
    command: () => [process.execPath, path.resolve('node_modules/tsx/dist/cli.mjs')],
  },
};

/** Runs every `{ code, x }` in one start of the interpreter. `x` is rows, or an expression in that language. */
export function predictIn(language, jobs) {
  const { rows, call, command } = DRIVERS[language];
  const { extension } = LANGUAGES[language];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-export-'));
  try {
    jobs.forEach(({ code }, k) => {
      fs.mkdirSync(path.join(folder, `m${k}`));
      fs.writeFileSync(path.join(folder, `m${k}`, `predict.${extension}`), code);
    });
    const calls = jobs.map(({ x }, k) => `${call(k, typeof x === 'string' ? x : rows(x))}\n`);
    fs.writeFileSync(path.join(folder, `main.${extension}`), calls.join(''));
    const [program, ...args] = command();
    const output = execFileSync(program, [...args, `main.${extension}`], {
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
    });
    return output
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' ').map(Number));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
