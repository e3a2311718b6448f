import type { Matrix } from './matrix';
import { allocate, routines, toScratch, withScratch } from './routines';

/**
 * A symmetric matrix, in the form that every derivative of a covariance takes. Off the diagonal it is
 * Gᵢⱼ(aᵢ − aⱼ)(bᵢ − bⱼ), or G alone where there are no `gaps`, or 0 where there is no G.
 */
export interface Slope {
  /** G's lower triangle, with a diagonal of zeros. */
  entries?: Matrix;
  gaps?: [Float64Array, Float64Array];
  /** Every entry of the diagonal. Without a G it is noise, which the mean of `count` rows has a count-th of. */
  diagonal: number;
}

function operands(entries: Matrix, gaps: Slope['gaps']): number[] {
  const [a, b] = gaps?.map(toScratch) ?? [allocate(entries.rows).fill(0)];
  return [entries.address, entries.strideBytes, entries.rows, a.byteOffset, (b ?? a).byteOffset, gaps ? 0 : 1];
}

/** Returns tr(M E) from M's lower triangle, and adds Eα to `product`, a row of a matrix. */
export function weighSlope(
  { entries, gaps, diagonal }: Slope,
  m: Matrix,
  alpha: Float64Array,
  product: Float64Array,
  counts?: Float64Array,
): number {
  let trace = 0;
  for (let i = 0; diagonal !== 0 && i < m.rows; i++) {
    const own = counts && !entries ? diagonal / counts[i] : diagonal;
    trace += own * m.get(i, i);
    product[i] += own * alpha[i];
  }
  if (!entries) return trace;
  return withScratch(
    () =>
      trace +
      routines().weighSlope(...operands(entries, gaps), m.address, toScratch(alpha).byteOffset, product.byteOffset),
  );
}

/** Adds T to `target`, where T is lower triangular and T + Tᵀ is the slope. */
export function addHalfSlope({ entries, gaps, diagonal }: Slope, target: Matrix, counts?: Float64Array): void {
  if (entries) withScratch(() => routines().addSlope(...operands(entries, gaps), target.address));
  for (let i = 0; diagonal !== 0 && i < target.rows; i++)
    target.set(i, i, target.get(i, i) + diagonal / 2 / (counts && !entries ? counts[i] : 1));
}
