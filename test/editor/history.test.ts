import { expect, it } from 'vitest';
import { extendHistory } from '../../src/editor/live/history';
import type { Result } from '../../src/verdict/result';
import { ranked, resultWith } from '../pages/fixtures';

function resultOf(trust: Result['trust'], error: number): Result {
  return { ...resultWith([[0, 1]]), trust, ranking: [ranked('A', 1, error)] };
}

it('never compares an error with that of a blind design', () => {
  const [blind, cured, better] = [resultOf('blind', 0.01), resultOf('sound', 4), resultOf('sound', 3)];
  const first = extendHistory([], undefined, blind);
  const history = extendHistory(extendHistory(first, blind, cured), cured, better);
  expect(history.map(({ estimate }) => estimate)).toEqual([4, 3]);
  expect(extendHistory(history, better, blind)).toEqual([]);
});
