import { Matrix } from './matrix';
import { allocate, routines, toScratch, withScratch } from './routines';

export interface ProductOptions {
  factor?: number;
  transposeLeft?: boolean;
  transposeRight?: boolean;
  /** The operand, after any transposing, is triangular, with its zeros stored. */
  left?: 'lower' | 'upper';
  right?: 'lower' | 'upper';
  /** Only the result's lower triangle is wanted; what lies above it becomes arbitrary. */
  lowerOnly?: boolean;
}

/** target += factor · left · right */
export function addProduct(target: Matrix, left: Matrix, right: Matrix, options: ProductOptions = {}): Matrix {
  const { factor = 1, transposeLeft, transposeRight } = options;
  const structure =
    (options.left === 'lower' ? 1 : options.left === 'upper' ? 2 : 0) |
    (options.right === 'lower' ? 4 : options.right === 'upper' ? 8 : 0) |
    (options.lowerOnly ? 16 : 0);
  routines().multiply(
    target.rows,
    target.columns,
    transposeLeft ? left.rows : left.columns,
    factor,
    left.address,
    transposeLeft ? 8 : left.strideBytes,
    transposeLeft ? left.strideBytes : 8,
    right.address,
    transposeRight ? 8 : right.strideBytes,
    transposeRight ? right.strideBytes : 8,
    target.address,
    target.strideBytes,
    structure,
  );
  return target;
}

export function product(left: Matrix, right: Matrix, options: ProductOptions = {}): Matrix {
  const rows = options.transposeLeft ? left.columns : left.rows;
  const columns = options.transposeRight ? right.rows : right.columns;
  return addProduct(Matrix.zeros(rows, columns), left, right, options);
}

/** A x */
export function times(a: Matrix, x: ArrayLike<number>): Float64Array {
  return withScratch(() => {
    const out = allocate(a.rows);
    routines().dotRows(a.address, a.strideBytes, a.rows, a.columns, toScratch(x).byteOffset, out.byteOffset);
    return out.slice();
  });
}

/** Aᵀ x */
export function transposeTimes(a: Matrix, x: ArrayLike<number>): Float64Array {
  return withScratch(() => {
    const out = allocate(a.columns).fill(0);
    routines().addRows(a.address, a.strideBytes, a.rows, a.columns, toScratch(x).byteOffset, out.byteOffset);
    return out.slice();
  });
}

/** The diagonal of A Aᵀ. */
export function rowSquares(a: Matrix): Float64Array {
  return withScratch(() => {
    const out = allocate(a.rows);
    routines().rowSquares(a.address, a.strideBytes, a.rows, a.columns, out.byteOffset);
    return out.slice();
  });
}

/** A ← A∘A */
export function squareEntries(a: Matrix): Matrix {
  routines().squareRows(a.address, a.strideBytes, a.rows, a.columns);
  return a;
}

/** Returns (G∘G) Cᵀ for a C of four rows, four numbers to a row of G, and adds (G∘G)ᵀμ to the single row of `totals`. */
export function weighSquares(g: Matrix, c: Matrix, mu: ArrayLike<number>, totals: Matrix): Float64Array {
  const out = allocate(g.rows * 4);
  const weights = toScratch(mu).byteOffset;
  const { address, strideBytes, rows, columns } = g;
  routines().weighSquares(
    address,
    strideBytes,
    rows,
    columns,
    c.address,
    c.strideBytes,
    weights,
    out.byteOffset,
    totals.address,
  );
  return out;
}

/** Sᵢⱼ += weight · dᵢdⱼ(uᵢuⱼ + 2Qᵢⱼ²), in the lower triangle. Neither matrix may be a block of a larger one. */
export function addSecondMoment(s: Matrix, q: Matrix, u: Float64Array, d: Float64Array, weight: number): void {
  const [variances, scales] = [toScratch(u).byteOffset, toScratch(d).byteOffset];
  routines().addSecondMoment(s.address, q.address, s.strideBytes, s.rows, variances, scales, weight);
}
