import fc from 'fast-check';
import { expect, it } from 'vitest';
import { restoreState } from '../../webview/logic/saved-state';
import { SEEDED } from './fixtures';

const uri = 'file:///runs.csv';
const defaults = restoreState(undefined, uri);
const saved = {
  version: 1,
  uri,
  tab: 'compare',
  sort: { column: 'blup', descending: true },
  expanded: ['Polynomial'],
  tallRanking: true,
  pins: ['a', 'b'],
  errorScale: 'squared',
  logScale: ['error'],
  linearScale: ['prediction'],
  compared: 'prediction',
  axes: ['x3', 'x1'],
  at: [['x2', 0.25]],
  suggestCount: 12,
  settingsOpen: true,
  scroll: 310,
  rankingScroll: 48,
  pinLabels: ['Mean', 'Spline'],
  detailsOpen: true,
  verdictOpen: true,
  problemsOpen: true,
  settingsPart: 'region',
  zoom: [['x1', 0.2, 0.4]],
};

it('restores all of a version 1 state', () => {
  expect(restoreState(saved, uri)).toEqual({ ...defaults, ...saved });
});

it('ignores the state of another dataset or version', () => {
  expect(restoreState({ ...saved, uri: 'file:///other.csv' }, uri)).toEqual(defaults);
  expect(restoreState({ ...saved, version: 2 }, uri)).toEqual(defaults);
  fc.assert(
    fc.property(fc.jsonValue(), (value) => void expect(restoreState(value, uri)).toEqual(defaults)),
    SEEDED,
  );
});

it('replaces only what is malformed', () => {
  const broken = { ...saved, tab: 'gone', sort: null, at: [['x2', null]], suggestCount: 0 };
  expect(restoreState(broken, uri)).toEqual({
    ...defaults,
    ...saved,
    tab: 'error',
    sort: defaults.sort,
    at: [],
    suggestCount: 5,
  });
});
