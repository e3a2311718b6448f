import { sobolPoints } from '../domain/sobol';
import { LIMITS } from '../messages/limits';
import { mapPoints, pickPoints, type Points } from '../numerics/points';
import { seededRandom } from '../numerics/random';
import { range } from '../numerics/vectors';

/** Fisher and Yates's. */
export function shuffled<Item>(items: Item[], random: () => number): Item[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [result[i], result[other]] = [result[other], result[i]];
  }
  return result;
}

/** Takes points of the unit cube to the quantiles of the sites' columns, so a level stays a level. */
export function toMargins({ count, dimension, values }: Points, cube: Points): Points {
  const sorted = range(dimension).map((j) =>
    Float64Array.from({ length: count }, (_, i) => values[i * dimension + j]).sort(),
  );
  return mapPoints(cube, (p, j) => sorted[j][Math.floor(p * count)]);
}

/** Two samples of the unit cube that are independent of each other, and jointly well spread where the sequence allows. */
export function twoCubes(count: number, dimension: number): [Points, Points] {
  if (2 * dimension > LIMITS.inputs) {
    const order = shuffled(range(count), seededRandom(count));
    return [sobolPoints(count, dimension, 4), pickPoints(sobolPoints(count, dimension, 5), order)];
  }
  const { values } = sobolPoints(count, 2 * dimension, 4);
  const half = (which: number): Points => ({ count, dimension, values: values.filter((_, at) => at % 2 === which) });
  return [half(0), half(1)];
}
