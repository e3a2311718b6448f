import { expect, it } from 'vitest';
import { range } from '../../src/numerics/vectors';
import { MOST_DRAWN, thinned } from '../../webview/logic/thinning';

it('draws a table of ordinary length whole', () => {
  expect(thinned(range(MOST_DRAWN))).toEqual(range(MOST_DRAWN));
});

it('keeps the rows that matter most, and some of every column of a grid', () => {
  const rows = thinned(range(20_000), (row) => Number(row === 12_345));
  expect(rows).toHaveLength(MOST_DRAWN);
  expect(rows).toContain(12_345);
  for (const column of range(100)) expect(rows.filter((row) => row % 100 === column).length).toBeGreaterThan(12);
});
