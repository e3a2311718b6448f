import fs from 'node:fs';
import { expect, it } from 'vitest';
import { resultOf } from '../support/analyse';
import { workFolder } from '../support/cli';
import { expectClose } from '../support/close';
import { makeDesign, sobolRows, toCsv } from '../support/designs';

const f = ([a, b]: number[]) => Math.sin(4 * a) + b * b;
const [rows, sites] = [makeDesign('latin', 25, 2, 1), sobolRows(40_000, 2, 1)];
const table = toCsv(rows, rows.map(f));
const { at, run } = workFolder({
  'runs.csv': table,
  'test.csv': toCsv(sites, sites.map(f)),
  'marked.csv': table.replace('x1,x2,y', '=1+2,"b\x1b[31m",y'),
  'deep/runs.csv': table,
  'deep/sites.csv': toCsv(sites.slice(0, 7)),
  'deep/runs.ise.json': '{ "version": 1, "response": "x1", "domain": { "file": "sites.csv" } } // beside the table',
  'bad.json': '{ "version": 1,\n "rankBy": "best" }',
  'words.csv': 'a,b\nx,y\nz,w\n',
});
const json = (...args: string[]) => JSON.parse(run('estimate', ...args, '--json').stdout);

it('estimate prints the result of the core, as JSON, CSV or a table', async () => {
  const result = await resultOf(table);
  expect(json('runs.csv')).toEqual(result);
  expect(run('estimate', 'runs.csv', '--csv').stdout.split('\n')[1]).toContain(`,${result.ranking[0].estimate},`);
  const { stdout } = run('estimate', 'runs.csv', '--all');
  expect(stdout).toContain('25 rows; response y (guessed); inputs x1, x2 (guessed)');
  for (const text of [result.verdict[0], ...result.ranking.map(({ label }) => label)]) expect(stdout).toContain(text);
});

it("finds the study beside the table, whose paths are its own, while a flag's are the shell's and it wins", () => {
  const { data, domain, ranking } = json('deep/runs.csv', '--response', 'y', '--test', 'test.csv');
  expect([data.response.name, domain.sites, ranking[0].testMse]).toEqual(['y', 7, expect.any(Number)]);
});

it('predict gives the test error that estimate measured, for any predictor', () => {
  const { ranking } = json('runs.csv', '--test', 'test.csv');
  for (const [flags, row] of [
    [[], ranking[0]],
    [['--predictor', 'mean'], ranking.find(({ id }: { id: string }) => id === 'mean')],
    [['--predictor', '3'], ranking[2]],
  ]) {
    const [header, ...lines] = run('predict', 'runs.csv', '--at', 'test.csv', ...flags)
      .stdout.trim()
      .split('\n');
    expect(header).toBe('x1,x2,prediction,expectedSquaredError,low,high');
    expectClose(
      lines.reduce((total, line, i) => total + (Number(line.split(',')[2]) - f(sites[i])) ** 2, 0) / sites.length,
      row.testMse,
      1e-9,
    );
  }
});

it('suggest, map, export and report print their formats', () => {
  expect(run('suggest', 'runs.csv', '--count', '2').stdout).toMatch(
    /^x1,x2,expectedGain\n([-\d.e]+,[-\d.e]+,[-\d.e]+\n){2}$/,
  );
  expect(run('map', 'runs.csv', '--axes', 'x2', '--resolution', '7').stdout.trim().split('\n')).toHaveLength(8);
  expect(run('export', 'runs.csv', '--to', 'python').stdout).toContain('def predict(');
  expect(run('report', 'runs.csv').stdout).toMatch(/^<!doctype html>/);
});

it('names stay text in CSV and in the terminal', () => {
  expect(run('suggest', 'marked.csv').stdout).toMatch(/^'=1\+2,/);
  const { stdout, stderr } = run('estimate', 'marked.csv');
  expect(stdout).toContain('=1+2');
  expect(stdout + stderr).not.toContain('\x1b');
});

it('--min-q2 exits with 1 when the winner falls short', () => {
  const { q2 } = json('runs.csv').ranking[0];
  expect(
    [q2 - 1e-12, q2 + 1e-12].map((least) => run('estimate', 'runs.csv', '--min-q2', String(least)).status),
  ).toEqual([0, 1]);
});

it('a report replaces a file only with --force, and a failed write leaves nothing behind', () => {
  fs.writeFileSync(at('report.html'), 'mine');
  expect(run('estimate', 'runs.csv', '--report', 'report.html')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
  expect(fs.readFileSync(at('report.html'), 'utf8')).toBe('mine');
  expect(run('estimate', 'runs.csv', '--report', 'report.html', '--force').status).toBe(0);
  expect(fs.readFileSync(at('report.html'), 'utf8')).toContain('ISE Lens report');
  expect(run('estimate', 'runs.csv', '--report', 'deep', '--force').status).toBe(2);
  expect(fs.readdirSync(at('.')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

it.each([
  [['estimate', 'gone.csv'], 'gone.csv: There is no such file'],
  [['estimate', 'deep'], 'deep: This is a folder'],
  [['estimate', 'words.csv'], 'words.csv'],
  [['estimate', 'runs.csv', '--study', 'bad.json'], 'bad.json:2:'],
  [['estimate', 'runs.csv', '--threads', '0'], 'whole number'],
  [['estimate', 'runs.csv', '--min-q2', '95'], 'up to 1'],
  [['export', 'runs.csv', '--to', 'cobol'], 'python'],
  [['map', 'runs.csv', '--axes', 'y'], '"x1" and "x2"'],
  [['suggest', 'runs.csv', '--predictor', '999'], 'No predictor is named "999"'],
])('%j exits with 2 and names the cause', (args, cause) => {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(cause);
  expect(stderr).not.toContain('    at ');
});
