import { expect, it } from 'vitest';
import { verdictOf } from '../../src/verdict/sentences';

it.each([
  ['even', 9, 1, 'evenly spread rows make it too pessimistic'],
  ['clustered', 9, 1, 'leaving a row out opens a gap'],
  ['clustered', 1.1, 1, 'which agrees'],
  ['clustered', 0.1, 0.8, 'clustered rows make it too optimistic'],
  ['even', 0.1, 0.8, 'parts of the domain are farther'],
  ['clustered', 0.4, 0.3, 'fitted to these same rows'],
])('explains LOO for %s rows, with LOO %d and stable %d against an estimate of 1', (spacing, loo, stable, cause) => {
  const winner = { label: 'Mean', predictor: { family: 'mean' }, estimate: 1, interval: [0.5, 2], q2: 0, loo, stable };
  expect(verdictOf(winner, { name: 'y' }, { spacing })[1]).toContain(cause);
});
