// JavaScript fills and copies shared memory a word at a time, and is slow until its loops have been optimised.

export function zero(at: usize, count: i32): void {
  memory.fill(at, 0, <usize>count * 8);
}

export function copyRows(target: usize, targetStride: usize, a: usize, stride: usize, m: i32, n: i32): void {
  for (; m > 0; m--, a += stride, target += targetStride) memory.copy(target, a, <usize>n * 8);
}

export function zeroAboveDiagonal(a: usize, stride: usize, n: i32): void {
  for (let i = 1; i < n; i++, a += stride) {
    for (let j = i; j < n; j++) store<f64>(a + <usize>j * 8, 0);
  }
}

/** A ← diag(factors) A */
export function scaleRows(a: usize, stride: usize, m: i32, n: i32, factors: usize): void {
  for (; m > 0; m--, a += stride, factors += 8) {
    const factor = load<f64>(factors);
    for (let at = a, end = a + <usize>n * 8; at < end; at += 8) store<f64>(at, load<f64>(at) * factor);
  }
}

/** Sᵢⱼ += weight · dᵢdⱼ(uᵢuⱼ + 2Qᵢⱼ²) for j ≤ i. S and Q have the same stride. */
export function addSecondMoment(s: usize, q: usize, stride: usize, n: i32, u: usize, d: usize, weight: f64): void {
  for (let row: usize = 0; row < <usize>n * 8; row += 8, s += stride, q += stride) {
    const factor = weight * load<f64>(d + row);
    const own = load<f64>(u + row);
    for (let at: usize = 0; at <= row; at += 8) {
      const covariance = load<f64>(q + at);
      const moment = own * load<f64>(u + at) + 2 * covariance * covariance;
      store<f64>(s + at, load<f64>(s + at) + factor * load<f64>(d + at) * moment);
    }
  }
}
