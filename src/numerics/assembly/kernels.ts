import { CHUNK_BYTES, exponents, multiplyByDecay } from './exponential';
import { checkpoint } from './host';
import { addMultiple } from './rows';

// The order of KERNELS in kernel-names.ts. Any other number leaves squared distances as they are.
const MATERN12 = 0;
const MATERN32 = 1;
const MATERN52 = 2;
const GAUSSIAN = 3;
const INVERSE_MULTIQUADRIC = 4;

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

/** With t = √(scale·s²), writes t to `exponents` and c₀ + c₁t + c₂t² over s². */
function splitMatern(at: usize, bytes: usize, scale: f64, c0: f64, c1: f64, c2: f64): void {
  const scales = f64x2.splat(scale),
    constant = f64x2.splat(c0),
    linear = f64x2.splat(c1),
    quadratic = f64x2.splat(c2);
  for (let i: usize = 0; i < bytes; i += 16) {
    const square = f64x2.mul(v128.load(at + i), scales);
    const t = f64x2.sqrt(square);
    v128.store(exponents + i, t);
    v128.store(at + i, f64x2.add(f64x2.add(constant, f64x2.mul(quadratic, square)), f64x2.mul(linear, t)));
  }
}

/** Moves s² to `exponents`, and leaves a constant. */
function splitGaussian(at: usize, bytes: usize, constant: f64): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(exponents + i, v128.load(at + i));
    v128.store(at + i, f64x2.splat(constant));
  }
}

/** s² ← ψ(s). All but the inverse multiquadric are a polynomial times an exponential. */
function applyKernel(kernel: i32, at: usize, n: i32): void {
  const end = at + <usize>n * 8;
  if (kernel > INVERSE_MULTIQUADRIC) return;
  if (kernel == INVERSE_MULTIQUADRIC) {
    const one = f64x2.splat(1);
    for (; at < end; at += 16) v128.store(at, f64x2.div(one, f64x2.add(one, v128.load(at))));
  }
  for (; at < end; at += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, end - at);
    if (kernel == MATERN12) splitMatern(at, bytes, 1, 1, 0, 0);
    else if (kernel == MATERN32) splitMatern(at, bytes, 3, 1, 1, 0);
    else if (kernel == MATERN52) splitMatern(at, bytes, 5, 1, 1, 1.0 / 3);
    else splitGaussian(at, bytes, 1);
    multiplyByDecay(at, bytes);
  }
}

/** s² ← ψ′(s)/s */
function applySlope(kernel: i32, at: usize, n: i32): void {
  const end = at + <usize>n * 8;
  if (kernel == INVERSE_MULTIQUADRIC) {
    for (; at < end; at += 16) {
      const base = f64x2.add(f64x2.splat(1), v128.load(at));
      v128.store(at, f64x2.div(f64x2.splat(-2), f64x2.mul(base, base)));
    }
  }
  for (; at < end; at += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, end - at);
    if (kernel == GAUSSIAN) splitGaussian(at, bytes, -2);
    else if (kernel == MATERN32) splitMatern(at, bytes, 3, -3, 0, 0);
    else if (kernel == MATERN52) splitMatern(at, bytes, 5, -5.0 / 3, -5.0 / 3, 0);
    else {
      splitMatern(at, bytes, 1, 1e-150, 1, 0); // Not quite s, which is 0 on the diagonal.
      for (let i = at; i < at + bytes; i += 16) v128.store(i, f64x2.div(f64x2.splat(-1), v128.load(i)));
    }
    multiplyByDecay(at, bytes);
  }
}

/**
 * outᵢⱼ += factor · ψ(‖xᵢ − yⱼ‖), or ψ′(s)/s if `slope`; for j ≤ i only if `lower`. X is m × d, and Y is stored as
 * d × n. `work` holds one row and one number more, since the steps work in pairs.
 */
export function addKernel(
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
  work: usize,
  factor: f64,
  lower: bool,
  slope: bool,
): void {
  for (let i = 0; i < m; i++, x += xStride, out += stride) {
    if ((i & 63) == 0) checkpoint();
    const count = lower ? i + 1 : n;
    squaredDistances(x, y, yStride, d, count, work);
    if (slope) applySlope(kernel, work, count);
    else applyKernel(kernel, work, count);
    addMultiple(out, factor, work, count);
  }
}
