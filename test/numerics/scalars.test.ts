import { expect, it } from 'vitest';
import { minimise, minimiseScalar } from '../../src/numerics/newton';
import { normalQuantile } from '../../src/numerics/normal';
import { expectClose } from '../support/close';

it.each([
  [0.5, 0],
  [0.975, 1.959963984540054],
  [0.05, -1.6448536269514729],
  [1e-9, -5.9978070150076865],
])('the normal quantile of %d is %d', (p, z) => {
  expect(normalQuantile(p)).toBeCloseTo(z, 6);
});

it('Newton steps find a minimum on a bound, even with a poor curvature', () => {
  const cost = ([x, y]: Float64Array) => ({
    value: Math.cosh(x - y) + (y - 5) ** 2,
    gradient: Float64Array.of(Math.sinh(x - y), 2 * (y - 5) - Math.sinh(x - y)),
    curvature: [Float64Array.of(4, 0), Float64Array.of(0, 0.1)],
  });
  const { point } = minimise(cost, [-3, 0], {
    bounds: [
      [-9, 9],
      [-9, 2],
    ],
    iterations: 50,
    tolerance: 1e-12,
  });
  expectClose(point, [2, 2], 1e-4);
});

it('the scalar search passes over a shallower minimum', () => {
  expect(minimiseScalar((x) => Math.min((x - 1) ** 2, (x - 7.3) ** 2 - 1), 0, 10, 10, 30)).toBeCloseTo(7.3, 4);
});
