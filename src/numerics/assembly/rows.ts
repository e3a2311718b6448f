export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function dot(x: usize, y: usize, n: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; n >= 4; n -= 4, x += 32, y += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(x), v128.load(y)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(x, 16), v128.load(y, 16)));
  }
  let sum = sumLanes(f64x2.add(even, odd));
  for (; n > 0; n--, x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}

/** y += α x */
export function addMultiple(y: usize, alpha: f64, x: usize, n: i32): void {
  const factor = f64x2.splat(alpha);
  for (; n >= 2; n -= 2, x += 16, y += 16) v128.store(y, f64x2.add(v128.load(y), f64x2.mul(factor, v128.load(x))));
  if (n) store<f64>(y, load<f64>(y) + alpha * load<f64>(x));
}

/** out = A x */
export function dotRows(a: usize, stride: usize, m: i32, n: i32, x: usize, out: usize): void {
  for (; m > 0; m--, a += stride, out += 8) store<f64>(out, dot(a, x, n));
}

/** out += Aᵀ x */
export function addRows(a: usize, stride: usize, m: i32, n: i32, x: usize, out: usize): void {
  for (; m > 0; m--, a += stride, x += 8) addMultiple(out, load<f64>(x), a, n);
}

/** outᵢ = ‖row i‖² */
export function rowSquares(a: usize, stride: usize, m: i32, n: i32, out: usize): void {
  for (; m > 0; m--, a += stride, out += 8) store<f64>(out, dot(a, a, n));
}

/** A ← A∘A */
export function squareRows(a: usize, stride: usize, m: i32, n: i32): void {
  for (; m > 0; m--, a += stride) {
    let at = a;
    let left = n;
    for (; left >= 2; left -= 2, at += 16) v128.store(at, f64x2.mul(v128.load(at), v128.load(at)));
    if (left) store<f64>(at, load<f64>(at) * load<f64>(at));
  }
}

/**
 * In one pass over G: out (m × 4) = (G∘G) Cᵀ for the four rows of C, and totals += (G∘G)ᵀ μ.
 */
export function weighSquares(
  g: usize,
  stride: usize,
  m: i32,
  n: i32,
  c: usize,
  cStride: usize,
  mu: usize,
  out: usize,
  totals: usize,
): void {
  const pairedBytes = <usize>(n & ~1) * 8;
  const c1 = c + cStride,
    c2 = c1 + cStride,
    c3 = c2 + cStride;
  for (; m > 0; m--, g += stride, mu += 8, out += 32) {
    const weight = v128.load64_splat(mu);
    let s0 = f64x2.splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0;
    for (let at: usize = 0; at < pairedBytes; at += 16) {
      const value = v128.load(g + at);
      const square = f64x2.mul(value, value);
      s0 = f64x2.add(s0, f64x2.mul(square, v128.load(c + at)));
      s1 = f64x2.add(s1, f64x2.mul(square, v128.load(c1 + at)));
      s2 = f64x2.add(s2, f64x2.mul(square, v128.load(c2 + at)));
      s3 = f64x2.add(s3, f64x2.mul(square, v128.load(c3 + at)));
      v128.store(totals + at, f64x2.add(v128.load(totals + at), f64x2.mul(square, weight)));
    }
    store<f64>(out, sumLanes(s0));
    store<f64>(out, sumLanes(s1), 8);
    store<f64>(out, sumLanes(s2), 16);
    store<f64>(out, sumLanes(s3), 24);
    if (n & 1) {
      const last = load<f64>(g + pairedBytes) * load<f64>(g + pairedBytes);
      for (let q: usize = 0; q < 4; q++) {
        store<f64>(out + q * 8, load<f64>(out + q * 8) + last * load<f64>(c + q * cStride + pairedBytes));
      }
      store<f64>(totals + pairedBytes, load<f64>(totals + pairedBytes) + last * load<f64>(mu));
    }
  }
}
