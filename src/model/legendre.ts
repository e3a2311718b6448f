import { Matrix } from '../numerics/matrix';
import { boundsOf, type Points } from '../numerics/points';
import type { FormulaTerm } from './formula';
import type { Trend } from './names';

/** Products of Legendre polynomials, on inputs mapped to [−1, 1]. */
export type LegendreBasis = Omit<Extract<FormulaTerm, { kind: 'legendre' }>, 'kind' | 'coefficients'>;

/** Every term's degree in each input, by rising total degree. */
export function* termsByDegree(dimension: number): Generator<number[]> {
  function* splits(total: number, parts: number): Generator<number[]> {
    if (parts === 1) yield [total];
    else
      for (let first = total; first >= 0; first--)
        for (const rest of splits(total - first, parts - 1)) yield [first, ...rest];
  }
  for (let total = 0; ; total++) yield* splits(total, dimension);
}

export function firstTerms(dimension: number, count: number): number[][] {
  const terms = termsByDegree(dimension);
  return Array.from({ length: count }, () => terms.next().value as number[]);
}

/** How many terms have a total degree of at most `degree`: C(dimension + degree, degree). */
export function termCount(dimension: number, degree: number): number {
  let count = 1;
  for (let k = 1; k <= degree; k++) count = (count * (dimension + k)) / k;
  return count;
}

/** All terms up to a total degree, on the box around the rows. The first is the constant. */
export function polynomialBasis(rows: Points, degree: number): LegendreBasis {
  const bounds = boundsOf(rows);
  return {
    centre: bounds.map(([low, high]) => (low + high) / 2),
    halfWidth: bounds.map(([low, high]) => (high - low) / 2 || 1),
    degrees: firstTerms(rows.dimension, degree < 0 ? 0 : termCount(rows.dimension, degree)),
  };
}

export function trendBasis(rows: Points, trend: Trend): LegendreBasis {
  return polynomialBasis(rows, { none: -1, constant: 0, linear: 1 }[trend]);
}

/** A row for each point and a column for each term; (k + 1)Pₖ₊₁ = (2k + 1)tPₖ − kPₖ₋₁. */
export function evaluateBasis({ centre, halfWidth, degrees }: LegendreBasis, points: Points): Matrix {
  const { count, dimension, values } = points;
  const result = Matrix.allocate(count, degrees.length);
  const { data, stride } = result;
  data.fill(1);
  for (let j = 0; j < dimension; j++) {
    const users = degrees.flatMap((term, column) => (term[j] > 0 ? [column] : []));
    if (users.length === 0) continue;
    const wanted = users.map((column) => degrees[column][j]);
    const p = new Float64Array(Math.max(...wanted) + 1).fill(1);
    for (let i = 0; i < count; i++) {
      const t = (p[1] = (values[i * dimension + j] - centre[j]) / halfWidth[j]);
      for (let k = 1; k < p.length - 1; k++) p[k + 1] = ((2 * k + 1) * t * p[k] - k * p[k - 1]) / (k + 1);
      for (let user = 0; user < users.length; user++) data[i * stride + users[user]] *= p[wanted[user]];
    }
  }
  return result;
}
