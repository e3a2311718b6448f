import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { npm } from '../../scripts/programs';

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-package-')));
const source = path.join(home, 'source');
const SAMPLE = path.resolve('media', 'samples', 'spill-2d.csv');

const run = (program: string, args: string[], cwd: string) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: 2 ** 26 });

const CONSUMER = `import { estimate } from 'ise-lens';
export async function winner(): Promise<[string, number]> {
  const { result } = await estimate('runs.csv');
  // @ts-expect-error An estimate is a number: this fails to fail if the types have decayed to any.
  result.ranking[0].estimate.toUpperCase();
  return [result.ranking[0].label, result.ranking[0].interval[1]];
}`;

let expected: unknown;

// A repository of the working tree as it is now, with nothing built.
beforeAll(() => {
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], '.').split('\0');
  for (const file of files.filter((name) => fs.existsSync(name))) fs.cpSync(file, path.join(source, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Source']]) run('git', args, source);
  expected = JSON.parse(run(process.execPath, ['dist/cli.js', 'estimate', SAMPLE, '--json'], '.')).ranking;
});
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

function tarball(): string {
  fs.symlinkSync(path.resolve('node_modules'), path.join(source, 'node_modules'), 'junction');
  npm(['pack', '--pack-destination', home], source);
  return path.join(
    home,
    fs.readdirSync(home).find((name) => name.endsWith('.tgz'))!,
  );
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', () => `git+${pathToFileURL(source)}`],
])('the npm package, installed from %s', (name, specifier) => {
  const project = path.join(home, name);
  const runFile = (file: string, code: string) => {
    fs.writeFileSync(path.join(project, file), code);
    return JSON.parse(run(process.execPath, [file], project));
  };

  beforeAll(() => {
    fs.mkdirSync(project);
    fs.writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
    fs.copyFileSync(SAMPLE, path.join(project, 'runs.csv'));
    npm(['install', '--prefer-offline', specifier()], project);
  });

  it('brings no other package', () => {
    expect(fs.readdirSync(path.join(project, 'node_modules')).filter((entry) => entry[0] !== '.')).toEqual([
      'ise-lens',
    ]);
  });

  it('holds what runs and nothing else', () => {
    const list = (folder: string) => fs.readdirSync(path.join(project, 'node_modules', 'ise-lens', folder)).sort();
    expect(list('.')).toEqual(['LICENSE', 'README.md', 'dist', 'media', 'package.json']);
    expect(list('dist').filter((name) => /\.map$|^(extension|panel|sidebar)/.test(name))).toEqual([]);
  });

  it('ranks a table and writes a report through the command', () => {
    const output = npm(
      ['exec', '--no', '--', 'ise-lens', 'estimate', 'runs.csv', '--json', '--report', 'r.html'],
      project,
    );
    expect(JSON.parse(output).ranking).toEqual(expected);
    expect(fs.readFileSync(path.join(project, 'r.html'), 'utf8')).toMatch(/^<!doctype html>/i);
  });

  it('ranks a table through the library, from an ES module and from CommonJS', () => {
    const job = `estimate('runs.csv').then(({ result }) => console.log(JSON.stringify(result.ranking)));`;
    expect(runFile('job.mjs', `import { estimate } from 'ise-lens'; ${job}`)).toEqual(expected);
    expect(runFile('job.cjs', `const { estimate } = require('ise-lens'); ${job}`)).toEqual(expected);
  });

  it('has types that check on their own', () => {
    const files = ['consumer.mts', 'consumer.cts'];
    for (const file of files) fs.writeFileSync(path.join(project, file), CONSUMER);
    const tsc = path.resolve('node_modules', 'typescript', 'bin', 'tsc');
    expect(run(process.execPath, [tsc, '--noEmit', '--strict', '--module', 'nodenext', ...files], project)).toBe('');
  });
});
