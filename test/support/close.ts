import { expect } from 'vitest';

/** Every entry is within `tolerance` of the largest expected one. */
export function expectClose(
  actual: ArrayLike<number> | number,
  expected: ArrayLike<number> | number,
  tolerance: number,
) {
  const [got, wanted] = [actual, expected].map((values) =>
    typeof values === 'number' ? [values] : Array.from(values),
  );
  expect(got.length).toBe(wanted.length);
  const largest = (values: number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  expect(largest(got.map((value, i) => value - wanted[i]))).toBeLessThanOrEqual(tolerance * largest(wanted));
}
