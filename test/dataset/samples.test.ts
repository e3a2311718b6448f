import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../src/session/analysis';
import { WorkCache } from '../../src/session/work-cache';
import { resultOf, runInline } from '../support/analyse';
import { sobolRows } from '../support/designs';
import { sampleCsv, SAMPLES } from '../support/samples';
import { dialects, writeBytes } from '../formats/dialects';
import { SEED, workbook } from '../support/tables';

async function rankingOf(content) {
  const { snapshot } = await analyse(
    { data: { name: 'runs.csv', content } },
    { run: runInline, threads: 1, cache: new WorkCache() },
  );
  return snapshot.result.ranking.map(({ label, estimate }) => [label, estimate]);
}

const NAMES = fs.readdirSync('media/samples').filter((name) => name.endsWith('.csv'));
const GERMAN_EXCEL = {
  layout: 'text',
  separator: ';',
  decimal: ',',
  notation: 'grouped',
  lineEnd: '\r\n',
  preamble: [],
  encoding: 'bom',
};
const UNICODE_TEXT = { ...GERMAN_EXCEL, separator: '\t', decimal: '.', preamble: ['Runs', ''], encoding: 'utf-16' };

test.each(NAMES)('%s is read as it was made, and its interval holds its true error', async (name) => {
  const sample = SAMPLES[name];
  const text = fs.readFileSync(`media/samples/${name}`, 'utf8');
  expect(text.replaceAll('\r', '')).toBe(sampleCsv(sample));
  const files = { 'test.csv': sampleCsv(sample, sobolRows(1024, sample.inputs.length, 3), 5) };
  const { data, ranking } = await resultOf(text, { test: 'test.csv' }, files);
  expect(data.inputs.map((input) => input.name)).toEqual(sample.inputs.map((input) => input.name));
  expect(data.outputs).toEqual(sample.outputs);
  const [{ interval, testMse }] = ranking;
  expect(testMse).toBeGreaterThan(interval[0]);
  expect(testMse).toBeLessThan(interval[1]);
});

test.each(NAMES)('%s saved in other ways gives the same ranking', async (name) => {
  const text = fs.readFileSync(`media/samples/${name}`, 'utf8');
  const [names, ...cells] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = cells.map((row) => row.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))));
  const chosen = [GERMAN_EXCEL, UNICODE_TEXT, ...fc.sample(dialects, { seed: SEED.seed + name.length, numRuns: 2 })];
  const expected = await rankingOf(text);
  for (const content of [
    workbook({ Runs: [names, ...rows] }),
    ...chosen.map((dialect) => writeBytes(dialect, names, rows)),
  ]) {
    expect(await rankingOf(content)).toEqual(expected);
  }
});
