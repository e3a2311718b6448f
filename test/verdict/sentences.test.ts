import { expect, it } from 'vitest';
import { verdictOf } from '../../src/verdict/sentences';
import { ranked, resultWith } from '../pages/fixtures';

const NONE = { explaining: [], possible: [] };

/** An estimate of 1, from 0.5 to 2, on a response from 0 to 10. */
function verdict(winner = {}, circumstances = {}, result = {}) {
  const answer = { ...resultWith([[0, 1]]), ranking: [ranked('A', 1, 1, winner)], ...result };
  const layout = { spacing: 'mixed', farShare: 0, gapShare: 0, ...circumstances };
  return verdictOf(answer, { layout, leftOut: NONE, isUseless: false, isGrouped: false, ...circumstances });
}

it('opens with the trust, the error, its share of the range and the region', () => {
  expect(verdict()[0]).toBe(
    'Sound. Typical error ±1 (likely 0.71 to 1.4), 10% of the range, over the box that the rows span. Q² 0.99.',
  );
  expect(verdict({ estimate: 1e-12 })[0]).toContain('under 0.01% of the range');
  expect(verdict({}, { isUseless: true })[0]).toMatch(/^Sound, but no better than the mean\./);
});

it('says at once when a test file measures more than the interval allows', () => {
  expect(verdict({ testMse: 9 })[1]).toMatch(/^But your test file measures ±3, above/);
  expect(verdict({ testMse: 1.9 })[1]).toMatch(/^Best/);
});

it('explains a low Q² only when the winner still beats the mean', () => {
  const mean = ranked('Mean', 2, 4, { predictor: { family: 'mean' } });
  const text = (q2, isUseless) => verdict({}, { isUseless }, { ranking: [ranked('A', 1, 1, { q2 }), mean] }).join(' ');
  expect(text(-0.2, false)).toMatch(/Q² is low because .* their mean is off by ±2\./);
  expect(text(-0.2, true)).not.toContain('Q² is low');
  expect(text(0.5, false)).not.toContain('Q² is low');
});

it('gives the error of a logarithm in per cent', () => {
  const data = { ...resultWith([[0, 1]]).data, response: { name: 'y', transform: 'log' }, responseRange: [1, 10] };
  const text = verdict({ estimate: 0.034 ** 2, loo: 0.034 ** 2 }, {}, { data }).join(' ');
  expect(text.match(/±3\.5%/g)).toHaveLength(2);
  expect(text).not.toMatch(/factor|range/);
});

it('puts a doubt first, with its cure, and gives a blind result no figure', () => {
  const doubts = [{ code: 'c', cause: 'Cause.', cure: 'Cure.' }];
  expect(verdict({}, {}, { trust: 'doubtful', doubts }).slice(0, 2)).toEqual([
    'Doubtful: Cause. Cure.',
    expect.stringContaining('±1'),
  ]);
  const blind = verdict({}, {}, { trust: 'blind', doubts });
  expect(blind[0]).toBe('Blind: Cause. Cure.');
  expect(blind.join(' ')).toContain('over the box that the rows span');
  expect(blind.join(' ')).not.toMatch(/±|Q²/);
});

it.each([
  [{ loo: 9 }, { spacing: 'even' }, 'too high, since the rows are evenly spread'],
  [{ loo: 1.8 }, {}, ': higher, since leaving one out opens a gap'],
  [{ loo: 1.1 }, {}, 'which agrees'],
  [{ loo: 0.1, stable: 0.8 }, { spacing: 'clustered' }, 'too low, since each row has close neighbours'],
  [{ loo: 0.1, stable: 0.8 }, { spacing: 'clustered', farShare: 0.3 }, 'which holds near the rows'],
  [{ loo: 0.4, stable: 0.3 }, {}, 'too low, since the model was tuned on these same rows'],
  [{ loo: 0.1, testMse: 0.12 }, {}, 'nearer to what your test file measures'],
])('explains plain leave-one-out for %j and %j', (winner, layout, words) => {
  expect(verdict(winner, layout)[1]).toContain(words);
});

it.each([
  [NONE, /40% .* no predictor can remove/],
  [{ explaining: [], possible: ['batch'] }, /may be noise, or come from "batch"/],
  [{ explaining: ['batch'], possible: ['batch', 'day'] }, /follows "batch"/],
])('calls scatter noise only if no column could explain it: %j', (leftOut, words) => {
  const sentence = verdict({ noiseShare: 0.4 }, { leftOut })[2];
  expect(sentence).toMatch(words);
  expect(sentence.includes('no predictor')).toBe(leftOut === NONE);
});
