import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inputTicks } from '../../webview/logic/ticks';
import { moved, windowIn } from '../../webview/logic/zoom';
import { SEEDED } from './fixtures';

const whole = { min: 10, max: 20, log: false };

it('zooms about the pointer, by ratio on a log axis', () => {
  expect(moved(whole, whole, 0.5, 0.2, 0)).toMatchObject({ min: 11, max: 16 });
  const decades = { min: 1, max: 10_000, log: true };
  expect(moved(decades, decades, 0.5, 0.5, 0)).toMatchObject({ min: expect.closeTo(10), max: expect.closeTo(1000) });
});

it('never leaves the whole range, or shrinks to nothing', () => {
  const number = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(number(0.01, 4), number(0, 1), number(-2, 2))), (moves) => {
      const { min, max } = moves.reduce((view, move) => moved(view, whole, ...move), whole);
      expect(min >= 10 && max <= 20 + 1e-9 && max - min > 0.009).toBe(true);
    }),
    SEEDED,
  );
});

it('keeps what is left of a zoom when the region changes', () => {
  expect(windowIn(whole, ['x', 5, 12])).toEqual([10, 12]);
  expect([windowIn(whole, ['x', 1, 2]), windowIn(whole, ['x', 10, 20])]).toEqual([undefined, undefined]);
});

it('marks an axis only at values that its input takes', () => {
  expect(inputTicks({ name: 'n', kind: 'integer' }, { min: 0.5, max: 3.5, log: false }, 7)).toEqual([1, 2, 3]);
  const [min, max] = [Date.UTC(2024, 0, 20), Date.UTC(2024, 10, 3)].map((time) => time / 86_400_000);
  const dates = inputTicks({ name: 'day', kind: 'date' }, { min, max, log: false }, 4);
  expect(dates.map((days) => new Date(days * 86_400_000).toISOString().slice(0, 10))).toEqual([
    '2024-04-01',
    '2024-07-01',
    '2024-10-01',
  ]);
});
