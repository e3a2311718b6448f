import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../src/cli/program';
import { CLI, workFolder } from '../support/cli';
import { hillTable } from '../support/vscode-tables';

const table = hillTable(20, { header: 'durée,flow rate,y' });
const study = (settings = {}) => JSON.stringify({ version: 1, predictors: [{ family: 'idw' }], ...settings });
const { folder, at, run } = workFolder({
  'runs.csv': table,
  'runs.ise.json': study(),
  'sub/test.csv': table,
  'windows.json': study({ test: 'sub\\test.csv' }),
  'escaped.json': study({ test: 'sub\test.csv' }),
  'mine.txt': 'mine',
});
const read = (name: string) => fs.readFileSync(at(name), 'utf8');

it.each([
  ['\ufeff', 'estimate', '--csv'],
  ['', 'estimate', '--json'],
  ['', 'inspect'],
  ['\ufeff', 'predict', '--at=sub/test.csv'],
  ['\ufeff', 'suggest', '--count=1'],
  ['', 'export', '--to=python'],
  ['', 'report'],
  ['\ufeff', 'map', '--resolution=2'],
])('--output writes %j and what %s would print', (mark, verb, ...flags) => {
  expect(run(verb, 'runs.csv', ...flags, '--output', 'out', '--force')).toMatchObject({ status: 0, stdout: '' });
  expect(read('out')).toBe(mark + run(verb, 'runs.csv', ...flags).stdout);
});

it.each(['estimate', 'inspect'])('%s --json is ASCII, which every code page keeps, and has the names whole', (verb) => {
  const { stdout } = run(verb, 'runs.csv', '--json');
  expect(stdout).toMatch(/^\p{ASCII}+$/u);
  expect(JSON.stringify(JSON.parse(stdout))).toContain('"durée"');
});

it('every verb has --output and --force', () => {
  for (const { options } of buildProgram().commands)
    expect(options.map(({ long }) => long)).toEqual(expect.arrayContaining(['--output', '--force']));
});

it.each([
  [['--output', 'mine.txt'], 'add --force'],
  [['--output', 'gone/out'], 'no such file or folder'],
  [['--output', 'sub', '--force'], 'a folder'],
  [['--output', 'both', '--report', './both'], 'a file each'],
  [['--output', './runs.csv', '--force'], 'being read'],
  [['--report', 'runs.ise.json', '--force'], 'being read'],
  [['--study', 'windows.json', '--output', 'sub/test.csv', '--force'], 'being read'],
])('%j is refused, and nothing is lost', (flags, cause) => {
  expect(run('estimate', 'runs.csv', ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(['mine.txt', 'runs.csv', 'runs.ise.json', 'sub/test.csv'].map(read)).toEqual(['mine', table, study(), table]);
});

it('follows the backslashes of a study that was written on Windows', () => {
  const { ranking } = JSON.parse(run('estimate', 'runs.csv', '--study', 'windows.json', '--json').stdout);
  expect(ranking[0].testMse).toBeCloseTo(0);
});

it('explains a single backslash that JSON has taken for an escape', () => {
  const { status, stderr } = run('estimate', 'runs.csv', '--study', 'escaped.json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Write paths with / or \\\\.')]);
});

it('takes the lists that PowerShell has joined with spaces', () => {
  const { inputs } = JSON.parse(
    run('inspect', 'runs.csv', '--json', '--inputs', 'y flow rate', '--response', 'durée').stdout,
  );
  expect(inputs.sort()).toEqual(['flow rate', 'y']);
  const map = (axes: string) => run('map', 'runs.csv', '--resolution', '2', '--axes', axes);
  expect(map('flow rate durée')).toMatchObject({ status: 0, stdout: map('flow rate,durée').stdout });
});

describe('when nobody reads', () => {
  it.each([
    [['--min-q2', '1'], 1],
    [[], 0],
  ])('%j still writes its report and exits with %i', async (gate, status) => {
    const args = [CLI, 'estimate', 'runs.csv', '--csv', '--report', `piped${status}.html`, ...gate];
    const child = spawn(process.execPath, args, { cwd: folder });
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([status, null]);
    expect(read(`piped${status}.html`)).toMatch(/<\/html>/);
  });

  it.runIf(fs.existsSync('/dev/full'))('a full disk is still a failure', () => {
    const full = fs.openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, [CLI, 'inspect', at('runs.csv')], {
      stdio: ['ignore', full],
    });
    fs.closeSync(full);
    expect([status, String(stderr)]).toEqual([3, expect.stringContaining('disk is full')]);
  });
});
