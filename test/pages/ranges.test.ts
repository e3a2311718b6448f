import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  digitsFor,
  errorColourRange,
  errorRange,
  fractionOf,
  peakBeyond,
  rangeOf,
  symmetricRange,
  ticksOf,
  valueAt,
} from '../../webview/logic/ranges';
import { SEEDED } from './fixtures';

const ranges = fc
  .tuple(fc.integer({ min: -300, max: 300 }), fc.integer({ min: -60, max: 15 }), fc.boolean(), fc.boolean())
  .map(([start, width, log, negative]) => {
    const min = 10 ** (start / 10) * (negative && !log ? -1 : 1);
    return { min, max: min + Math.abs(min) * 10 ** (width > 0 ? width : width / 10), log };
  });

it('gives round ticks', () => {
  expect(ticksOf({ min: -0.05, max: 0.65, log: false }, 5)).toEqual([0, 0.2, 0.4, 0.6]);
  expect(ticksOf({ min: 5_330_050, max: 5_330_390, log: false }, 4)).toEqual([5_330_100, 5_330_200, 5_330_300]);
  expect(ticksOf({ min: 0.8, max: 30, log: true }, 6)).toEqual([1, 2, 5, 10, 20]);
  expect(ticksOf({ min: 1e-9, max: 2, log: true }, 4)).toEqual([1e-9, 1e-6, 1e-3, 1]);
});

it('gives a short axis two ticks, since one shows no scale', () => {
  expect(ticksOf({ min: 5, max: 90, log: false }, 3)).toEqual([40, 80]);
  expect(ticksOf({ min: 1.5, max: 8.5, log: false }, 3)).toEqual([4, 8]);
});

it('gives any range a few rising ticks inside it', () => {
  fc.assert(
    fc.property(ranges, fc.integer({ min: 3, max: 8 }), (range, most) => {
      const places = ticksOf(range, most).map((tick) => fractionOf({ ...range, log: false }, tick));
      expect(places.length).toBeGreaterThan(0);
      expect(places.length).toBeLessThanOrEqual(most);
      expect(places.every((place, index) => place > (places[index - 1] ?? -1e-6) && place < 1 + 1e-6)).toBe(true);
    }),
    SEEDED,
  );
});

it('maps fractions to values and back', () => {
  expect(valueAt({ min: 1, max: 100, log: true }, 0.5)).toBeCloseTo(10, 12);
  fc.assert(
    fc.property(ranges, fc.nat(100), (range, step) => {
      expect(fractionOf(range, valueAt(range, step / 100))).toBeCloseTo(step / 100, 6);
    }),
    SEEDED,
  );
});

it('keeps enough digits for map coordinates', () => {
  expect(digitsFor({ min: 0, max: 3, log: false })).toBe(4);
  expect(digitsFor({ min: 5_330_000, max: 5_334_000, log: false })).toBe(7);
});

it('skips what an axis cannot show, and widens a constant', () => {
  expect(rangeOf([null, NaN, -1, 0, 2, 8], true)).toEqual({ min: 2, max: 8, log: true });
  expect(rangeOf([10, 10 + 1e-14], false)).toMatchObject({ min: expect.closeTo(9), max: expect.closeTo(11) });
  expect(rangeOf([0, 0], true)).toEqual({ min: 0, max: 1, log: false });
  expect(symmetricRange([null, -3, 2])).toEqual({ min: -3, max: 3, log: false });
});

it('spends a linear scale on the errors above the noise, without magnifying a flat map', () => {
  expect(errorRange([4, 5, 10], false)).toEqual({ min: 4, max: 10, log: false });
  expect(errorRange([9.99, 10], false)).toEqual({ min: 8, max: 10, log: false });
  expect(errorRange([0, null], true)).toEqual({ min: 0, max: 1, log: false });
});

it('keeps the rounding error at a row from stretching a log scale of errors', () => {
  const errors = [0, null, 1e-17, ...Array.from({ length: 99 }, (_, index) => index + 1)];
  expect(errorRange(errors, true)).toEqual({ min: 2, max: 99, log: true });
  expect(errorRange(errors, false)).toEqual({ min: 0, max: 99, log: false });
});

it('ends a linear colour scale below a narrow peak', () => {
  const slope = Array.from({ length: 99 }, (_, index) => index + 1);
  expect(errorColourRange([...slope, 900, null], false)).toEqual({ min: 0, max: 99, log: false });
  expect(errorColourRange([...slope, 150], false)).toEqual({ min: 0, max: 150, log: false });
  expect(errorColourRange([...slope, 900], true)).toEqual({ min: 3, max: 900, log: true });
  expect(errorColourRange([0, null], false)).toEqual({ min: 0, max: 1, log: false });
});

it('gives each map on a shared scale its own peak', () => {
  const scale = { min: 0, max: 1, log: false };
  expect(peakBeyond(scale, [0.2, null, 4.9])).toBe(4.9);
  expect(peakBeyond(scale, [2.5, 0.2])).toBe(2.5);
  expect(peakBeyond(scale, [1, null])).toBeUndefined();
});
