import { expect, it } from 'vitest';
import { copiedRuns } from '../../src/dataset/copied-runs';
import { workbook } from '../support/workbooks';

const inputs = [{ name: 'a' }, { name: 'b', kind: 'category' as const, labels: ['v1.5', '=x'] }];
const copy = (cell: number | string, study = {}) => {
  const content = workbook({
    Runs: [
      ['a', 'b', 'y'],
      [cell, 'v1.5', 1],
      [2, '=x', 3],
    ],
  });
  return copiedRuns({ name: 'runs.xlsx', content }, study, inputs, [
    [0.25, 0],
    [3, 1],
  ]);
};
const POINTS = { decimal: '.', text: "0.25\tv1.5\n3\t'=x" };
const COMMAS = { decimal: ',', text: "0,25\tv1.5\n3\t'=x" };

it('copies runs with the decimal mark that the table or its study shows', async () => {
  expect(await copy('0,5')).toEqual([COMMAS]);
  expect(await copy(0.5, { format: { decimal: ',' } })).toEqual([COMMAS]);
  expect(await copy(0.5, { format: { decimal: '.' } })).toEqual([POINTS]);
});

it('offers both marks for true numbers, which show none', async () => {
  expect(await copy(0.5)).toEqual([POINTS, COMMAS]);
});
