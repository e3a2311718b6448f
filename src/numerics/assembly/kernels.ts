import { checkpoint } from './host';
import { sumLanes } from './rows';

// The order of KERNELS in kernel-names.ts. Any other number leaves squared distances as they are.
const MATERN12 = 0;
const MATERN32 = 1;
const MATERN52 = 2;
const GAUSSIAN = 3;
const INVERSE_MULTIQUADRIC = 4;

// Loaded from memory, since V8 rebuilds a vector literal in three instructions at each use.
// prettier-ignore
const constants = memory.data<f64>([
  1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
  -1.4426950408889634, 6755399441055744 + 1023, -6.93147180369123816490e-1, -1.90821492927058770002e-10, 80,
  3, 5, 1.0 / 3, 1e-150,
]);
const ONE = 0,
  MINUS_LOG2E = 14,
  ROUNDER = 15,
  MINUS_LN2_HIGH = 16,
  MINUS_LN2_LOW = 17,
  CUT_OFF = 18;
const THREE = 19,
  FIVE = 20,
  THIRD = 21,
  TINY = 22;

function constant(index: i32): v128 {
  return v128.load64_splat(constants + <usize>index * 8);
}

/** Two terms of the Taylor series: 1/index! + r/(index + 1)! */
function termPair(index: i32, r: v128): v128 {
  return f64x2.add(constant(index), f64x2.mul(constant(index + 1), r));
}

/**
 * exp(−x) for x ≥ 0, as 2ᵏ·exp(r) with |r| ≤ ½ log 2. Adding ROUNDER leaves k's biased exponent in the low bits.
 * Beyond CUT_OFF it is 0, which keeps slow subnormal numbers out of later products.
 */
function decay(x: v128): v128 {
  const rounded = f64x2.add(f64x2.mul(x, constant(MINUS_LOG2E)), constant(ROUNDER));
  const k = f64x2.sub(rounded, constant(ROUNDER));
  const r = f64x2.add(f64x2.sub(f64x2.mul(k, constant(MINUS_LN2_HIGH)), x), f64x2.mul(k, constant(MINUS_LN2_LOW)));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = f64x2.add(termPair(2, r), f64x2.mul(r2, termPair(4, r)));
  const middle = f64x2.add(termPair(6, r), f64x2.mul(r2, termPair(8, r)));
  const high = f64x2.add(termPair(10, r), f64x2.mul(r2, termPair(12, r)));
  const tail = f64x2.mul(r2, f64x2.add(low, f64x2.mul(r4, f64x2.add(middle, f64x2.mul(r4, high)))));
  const series = f64x2.add(constant(ONE), f64x2.add(r, tail));
  return v128.and(f64x2.mul(series, i64x2.shl(rounded, 52)), f64x2.lt(x, constant(CUT_OFF)));
}

/** ‖x − yⱼ‖² for n points y, stored one input a row. */
function squaredDistances(x: usize, y: usize, yStride: usize, d: i32, n: i32, out: usize): void {
  const bytes = <usize>n * 8;
  for (let at: usize = 0; at < bytes; at += 16) {
    let sum = f64x2.splat(0);
    for (let j = 0, from = y + at; j < d; j++, from += yStride) {
      const gap = f64x2.sub(v128.load64_splat(x + <usize>j * 8), v128.load(from));
      sum = f64x2.add(sum, f64x2.mul(gap, gap));
    }
    v128.store(out + at, sum);
  }
}

/** s² ← ψ(s) */
function applyKernel(kernel: i32, at: usize, n: i32): void {
  const end = at + <usize>n * 8;
  if (kernel == MATERN12) {
    for (; at < end; at += 16) v128.store(at, inline.always(decay(f64x2.sqrt(v128.load(at)))));
  } else if (kernel == MATERN32) {
    for (; at < end; at += 16) {
      const t = f64x2.sqrt(f64x2.mul(v128.load(at), constant(THREE)));
      v128.store(at, f64x2.mul(f64x2.add(constant(ONE), t), inline.always(decay(t))));
    }
  } else if (kernel == MATERN52) {
    for (; at < end; at += 16) {
      const square = f64x2.mul(v128.load(at), constant(FIVE));
      const t = f64x2.sqrt(square);
      const polynomial = f64x2.add(constant(ONE), f64x2.add(t, f64x2.mul(square, constant(THIRD))));
      v128.store(at, f64x2.mul(polynomial, inline.always(decay(t))));
    }
  } else if (kernel == GAUSSIAN) {
    for (; at < end; at += 16) v128.store(at, inline.always(decay(v128.load(at))));
  } else if (kernel == INVERSE_MULTIQUADRIC) {
    for (; at < end; at += 16) v128.store(at, f64x2.div(constant(ONE), f64x2.add(constant(ONE), v128.load(at))));
  }
}

/** ψ′(s)/s, from s² */
function slope(kernel: i32, square: v128): v128 {
  if (kernel == INVERSE_MULTIQUADRIC) {
    const base = f64x2.add(constant(ONE), square);
    return f64x2.div(f64x2.splat(-2), f64x2.mul(base, base));
  }
  if (kernel == GAUSSIAN) return f64x2.mul(f64x2.splat(-2), decay(square));
  if (kernel == MATERN32) return f64x2.mul(f64x2.splat(-3), decay(f64x2.sqrt(f64x2.mul(square, constant(THREE)))));
  if (kernel == MATERN52) {
    const t = f64x2.sqrt(f64x2.mul(square, constant(FIVE)));
    return f64x2.mul(f64x2.mul(f64x2.splat(-5.0 / 3), f64x2.add(constant(ONE), t)), decay(t));
  }
  const s = f64x2.sqrt(square);
  return f64x2.div(f64x2.neg(decay(s)), f64x2.add(s, constant(TINY)));
}

/**
 * outᵢⱼ = ψ(‖xᵢ − yⱼ‖), for j ≤ i only if `lower`. X is m × d, and Y is stored as d × n.
 * Works in pairs, so it may write one number past each row's end.
 */
export function kernelMatrix(
  kernel: i32,
  x: usize,
  xStride: usize,
  m: i32,
  y: usize,
  yStride: usize,
  n: i32,
  d: i32,
  out: usize,
  stride: usize,
  lower: bool,
): void {
  for (let i = 0; i < m; i++, x += xStride, out += stride) {
    if ((i & 63) == 0) checkpoint();
    const count = lower ? i + 1 : n;
    squaredDistances(x, y, yStride, d, count, out);
    applyKernel(kernel, out, count);
  }
}

/**
 * With Kⱼ = ∂K/∂log θⱼ = ψ′(s)/s · Δⱼ²: traces[j] += tr(M Kⱼ), and row j of `products` += Kⱼ α.
 * Reads M's lower triangle. `work` holds one row.
 */
export function kernelSlopes(
  kernel: i32,
  x: usize,
  xStride: usize,
  y: usize,
  yStride: usize,
  n: i32,
  d: i32,
  m: usize,
  mStride: usize,
  alpha: usize,
  work: usize,
  traces: usize,
  products: usize,
  productStride: usize,
): void {
  for (let i = 0; i < n; i++, x += xStride, m += mStride) {
    // An odd count takes in the diagonal, where Δ = 0.
    const bytes = <usize>i * 8;
    squaredDistances(x, y, yStride, d, i, work);
    for (let at: usize = 0; at < bytes; at += 16) v128.store(work + at, slope(kernel, v128.load(work + at)));
    const own = v128.load64_splat(alpha + bytes);
    for (let j: usize = 0; j < <usize>d; j++) {
      const coordinate = v128.load64_splat(x + j * 8);
      const others = y + j * yStride;
      const product = products + j * productStride;
      let trace = f64x2.splat(0);
      let sum = trace;
      for (let at: usize = 0; at < bytes; at += 16) {
        const gap = f64x2.sub(coordinate, v128.load(others + at));
        const entry = f64x2.mul(v128.load(work + at), f64x2.mul(gap, gap));
        trace = f64x2.add(trace, f64x2.mul(entry, v128.load(m + at)));
        sum = f64x2.add(sum, f64x2.mul(entry, v128.load(alpha + at)));
        v128.store(product + at, f64x2.add(v128.load(product + at), f64x2.mul(entry, own)));
      }
      store<f64>(traces + j * 8, load<f64>(traces + j * 8) + 2 * sumLanes(trace));
      store<f64>(product + bytes, load<f64>(product + bytes) + sumLanes(sum));
    }
  }
}
