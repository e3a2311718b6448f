import { describe, expect, it } from 'vitest';
import type { StudySettings } from '../../src/study/types';
import {
  effectiveSettings,
  forResponse,
  regionChoice,
  withDomain,
  withKind,
  withLog,
  withSearch,
} from '../../webview/logic/overrides';
import { parseBounds, parseGrid, parseLimits, parseNumber, parseValue } from '../../webview/logic/typed';

it('lays overrides over the study, where null removes a key', () => {
  expect(effectiveSettings({ response: 'y', rankBy: 'loo' }, { response: 'z', rankBy: null }, [])).toEqual({
    response: 'z',
  });
});

it('knows a column that the study names without its unit', () => {
  const settings = effectiveSettings({ inputs: ['x'], transform: { zinc: 'log' } }, {}, ['x [m]', 'zinc [ppm]']);
  expect(settings).toEqual({ inputs: ['x [m]'], transform: { 'zinc [ppm]': 'log' } });
});

it('takes the logarithm off a column that becomes a category', () => {
  expect(withKind({ transform: { a: 'log' } }, 'a', 'category')).toEqual({ kinds: { a: 'category' }, transform: null });
});

it('changes one entry and keeps the others', () => {
  expect(withLog({ transform: { a: 'log' } }, 'y', true)).toEqual({ transform: { a: 'log', y: 'log' } });
  expect(withLog({ transform: { a: 'log' } }, 'a', false)).toEqual({ transform: null });
  expect(withSearch({ search: { theta: 3, families: ['idw'] } }, { theta: undefined })).toEqual({
    search: { families: ['idw'] },
  });
});

it('swaps the domain without leaving keys that exclude each other', () => {
  const box: StudySettings = { domain: { bounds: { a: [0, 1] }, size: 256 } };
  expect(withDomain(box, { hull: true })).toEqual({ domain: { hull: true, size: 256 } });
  expect(withDomain(box, { file: 'sites.csv' })).toEqual({ domain: { file: 'sites.csv' } });
  expect(withDomain({ domain: { file: 'sites.csv', weight: 'w' } }, {})).toEqual({ domain: null });
  expect([{}, box, { domain: { hull: false, region: 'rows' as const } }].map(regionChoice)).toEqual([
    'auto',
    'bounds',
    'rows',
  ]);
});

describe('a change for one of several outputs', () => {
  it('makes the model’s keys its own, and leaves the other keys and outputs alone', () => {
    const shared: StudySettings = { byResponse: { mass: { rankBy: 'loo' } } };
    expect(forResponse(shared, 'stress', { search: { bend: false }, test: 't.csv' })).toEqual({
      test: 't.csv',
      byResponse: { mass: { rankBy: 'loo' }, stress: { search: { bend: false } } },
    });
    expect(forResponse(shared, 'mass', { rankBy: null })).toEqual({ byResponse: null });
  });

  it('can undo what the study says for all of them', () => {
    for (const shared of [{ search: { bend: false } }, { predictors: [{ family: 'mean' }] }] as StudySettings[])
      expect(forResponse(shared, 'y', { [Object.keys(shared)[0]]: null })).toEqual({
        byResponse: { y: { search: {} } },
      });
  });
});

describe('typed numbers', () => {
  it('are read whole or refused', () => {
    expect([' 1.5 ', '0,125', '−2e3', '.5'].map(parseNumber)).toEqual([1.5, 0.125, -2000, 0.5]);
    for (const text of ['', '1,000', '12 m', '0x10', '1e999', '1.2.3']) expect(parseNumber(text)).toBeNaN();
  });

  it('make bounds', () => {
    expect(parseBounds({ name: 'x' }, ['-1', '2'])).toEqual([-1, 2]);
    expect(parseBounds({ name: 'x' }, ['2', '1'])).toMatch(/lower bound of x first/);
    expect(parseBounds({ name: 'x', transform: 'log' }, ['0', '1'])).toMatch(/above 0/);
    expect(parseBounds({ name: 'day', kind: 'date' }, ['1970-01-02', '1970-02-01'])).toEqual([1, 31]);
  });

  it('make a value that the input can take', () => {
    const range = { min: 1, max: 8, log: false };
    expect(parseValue({ name: 'x' }, '2,5', range)).toBe(2.5);
    expect(parseValue({ name: 'x' }, '9', range)).toMatch(/x runs from 1 to 8/);
    expect(parseValue({ name: 'n', kind: 'integer' }, '2.5', range)).toMatch(/whole number/);
    expect(parseValue({ name: 'day', kind: 'date' }, '5', range)).toMatch(/not a date/);
  });

  it('make limits', () => {
    expect(parseLimits(['0', ' '])).toEqual([0, null]);
    expect(parseLimits(['1', '0'])).toMatch(/below the highest/);
  });

  it('make a θ grid', () => {
    expect(parseGrid(['1', '50', '8'], 'log')).toEqual({ from: 1, to: 50, steps: 8, spacing: 'log' });
    expect(parseGrid(['', ' ', ''], 'log')).toBeUndefined();
    expect(parseGrid(['0', '5', '8'], 'log')).toMatch(/above 0/);
    expect(parseGrid(['1', '5', '2.5'], 'log')).toMatch(/whole number/);
  });
});
