import { LEFT_UPPER, RESULT_LOWER, multiply } from './product';
import { addMultiple, dot } from './rows';

// Each routine halves its matrix until a block is small, so that nearly all the work is in `multiply`.
const SMALL = 32;
const strip = memory.data(SMALL * 8 * 8, 64);

function half(n: i32): i32 {
  return ((n >> 1) + 3) & ~3;
}

/** Substitution on eight rows at a time, transposed into `strip` so that each step is four independent vectors. */
function solveSmall(x: usize, stride: usize, m: i32, l: usize, lStride: usize, n: i32): void {
  for (; m > 0; m -= 8, x += 8 * stride) {
    const rows = min(m, 8);
    for (let i = 0; i < 8; i++) {
      const from = x + <usize>min(i, rows - 1) * stride;
      for (let j = 0; j < n; j++) store<f64>(strip + <usize>(j * 8 + i) * 8, load<f64>(from + <usize>j * 8));
    }
    for (let j = 0; j < n; j++) {
      const target = strip + <usize>j * 64;
      let s0 = v128.load(target),
        s1 = v128.load(target, 16),
        s2 = v128.load(target, 32),
        s3 = v128.load(target, 48);
      let entry = l + <usize>j * lStride;
      for (let known = strip; known < target; known += 64, entry += 8) {
        const factor = v128.load64_splat(entry);
        s0 = f64x2.sub(s0, f64x2.mul(factor, v128.load(known)));
        s1 = f64x2.sub(s1, f64x2.mul(factor, v128.load(known, 16)));
        s2 = f64x2.sub(s2, f64x2.mul(factor, v128.load(known, 32)));
        s3 = f64x2.sub(s3, f64x2.mul(factor, v128.load(known, 48)));
      }
      const inverse = f64x2.splat(1 / load<f64>(entry));
      v128.store(target, f64x2.mul(s0, inverse));
      v128.store(target, f64x2.mul(s1, inverse), 16);
      v128.store(target, f64x2.mul(s2, inverse), 32);
      v128.store(target, f64x2.mul(s3, inverse), 48);
    }
    for (let i = 0; i < rows; i++) {
      const to = x + <usize>i * stride;
      for (let j = 0; j < n; j++) store<f64>(to + <usize>j * 8, load<f64>(strip + <usize>(j * 8 + i) * 8));
    }
  }
}

/** X (m × n) ← X L⁻ᵀ: each row x becomes L⁻¹x. */
export function solveRows(x: usize, stride: usize, m: i32, l: usize, lStride: usize, n: i32): void {
  if (n <= SMALL) return solveSmall(x, stride, m, l, lStride, n);
  const h = half(n);
  const below = l + <usize>h * lStride;
  solveRows(x, stride, m, l, lStride, h);
  multiply(m, n - h, h, -1, x, stride, 8, below, 8, lStride, x + <usize>h * 8, stride, 0);
  solveRows(x + <usize>h * 8, stride, m, below + <usize>h * 8, lStride, n - h);
}

/** x ← L⁻¹x */
export function solveForward(l: usize, stride: usize, n: i32, x: usize): void {
  for (let i = 0; i < n; i++, l += stride) {
    const at = <usize>i * 8;
    store<f64>(x + at, (load<f64>(x + at) - dot(l, x, i)) / load<f64>(l + at));
  }
}

/** x ← L⁻ᵀx */
export function solveBackward(l: usize, stride: usize, n: i32, x: usize): void {
  for (let i = n - 1; i >= 0; i--) {
    const row = l + <usize>i * stride;
    const value = load<f64>(x + <usize>i * 8) / load<f64>(row + <usize>i * 8);
    store<f64>(x + <usize>i * 8, value);
    addMultiple(x, -value, row, i);
  }
}

/** A's lower triangle ← L with A = L Lᵀ. False as soon as a squared pivot is not above `smallest`. */
export function cholesky(a: usize, stride: usize, n: i32, smallest: f64): bool {
  if (n <= 12) {
    for (let i = 0; i < n; i++) {
      const row = a + <usize>i * stride;
      solveForward(a, stride, i, row);
      const pivot = load<f64>(row + <usize>i * 8) - dot(row, row, i);
      if (!(pivot > smallest)) return false;
      store<f64>(row + <usize>i * 8, sqrt(pivot));
    }
    return true;
  }
  const h = half(n);
  const below = a + <usize>h * stride;
  if (!cholesky(a, stride, h, smallest)) return false;
  solveRows(below, stride, n - h, a, stride, h);
  multiply(n - h, n - h, h, -1, below, stride, 8, below, 8, stride, below + <usize>h * 8, stride, RESULT_LOWER);
  return cholesky(below + <usize>h * 8, stride, n - h, smallest);
}

/** U ← L⁻ᵀ, where U starts as the identity. */
export function invertTransposed(u: usize, stride: usize, l: usize, lStride: usize, n: i32): void {
  if (n <= 16) return solveSmall(u, stride, n, l, lStride, n);
  const h = half(n);
  const below = l + <usize>h * lStride;
  const corner = u + <usize>h * 8;
  invertTransposed(u, stride, l, lStride, h);
  multiply(h, n - h, h, -1, u, stride, 8, below, 8, lStride, corner, stride, LEFT_UPPER);
  solveRows(corner, stride, h, below + <usize>h * 8, lStride, n - h);
  invertTransposed(corner + <usize>h * stride, stride, below + <usize>h * 8, lStride, n - h);
}
