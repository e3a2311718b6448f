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

function pythonWith(module) {
  const candidates = [findProgram('python3'), findProgram('python'), '/usr/bin/python3'];
  const found = candidates.find((python) => python && spawnSync(python, ['-c', `import ${module}`]).status === 0);
  return need(found, `Python with ${module} (Debian: python3-${module})`);
}

export const pythonWithNumPy = () => pythonWith('numpy');

let python;
const cells = (row, text = JSON.stringify) => row.map((cell) => (typeof cell === 'string' ? text(cell) : cell));

/** For each language: how to write rows, how to print one line of predictions or of an error, and what to start. */
const DRIVERS = {
  python: {
    start: 'import datetime, io, runpy, numpy as np, pandas as pd\n',
    rows: (rows) => JSON.stringify(rows),
    call: (folder, call) =>
      `predict = runpy.run_path("${folder}/predict.py")["predict"]\ntry: print(*(${call}).tolist())\nexcept ValueError as error: print("!", error)`,
    command: () => [(python ??= pythonWith('pandas')), '-X', 'utf8', '-W', 'error::RuntimeWarning'],
  },
  r: {
    start: 'options(warn = 2)\n',
    rows: (rows) => `rbind(${rows.map((row) => `c(${cells(row)})`).join(',\n')})`,
    call: (folder, call) =>
      `source("${folder}/predict.R"); cat(tryCatch(sprintf("%.17g", ${call}), error = function(e) c("!", conditionMessage(e))), "\\n")`,
    command: () => [need(findProgram('Rscript'), 'R (Debian: r-base-core)'), '--vanilla'],
  },
  matlab: {
    start: '',
    rows: (rows) => {
      const text = rows.map((row) => cells(row, (cell) => `'${cell.replaceAll("'", "''")}'`)).join(';');
      return text.includes("'") ? `{${text}}` : `[${text}]`;
    },
    call: (folder, call) =>
      `cd ${folder}; clear predict; try, fprintf('%.17g ', ${call}); catch e, fprintf('! %s', e.message); end; fprintf('\\n'); cd ..;`,
    command: () => [
      need(findProgram('octave-cli', 'octave'), 'Octave (Debian: octave)'),
      '--norc',
      '--quiet',
      '--no-history',
    ],
  },
  typescript: {
    start: '',
    rows: (rows) => JSON.stringify(rows),
    call: (folder, call) =>
      `try { const { predict } = require('./${folder}/predict.ts'); console.log((${call}).join(' ')); } catch (e) { console.log('!', e.message); }`,
    command: () => [process.execPath, path.resolve('node_modules/tsx/dist/cli.mjs')],
  },
};

/**
 * Runs every job in one start of the interpreter, and gives its numbers or its error's message. A job has `code`, and
 * either `x`, rows or an expression in that language, or `call`, a whole expression.
 */
export function predictIn(language, jobs) {
  const { start, rows, call, command } = DRIVERS[language];
  const { extension } = LANGUAGES[language];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-export-'));
  try {
    const codes = [...new Set(jobs.map(({ code }) => code))];
    codes.forEach((code, k) => {
      fs.mkdirSync(path.join(folder, `m${k}`));
      fs.writeFileSync(path.join(folder, `m${k}`, `predict.${extension}`), code);
    });
    const calls = jobs.map((job) =>
      call(`m${codes.indexOf(job.code)}`, job.call ?? `predict(${typeof job.x === 'string' ? job.x : rows(job.x)})`),
    );
    fs.writeFileSync(path.join(folder, `main.${extension}`), `${start}${calls.join('\n')}\n`);
    const [program, ...args] = command();
    // A zone far from UTC shows a date that was read as local time.
    const env = { ...process.env, TZ: 'Asia/Tokyo', ...(process.platform === 'linux' && { LC_ALL: 'C.UTF-8' }) };
    const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe', env } as const;
    return execFileSync(program, [...args, `main.${extension}`], options)
      .split(/\r?\n/)
      .slice(0, -1)
      .map((line) => (line.startsWith('!') ? line.slice(1).trim() : (line.match(/\S+/g) ?? []).map(Number)));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
