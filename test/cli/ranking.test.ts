import { describe, expect, it } from 'vitest';
import { formatRanking } from '../../src/cli/ranking';
import { ranked, resultWith } from '../pages/fixtures';

const thetas = [1, 2, 3, 4, 5, 6, 7];
const result = {
  ...resultWith([[0, 1]]),
  ranking: ['Smooth', 'Rough'].flatMap((group, kind) =>
    thetas.map((theta) =>
      ranked(group, theta, 0.04 * theta + kind, { label: group, details: `θ = ${theta}`, loo: 0.81 }),
    ),
  ),
};
const rowsOf = (text: string) =>
  text
    .split('\n')
    .filter((line) => /Smooth|Rough/.test(line))
    .map((line) => line.trim().split(/ {2,}/));

describe('the terminal’s table', () => {
  it('gives the best of each kind one error, with its interval and its share of the range, and no places that jump', () => {
    const [first, ...others] = rowsOf(formatRanking(result));
    expect(first).toEqual(['Smooth', '0.2', '0.14 to 0.28', '2%', expect.any(String), '0.9', '0.2', '0.2', 'θ = 1']);
    expect(others.map(([label]) => label)).toEqual(['Rough']);
  });

  it('lists every predictor with its place on request', () => {
    expect(rowsOf(formatRanking(result, true, 40)).map(([place]) => Number(place))).toEqual(
      result.ranking.map((_, index) => index + 1),
    );
  });

  it('wraps long names to fit 80 columns, and lists the leading kinds and the best of each other family', () => {
    const label = 'Far-reaching kriging on a logarithmic cycle time, mostly additive';
    const kriging = [...'ABCDEFGHIJKLMN'].map((group, kind) => ranked(group, 1, 1 + kind, { label }));
    const mean = ranked('Mean', 1, 90, { label: 'Mean', predictor: { family: 'mean' } });
    const lines = formatRanking({ ...result, ranking: [...kriging, mean] }, false, 80).split('\n');
    const rows = lines.slice(lines.findIndex((line) => line.startsWith('Predictor')) + 1, lines.lastIndexOf('', -2));
    expect(Math.max(...rows.map(({ length }) => length))).toBeLessThan(80);
    const names = rows.map((line) => line.trim().split('  ')[0]);
    expect(names.join(' ')).toBe([...Array(6).fill(label), 'Mean'].join(' '));
  });

  it('moves LOO, BLP and BLUP to a note in a narrow terminal', () => {
    const text = formatRanking(result, false, 55);
    expect(rowsOf(text)[0]).toHaveLength(5);
    expect(text).toContain('For the best: LOO 0.9, BLP 0.2, BLUP 0.2.');
  });
});
