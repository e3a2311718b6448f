export const CHUNK_BYTES: usize = 2048;
/** The arguments x ≥ 0 of `multiplyByDecay`, which overwrites them. */
export const exponents = memory.data(<i32>CHUNK_BYTES, 64);

// Loaded from memory, since V8 rebuilds a vector literal in three instructions at each use.
// prettier-ignore
const constants = memory.data<f64>([
  1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
  -1.4426950408889634, 6755399441055744 + 1023, -6.93147180369123816490e-1, -1.90821492927058770002e-10, 80,
]);
const ONE = 0,
  MINUS_LOG2E = 14,
  ROUNDER = 15,
  MINUS_LN2_HIGH = 16,
  MINUS_LN2_LOW = 17,
  CUT_OFF = 18;

function constant(index: i32): v128 {
  return v128.load64_splat(constants + <usize>index * 8);
}

/** Two terms of the Taylor series: 1/index! + r/(index + 1)! */
function termPair(index: i32, r: v128): v128 {
  return f64x2.add(constant(index), f64x2.mul(constant(index + 1), r));
}

/**
 * Multiplies up to CHUNK_BYTES of numbers by exp(−x) = 2ᵏ·exp(r), with |r| ≤ ½ log 2. Beyond CUT_OFF that is 0, which
 * keeps slow subnormal numbers out of later products. Two short passes let the processor overlap more entries than one.
 */
export function multiplyByDecay(at: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = v128.load(exponents + i);
    const isNear = f64x2.lt(x, constant(CUT_OFF));
    // Adding ROUNDER leaves k's biased exponent in the low bits.
    const rounded = f64x2.add(f64x2.mul(x, constant(MINUS_LOG2E)), constant(ROUNDER));
    const k = f64x2.sub(rounded, constant(ROUNDER));
    const r = f64x2.add(f64x2.sub(f64x2.mul(k, constant(MINUS_LN2_HIGH)), x), f64x2.mul(k, constant(MINUS_LN2_LOW)));
    v128.store(exponents + i, v128.and(r, isNear));
    v128.store(at + i, v128.and(f64x2.mul(v128.load(at + i), i64x2.shl(rounded, 52)), isNear));
  }
  for (let i: usize = 0; i < bytes; i += 16) {
    const r = v128.load(exponents + i);
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const low = f64x2.add(termPair(2, r), f64x2.mul(r2, termPair(4, r)));
    const middle = f64x2.add(termPair(6, r), f64x2.mul(r2, termPair(8, r)));
    const high = f64x2.add(termPair(10, r), f64x2.mul(r2, termPair(12, r)));
    const tail = f64x2.mul(r2, f64x2.add(low, f64x2.mul(r4, f64x2.add(middle, f64x2.mul(r4, high)))));
    v128.store(at + i, f64x2.mul(v128.load(at + i), f64x2.add(constant(ONE), f64x2.add(r, tail))));
  }
}
