import { expect, it } from 'vitest';
import { livePins, togglePin, withLeaders, withoutPin } from '../../webview/logic/pins';
import { ranked } from './fixtures';

const ranking = [ranked('A', 1, 1), ranked('A', 2, 2), ranked('B', 1, 3), ranked('C', 1, 4), ranked('D', 1, 5)];
const [a, a2, b, c, d] = ranking;
const pinned = (...pins: string[]) => ({ pins, pinLabels: pins });

it('keeps the others’ letters when a pin leaves the ranking or is removed', () => {
  expect(livePins(ranking, ['gone', b.id])).toEqual([{ slot: 1, predictor: b }]);
  const { pins } = withoutPin(pinned(a.id, b.id, c.id), a.id);
  expect(livePins(ranking, pins).map(({ slot }) => slot)).toEqual([1, 2]);
  expect(withoutPin(pinned('', b.id), b.id).pins).toEqual([]);
});

it('gives a new pin the first free letter, and remembers its name', () => {
  expect(togglePin(ranking, pinned('', b.id), c)).toEqual({ pins: [c.id, b.id], pinLabels: [c.label, b.id] });
  expect(togglePin(ranking, { pins: ['gone'], pinLabels: [] }, c)).toEqual({
    pins: ['gone', c.id],
    pinLabels: ['', c.label],
  });
});

it('makes room for a fifth at the cost of one that has left, or else of the last', () => {
  expect(togglePin(ranking, pinned(a.id, 'gone', b.id, c.id), d).pins).toEqual([a.id, d.id, b.id, c.id]);
  expect(togglePin(ranking, pinned(a.id, a2.id, b.id, c.id), d).pins).toEqual([a.id, a2.id, b.id, d.id]);
});

it('makes up a pair with the winner and a rival of another kind', () => {
  expect(withLeaders(ranking, pinned()).pins).toEqual([a.id, b.id]);
  expect(withLeaders([a, a2], pinned()).pins).toEqual([a.id, a2.id]);
  expect(withLeaders(ranking, pinned('gone', d.id)).pins).toEqual(['gone', d.id, a.id]);
});
