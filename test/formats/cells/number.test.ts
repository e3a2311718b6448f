import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kindOf } from '../../../src/formats/cells/marks';
import { parseNumber, writeNumber } from '../../../src/formats/cells/number';
import { splitUnit } from '../../../src/formats/cells/units';
import { SEED } from '../../support/tables';

test.each([
  ['1.23D-02', 0.0123],
  ['0.1234-105', 0.1234e-105],
  ['+.5', 0.5],
  ['="1.5"', 1.5],
  ["'1.5'", 1.5],
  ['np.float64(-1e-05)', -1e-5],
  ['\u200e1.5', 1.5],
  ['7.', 7],
  ['1,5E+03', 1500],
  ['1,234e3', 1234],
  ['0,123', 0.123],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1.234.567', 1234567],
  ['12,34,567.5', 1234567.5],
  ['1\u00a0234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['\u22122.5e\u22121', -0.25],
  ['(2.5)', -2.5],
  ['2.5-', -2.5],
  ['１２．５', 12.5],
  ['2.5×10^-3', 0.0025],
])('%s is %d', (cell, value) => expect(parseNumber(cell)).toBe(value));

test.each([
  '',
  '-',
  '1e',
  '1.5x',
  '0x1F',
  '0b1',
  'Infinity',
  '1e999',
  '1,2,3',
  '1.2.3',
  '12,34.5',
  '1 2',
  '3-4',
  '1/2',
  '10²',
  '<0.5',
  '2024-01-31',
  '01.02.2024',
  '1_000',
  '(-1)',
  '1,',
])('"%s" is no number', (cell) => expect(parseNumber(cell)).toBeNaN());

test('the decimal mark settles only what the cell leaves open', () => {
  expect(['1,234', '1.234', '1,5', '1.5'].map((cell) => parseNumber(cell, '.'))).toEqual([1234, 1.234, 1.5, 1.5]);
  expect(['1,234', '1.234', '1,5', '1.5'].map((cell) => parseNumber(cell, ','))).toEqual([1.234, 1234, 1.5, 1.5]);
});

test('a written number reads back under either mark', () => {
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -1e6, max: 1e6 }).map((k) => k / 1000),
  );
  const mark = fc.constantFrom('.', ',');
  fc.assert(
    fc.property(value, mark, mark, (x, written, read) => parseNumber(writeNumber(x, written), read) === x),
    { ...SEED, numRuns: 2000 },
  );
});

test.each([
  'NA',
  'n/a',
  'NaN',
  '-nan(ind)',
  '-Inf',
  '1.#QNAN0',
  '#DIV/0!',
  '#N/A',
  '#WERT!',
  'Err:502',
  '<NA>',
  '****',
  '-',
  'failed',
])('%s marks a missing value', (cell) => expect(kindOf(cell)).toBe('missing'));

test.each([
  ['Depth (m)', 'm'],
  ['T(K)', 'K'],
  ['k (W/(m*K))', 'W/(m*K)'],
  ['load [widgets]', 'widgets'],
  ['f(t)', undefined],
  ['x[1]', undefined],
  ['b (1)', undefined],
  ['Yield (measured)', undefined],
])('the unit of %s is %s', (name, unit) => expect(splitUnit(name).unit).toBe(unit));
