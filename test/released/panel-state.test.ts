import { expect, it } from 'vitest';
import { restoreState } from '../../webview/logic/saved-state';

/** What a panel of release 1.0.0 stored, with no key at its default. Never edit this: users have it on disk. */
const STORED = {
  version: 1,
  uri: 'file:///work/runs.csv',
  tab: 'compare',
  sort: { column: 'blup', descending: true },
  expanded: ['Polynomial'],
  tallRanking: true,
  pins: ['a', 'b', 'c'],
  errorScale: 'squared',
  logScale: ['error', 'prediction'],
  compared: 'prediction',
  axes: ['x3', 'x1'],
  at: [['x2', 0.25]],
  suggestCount: 12,
  settingsOpen: true,
  scroll: 310,
  rankingScroll: 48,
};

const VARIANTS = [
  {},
  ...['error', 'prediction', 'residuals', 'sensitivity', 'next'].map((tab) => ({ tab })),
  ...['rank', 'label', 'estimate', 'q2', 'testMse', 'loo', 'blp', 'stable'].map((column) => ({
    sort: { column, descending: false },
  })),
];

it.each(VARIANTS)('the panel state of 1.0.0 opens whole, with %j', (variant) => {
  const stored = { ...STORED, ...variant };
  expect(restoreState(structuredClone(stored), stored.uri)).toMatchObject(stored);
});
