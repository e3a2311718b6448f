import { checkpoint } from './host';

// Which parts are known to be zero, or not wanted. The zeros must really be stored.
const LEFT_LOWER = 1;
export const LEFT_UPPER = 2;
const RIGHT_LOWER = 4;
const RIGHT_UPPER = 8;
export const RESULT_LOWER = 16;

// A DEPTH × WIDTH block of B stays in the second-level cache, and a few rows of A in the first.
const DEPTH = 256;
const WIDTH = 256;
const HEIGHT = 8;
const packedLeft = (__heap_base + 63) & ~63;
const packedRight = packedLeft + HEIGHT * DEPTH * 16;
const edgeTile = memory.data(16 * 8, 64);

/** The first address that the host may use. */
export function heapBase(): usize {
  return packedRight + WIDTH * DEPTH * 8;
}

/** Copies `count` lines of length `depth` into panels in which four lines are interleaved, padding with zeros. */
function pack(target: usize, source: usize, count: i32, depth: i32, lineStep: usize, depthStep: usize): void {
  for (let line = 0; line < count; line += 4, source += 4 * lineStep) {
    let from = source;
    let p = 0;
    if (count - line >= 4 && lineStep == 8) {
      for (; p < depth; p++, from += depthStep, target += 32) {
        v128.store(target, v128.load(from));
        v128.store(target, v128.load(from, 16), 16);
      }
    } else if (count - line >= 4 && depthStep == 8) {
      for (; p + 1 < depth; p += 2, from += 16, target += 64) {
        const r0 = v128.load(from);
        const r1 = v128.load(from + lineStep);
        const r2 = v128.load(from + 2 * lineStep);
        const r3 = v128.load(from + 3 * lineStep);
        v128.store(target, v128.shuffle<f64>(r0, r1, 0, 2));
        v128.store(target, v128.shuffle<f64>(r2, r3, 0, 2), 16);
        v128.store(target, v128.shuffle<f64>(r0, r1, 1, 3), 32);
        v128.store(target, v128.shuffle<f64>(r2, r3, 1, 3), 48);
      }
    }
    for (; p < depth; p++, from += depthStep) {
      for (let i = 0; i < 4; i++, target += 8) {
        store<f64>(target, line + i < count ? load<f64>(from + <usize>i * lineStep) : 0);
      }
    }
  }
}

/** The same with each number twice, so that a plain load repeats it. The last line serves as padding. */
function packTwice(target: usize, source: usize, count: i32, depth: i32, lineStep: usize, depthStep: usize): void {
  for (let line = 0; line < count; line += 4, source += 4 * lineStep) {
    const last = count - line - 1;
    const second = <usize>min(1, last) * lineStep;
    const third = <usize>min(2, last) * lineStep;
    const fourth = <usize>min(3, last) * lineStep;
    for (let p = 0, from = source; p < depth; p++, from += depthStep, target += 64) {
      v128.store(target, v128.load64_splat(from));
      v128.store(target, v128.load64_splat(from + second), 16);
      v128.store(target, v128.load64_splat(from + third), 32);
      v128.store(target, v128.load64_splat(from + fourth), 48);
    }
  }
}

function addScaled(target: usize, alpha: v128, low: v128, high: v128): void {
  v128.store(target, f64x2.add(v128.load(target), f64x2.mul(alpha, low)));
  v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(alpha, high)), 16);
}

/** A 4 × 4 tile of C gains α·A·B from two panels, in eight registers. */
function multiplyPanels(a: usize, b: usize, depth: i32, alpha: f64, c: usize, stride: usize): void {
  let c00 = f64x2.splat(0),
    c01 = c00,
    c10 = c00,
    c11 = c00,
    c20 = c00,
    c21 = c00,
    c30 = c00,
    c31 = c00;
  const end = a + <usize>depth * 64;
  let low: v128, high: v128, x: v128;
  // Two steps a turn halve the loop's overhead. The test between them also stops V8 from
  // hoisting the second step's loads, for which it has no registers.
  do {
    low = v128.load(b);
    high = v128.load(b, 16);
    x = v128.load(a);
    c00 = f64x2.add(c00, f64x2.mul(x, low));
    c01 = f64x2.add(c01, f64x2.mul(x, high));
    x = v128.load(a, 16);
    c10 = f64x2.add(c10, f64x2.mul(x, low));
    c11 = f64x2.add(c11, f64x2.mul(x, high));
    x = v128.load(a, 32);
    c20 = f64x2.add(c20, f64x2.mul(x, low));
    c21 = f64x2.add(c21, f64x2.mul(x, high));
    x = v128.load(a, 48);
    c30 = f64x2.add(c30, f64x2.mul(x, low));
    c31 = f64x2.add(c31, f64x2.mul(x, high));
    if (a + 64 == end) break;
    low = v128.load(b, 32);
    high = v128.load(b, 48);
    x = v128.load(a, 64);
    c00 = f64x2.add(c00, f64x2.mul(x, low));
    c01 = f64x2.add(c01, f64x2.mul(x, high));
    x = v128.load(a, 80);
    c10 = f64x2.add(c10, f64x2.mul(x, low));
    c11 = f64x2.add(c11, f64x2.mul(x, high));
    x = v128.load(a, 96);
    c20 = f64x2.add(c20, f64x2.mul(x, low));
    c21 = f64x2.add(c21, f64x2.mul(x, high));
    x = v128.load(a, 112);
    c30 = f64x2.add(c30, f64x2.mul(x, low));
    c31 = f64x2.add(c31, f64x2.mul(x, high));
    a += 128;
    b += 64;
  } while (a != end);
  const factor = f64x2.splat(alpha);
  inline.always(addScaled(c, factor, c00, c01));
  inline.always(addScaled(c + stride, factor, c10, c11));
  inline.always(addScaled(c + 2 * stride, factor, c20, c21));
  inline.always(addScaled(c + 3 * stride, factor, c30, c31));
}

/** The same for a tile that hangs over the edge of C. */
function multiplyEdge(
  a: usize,
  b: usize,
  depth: i32,
  alpha: f64,
  c: usize,
  stride: usize,
  rows: i32,
  columns: i32,
): void {
  for (let at: usize = 0; at < 128; at += 16) v128.store(edgeTile + at, f64x2.splat(0));
  multiplyPanels(a, b, depth, alpha, edgeTile, 32);
  for (let i = 0; i < rows; i++, c += stride) {
    for (let j = 0; j < columns; j++) {
      store<f64>(c + <usize>j * 8, load<f64>(c + <usize>j * 8) + load<f64>(edgeTile + <usize>(i * 4 + j) * 8));
    }
  }
}

/** C (m × n) += α · A (m × k) · B (k × n). Each operand has a step between rows and one between columns. */
export function multiply(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  bColumn: usize,
  c: usize,
  stride: usize,
  structure: i32,
): void {
  for (let j0 = 0; j0 < n; j0 += WIDTH) {
    const width = min(WIDTH, n - j0);
    for (let p0 = 0; p0 < k; p0 += DEPTH) {
      const depth = min(DEPTH, k - p0);
      if (structure & RIGHT_LOWER && p0 + depth <= j0) continue;
      if (structure & RIGHT_UPPER && p0 >= j0 + width) continue;
      checkpoint();
      pack(packedRight, b + <usize>p0 * bRow + <usize>j0 * bColumn, width, depth, bColumn, bRow);

      for (let i0 = structure & RESULT_LOWER ? j0 : 0; i0 < m; i0 += HEIGHT) {
        const height = min(HEIGHT, m - i0);
        if (structure & LEFT_LOWER && p0 >= i0 + height) continue;
        if (structure & LEFT_UPPER && p0 + depth <= i0) continue;
        packTwice(packedLeft, a + <usize>i0 * aRow + <usize>p0 * aColumn, height, depth, aRow, aColumn);

        for (let i = i0; i < i0 + height; i += 4) {
          const rowFirst = structure & LEFT_UPPER ? max(p0, i) : p0;
          const rowLast = structure & LEFT_LOWER ? min(p0 + depth, i + 4) : p0 + depth;
          const columnEnd = structure & RESULT_LOWER ? min(j0 + width, i + 4) : j0 + width;
          for (let j = j0; j < columnEnd; j += 4) {
            const first = structure & RIGHT_LOWER ? max(rowFirst, j) : rowFirst;
            const last = structure & RIGHT_UPPER ? min(rowLast, j + 4) : rowLast;
            if (first >= last) continue;
            const left = packedLeft + <usize>((i - i0) * depth + (first - p0) * 4) * 16;
            const right = packedRight + <usize>((j - j0) * depth + (first - p0) * 4) * 8;
            const tile = c + <usize>i * stride + <usize>j * 8;
            if (i + 4 <= m && j + 4 <= n) multiplyPanels(left, right, last - first, alpha, tile, stride);
            else multiplyEdge(left, right, last - first, alpha, tile, stride, min(4, m - i), min(4, n - j));
          }
        }
      }
    }
  }
}
