import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { workFolder } from '../support/cli';
import { observe, STORED } from './observe';

const read = (name: string) => fs.readFileSync(path.join(STORED, name), 'utf8');
const recorded = JSON.parse(read('recorded.json'));
const { folder, at } = workFolder({ 'program.mts': read('program.ts') });

/** Numbers may differ by rounding. */
function nearly(value: unknown): unknown {
  if (typeof value === 'number') return expect.closeTo(value, -Math.log10(2e-7 * Math.abs(value) + 1e-14));
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(nearly);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, nearly(part)]));
}

let now: ReturnType<typeof observe>;
beforeAll(() => void (now = observe('dist')));

it.each(Object.keys(recorded.equal.studies))('the stored study "%s" gives the numbers of 1.0.0', (name) => {
  expect(now.equal.studies[name]).toMatchObject(nearly(recorded.equal.studies[name]) as object);
});

it.each(['own', 'theory', 'columns', 'inspected', 'refusal'])('the stored program gets the same "%s"', (name) => {
  expect(now.equal[name]).toMatchObject(nearly(recorded.equal[name]) as object);
});

it('what may improve keeps its keys and their types', () => {
  expect(now.alike).toMatchObject(recorded.alike);
});

it('the stored program passes the type checker with the published types', () => {
  const node = (cwd: string, ...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(node('.', '--import', 'tsx', 'scripts/build-types.ts')).toMatchObject({ status: 0 });
  fs.mkdirSync(at('node_modules'));
  fs.symlinkSync(process.cwd(), at('node_modules/ise-lens'), 'junction');
  const tsc = path.resolve('node_modules/typescript/bin/tsc');
  const { stdout, status } = node(folder, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'program.mts');
  expect([stdout, status]).toEqual(['', 0]);
});
