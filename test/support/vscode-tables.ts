/** A smooth response of two inputs on the unit square. */
export const hill = (a: number, b: number) => 10 + 4 * Math.sin(7 * a) * Math.cos(5 * b) + 3 * a * b;

/** Row `i` of an evenly spread sequence, as a line of CSV. */
export function hillRow(i: number, scale = 1): string {
  const [a, b] = [0.7548776662, 0.569840291].map((step) => Number(((0.5 + step * i) % 1).toFixed(5)));
  return `${a},${b},${(scale * hill(a, b)).toFixed(5)}`;
}

/** A table whose row `i` is on line `i + 2`. */
export function hillTable(rows: number, { header = 'a,b,y', scale = 1 } = {}): string {
  return [header, ...Array.from({ length: rows }, (_, i) => hillRow(i, scale)), ''].join('\n');
}

/** With a table of a few hundred rows, this takes minutes: long enough for any test to act while it runs. */
export const SLOW_STUDY = JSON.stringify({
  version: 1,
  integration: 'full',
  domain: { size: 65536 },
  predictors: [{ family: 'kriging', kernel: 'matern32', theta: { from: 2, to: 40, steps: 1500 } }],
});
