import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asWritten, rounderOf } from '../../src/dataset/digits';
import { SEED } from '../support/tables';

function rounder(values, input = {}, others = 2) {
  const inputs = [{ name: 'a', ...input }, ...Array.from({ length: others }, () => ({ name: 'b' }))];
  return rounderOf({ inputs, x: values.map((value) => [value]) }, 0, [Math.min(...values), Math.max(...values)]);
}

test.each([
  ['fixed decimals', [1.25, 7.5, 3.07], 4.56789, 4.57],
  ['three digits', [0.00123, 0.456, 12.3, 98.7], 45.6789, 45.7],
  ['whole numbers', [1200, 1500, 3000], 2345.6, 2346],
  ['levels too coarse to fall between', [0.1, 0.2], 0.13456, 0.135],
  ['more digits than anyone sets', [0.123456789, 2.987654321], 1.23456789, 1.2346],
  ['tiny values', [1.5e-9, 2.25e-9, 8e-9], 3.14159e-9, 3.14e-9],
  ['an offset', [500000.25, 500100.5], 500033.3333, 500033.33],
])('%s', (_, values, value, expected) => {
  expect(rounder(values)(value)).toBe(expected);
});

test('a sweep that has used every tenth gets hundredths', () => {
  const tenths = Array.from({ length: 51 }, (_, k) => k / 10);
  expect(rounder(tenths, {}, 0)(2.3456)).toBe(2.35);
});

test('a log input keeps its digits in every decade', () => {
  const round = rounder([1e-5, 2.5e-4, 3.2e-3, 0.1], { transform: 'log' });
  expect([1.2345e-5, 0.012345].map(round)).toEqual([1.2e-5, 0.012]);
});

test('times keep to the whole hours of the table', () => {
  const hours = [0, 7, 30, 100].map((hour) => 19_800 + hour / 24);
  expect(rounder(hours, { kind: 'date', clock: 'date-time' })(19_801.51)).toBe(19_801.5);
});

test('a value stays in its range and moves by at most a twentieth of it', () => {
  const number = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -9, max: 9 }));
  fc.assert(
    fc.property(fc.uniqueArray(number, { minLength: 3 }), fc.nat(1000), (parts, thousandths) => {
      const values = parts.map(([digits, power]) => Number(`${digits}e${power}`));
      const [low, high] = [Math.min(...values), Math.max(...values)];
      const value = low + (thousandths / 1000) * (high - low);
      const rounded = rounder(values)(value);
      expect(rounded >= low && rounded <= high && Math.abs(rounded - value) <= (high - low) / 20).toBe(true);
    }),
    SEED,
  );
});

test('a site of a file comes back as it was written', () => {
  expect([0.1 + 0.2, 1e-17].map((value) => asWritten(value, { name: 'a' }, [-1, 1]))).toEqual([0.3, 0]);
});
