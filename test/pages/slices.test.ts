import { describe, expect, it } from 'vitest';
import type { Slice } from '../../src/insight/views';
import {
  describeSlice,
  difference,
  fieldOf,
  largestPatch,
  lowestField,
  nearestPoint,
  nearness,
  shareOf,
  sliceRequest,
} from '../../webview/logic/slices';
import { ErrorUnits } from '../../webview/logic/units';
import { resultWith } from './fixtures';

const four = resultWith(
  [
    [0, 2],
    [1, 100],
    [0, 10],
    [-4, 0],
  ],
  [0.5, 0.1, 2, 3],
  [1],
);

describe('a slice', () => {
  it('spans the default axes, through the middle of the others', () => {
    expect(sliceRequest({ result: four, axes: [2, 3, 0, 1] }, 'p', { axes: [], at: [] })).toMatchObject({
      axes: [2, 3],
      at: [1, 10, 5, -2],
    });
  });

  it('follows the user’s choice as far as the inputs and the domain still allow', () => {
    const request = sliceRequest({ result: four, axes: [2, 3, 0, 1] }, 'p', {
      axes: ['gone', 'a'],
      at: [
        ['b', 500],
        ['d', -1],
        ['a', 0.3],
      ],
    });
    expect(request).toMatchObject({ axes: [0, 2], at: [1, 100, 5, -1] });
  });

  it('keeps one or two inputs in their order', () => {
    const choice = { axes: ['b', 'a'], at: [] };
    const two = resultWith([
      [0, 1],
      [0, 1],
    ]);
    expect(sliceRequest({ result: two, axes: [0, 1] }, 'p', choice).axes).toEqual([0, 1]);
    expect(sliceRequest({ result: resultWith([[0, 1]]), axes: [0] }, 'p', choice).axes).toEqual([0]);
  });

  it('covers only the part of an axis that is zoomed into', () => {
    const request = sliceRequest({ result: four, axes: [2, 3] }, 'p', {
      axes: [],
      at: [],
      zoom: [
        ['d', -3, -2],
        ['a', 0, 1],
      ],
    });
    expect(request.windows).toEqual([null, [-3, -2]]);
  });

  it('says where the other inputs are held', () => {
    expect(describeSlice(four, sliceRequest({ result: four, axes: [2, 3, 0, 1] }, 'p', { axes: [], at: [] }))).toBe(
      'A slice at a = 1, b = 10.',
    );
  });

  it('fades rows by their distance in the inputs held fixed', () => {
    const request = sliceRequest({ result: four, axes: [2, 3, 0, 1] }, 'p', { axes: [], at: [] });
    expect(nearness(four, request, [1, 10, 0, 0])).toBeCloseTo(1);
    expect(nearness(four, request, [2, 100, 5, -2])).toBeCloseTo(0);
  });
});

describe('a slice’s values', () => {
  const slice: Slice = {
    request: { predictorId: 'p', axes: [1, 0], at: [1, 10, 5, -2], resolution: 3 },
    coordinates: [
      [1, 10, 100],
      [0, 1, 2],
    ],
    prediction: [0, null, Math.log(5)],
    squaredError: [4, null, 9],
  };

  it('are found with the first axis fastest, by ratio on a log axis', () => {
    expect(nearestPoint(four, slice, [40, 0.9])).toEqual({ index: 5, place: [100, 1] });
  });

  it('are shown in the user’s units', () => {
    const units = new ErrorUnits({ name: 'y', transform: 'log' }, 'typical');
    expect(fieldOf(slice, 'prediction', units)).toEqual([1, null, expect.closeTo(5)]);
    expect(fieldOf(slice, 'error', units)).toEqual([100 * Math.expm1(2), null, 100 * Math.expm1(3)]);
  });
});

it('compares fields inside the domain only', () => {
  const [a, b] = [
    [1, 5, null, 2, 7],
    [3, 4, null, 2, 1],
  ];
  expect(difference(b, a)).toEqual([2, -1, null, 0, -6]);
  expect(lowestField([a, b])).toEqual([0, 1, null, 2, 1]);
  expect(shareOf(lowestField([a, b]), 1)).toBe(0.5);
});

it('names no predictor as better where the best two all but agree', () => {
  const [a, b, c] = [
    [1, 1, 0],
    [0.99, 0.9, 0],
    [5, 5, 0],
  ];
  expect(lowestField([a, b, c])).toEqual([3, 1, 3]);
});

it('finds room for a region’s letter', () => {
  const field = [...('10000' + '00111' + '00111' + '10111')].map(Number);
  expect(largestPatch(field, 5, 1)).toEqual({ column: 3, row: 2, side: 3 });
  expect(largestPatch(field, 5, 2).side).toBe(0);
});
