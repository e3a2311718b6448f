import { sumLanes } from './rows';

// Both routines read the symmetric matrix Eᵢⱼ = Gᵢⱼ((aᵢ − aⱼ)(bᵢ − bⱼ) + base) from G's lower triangle.
// An odd count takes in the diagonal, where E must be 0.

function entryAt(g: usize, a: usize, b: usize, at: usize, ownA: v128, ownB: v128, base: v128): v128 {
  const gaps = f64x2.mul(f64x2.sub(ownA, v128.load(a + at)), f64x2.sub(ownB, v128.load(b + at)));
  return f64x2.mul(v128.load(g + at), f64x2.add(gaps, base));
}

/** Returns tr(M E), and adds Eα to `product`. M has G's stride, and its lower triangle is read. */
export function weighSlope(
  g: usize,
  stride: usize,
  n: i32,
  a: usize,
  b: usize,
  base: f64,
  m: usize,
  alpha: usize,
  product: usize,
): f64 {
  const bases = f64x2.splat(base);
  let trace = f64x2.splat(0);
  for (let bytes: usize = 0; bytes < <usize>n * 8; bytes += 8, g += stride, m += stride) {
    const ownA = v128.load64_splat(a + bytes);
    const ownB = v128.load64_splat(b + bytes);
    const own = v128.load64_splat(alpha + bytes);
    let sum = f64x2.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const entry = inline.always(entryAt(g, a, b, at, ownA, ownB, bases));
      trace = f64x2.add(trace, f64x2.mul(entry, v128.load(m + at)));
      sum = f64x2.add(sum, f64x2.mul(entry, v128.load(alpha + at)));
      v128.store(product + at, f64x2.add(v128.load(product + at), f64x2.mul(entry, own)));
    }
    store<f64>(product + bytes, load<f64>(product + bytes) + sumLanes(sum));
  }
  return 2 * sumLanes(trace);
}

/** Adds E to the lower triangle of `target`, which has G's stride. */
export function addSlope(g: usize, stride: usize, n: i32, a: usize, b: usize, base: f64, target: usize): void {
  const bases = f64x2.splat(base);
  for (let bytes: usize = 0; bytes < <usize>n * 8; bytes += 8, g += stride, target += stride) {
    const ownA = v128.load64_splat(a + bytes);
    const ownB = v128.load64_splat(b + bytes);
    for (let at: usize = 0; at < bytes; at += 16) {
      const entry = inline.always(entryAt(g, a, b, at, ownA, ownB, bases));
      v128.store(target + at, f64x2.add(v128.load(target + at), entry));
    }
  }
}
