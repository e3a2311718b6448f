import { describe, expect, it } from 'vitest';
import type { StudySettings } from '../../src/study/types';
import {
  domainKind,
  effectiveSettings,
  parseBounds,
  parseGrid,
  parseNumber,
  withDomain,
  withLog,
  withResponse,
  withRoles,
  withSearch,
} from '../../webview/logic/overrides';

it('lays overrides over the study, where null removes a key', () => {
  expect(effectiveSettings({ response: 'y', rankBy: 'loo' }, { response: 'z', rankBy: null })).toEqual({
    response: 'z',
  });
});

describe('a change of roles', () => {
  it('does not turn the old response into an input, unless none would be left', () => {
    expect(withResponse({}, { inputs: ['a', 'z'], response: 'y' }, 'z')).toEqual({ inputs: ['a'], response: 'z' });
    expect(withResponse({}, { inputs: ['a'], response: 'y' }, 'a')).toEqual({ inputs: ['y'], response: 'a' });
  });

  it('removes what the study says about a column that was dropped', () => {
    const roles = { inputs: ['a'], response: 'y' };
    const study: StudySettings = { transform: { b: 'log' }, domain: { bounds: { a: [0, 1], b: [1, 2] }, size: 256 } };
    expect(withRoles(study, roles)).toEqual({
      ...roles,
      transform: null,
      domain: { bounds: { a: [0, 1] }, size: 256 },
    });
    expect(withRoles({ domain: { hull: true } }, roles)).toEqual({ ...roles, domain: null });
  });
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
  expect([{}, box, { domain: { hull: false } }].map(domainKind)).toEqual(['rows', 'bounds', 'rows']);
});

describe('typed numbers', () => {
  it('are read whole or refused', () => {
    expect([' 1.5 ', '0,125', '−2e3', '.5'].map(parseNumber)).toEqual([1.5, 0.125, -2000, 0.5]);
    for (const text of ['', '1,000', '12 m', '0x10', '1e999', '1.2.3']) expect(parseNumber(text)).toBeNaN();
  });

  it('make bounds', () => {
    expect(parseBounds(['-1', '2'], false)).toEqual([-1, 2]);
    expect(parseBounds(['2', '1'], false)).toMatch(/lower one first/);
    expect(parseBounds(['0', '1'], true)).toMatch(/above 0/);
  });

  it('make a θ grid', () => {
    expect(parseGrid(['1', '50', '8'], 'log')).toEqual({ from: 1, to: 50, steps: 8, spacing: 'log' });
    expect(parseGrid(['', ' ', ''], 'log')).toBeUndefined();
    expect(parseGrid(['0', '5', '8'], 'log')).toMatch(/above 0/);
    expect(parseGrid(['1', '5', '2.5'], 'log')).toMatch(/whole number/);
  });
});
