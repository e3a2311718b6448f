import type { Points } from '../numerics/points';
import { seededRandom } from '../numerics/random';
import { DIRECTIONS } from './sobol-directions';

const BITS = 30;

/** vₖ = vₖ₋ₛ ⊕ (vₖ₋ₛ ≫ s) ⊕ Σ aᵢ vₖ₋ᵢ, for a polynomial of degree s with inner coefficients aᵢ. */
function directionNumbers(input: number): number[] {
  if (input === 0) return Array.from({ length: BITS }, (_, k) => 1 << (BITS - 1 - k));
  const [polynomial, ...initial] = DIRECTIONS[input - 1];
  const degree = initial.length;
  const v = initial.map((m, k) => m << (BITS - 1 - k));
  for (let k = degree; k < BITS; k++) {
    v[k] = v[k - degree] ^ (v[k - degree] >> degree);
    for (let i = 1; i < degree; i++) if ((polynomial >> (degree - i)) & 1) v[k] ^= v[k - i];
  }
  return v;
}

/**
 * The first Sobol' points of the unit cube. A seed adds a digital shift, which keeps them as evenly spread but off
 * the cube's faces, and off the rows of a design that is itself made of Sobol' points.
 */
export function sobolPoints(count: number, dimension: number, seed?: number): Points {
  const values = new Float64Array(count * dimension);
  const random = seed === undefined ? () => 0 : seededRandom(seed);
  const offset = seed === undefined ? 0 : 0.5;
  for (let input = 0; input < dimension; input++) {
    const v = directionNumbers(input);
    let bits = Math.floor(random() * 2 ** BITS);
    for (let i = 0; i < count; i++) {
      values[i * dimension + input] = (bits + offset) / 2 ** BITS;
      bits ^= v[31 - Math.clz32(~i & (i + 1))]; // Gray code: the lowest zero bit of i
    }
  }
  return { count, dimension, values };
}
