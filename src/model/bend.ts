/**
 * A smooth map of [low, high] onto itself. On the unit interval it is b(x) = log(1 + (eᵃ − 1)x) / a, with a the
 * strength: the identity at 0, a logarithm above it, and a logarithm's mirror image below it.
 */
export interface Bend {
  strength: number;
  low: number;
  high: number;
}

/**
 * A bend has a pole just past its steep end, and its inverse grows exponentially past the other. So each goes on as a
 * straight line from where its slope is this many times what it is at that end.
 */
export const STEEPENING = 4;

/** Weaker than this, the derivatives in the strength lose their digits, and their limits at 0 serve. */
const FAINT = 1e-6;

export function bent(bend: Bend, value: number): number {
  return bending(bend)(value);
}

/** `bent`, for many values. */
export function bending({ strength: a, low, high }: Bend): (value: number) => number {
  if (a === 0) return (value) => value;
  const [rise, least] = [Math.expm1(a), Math.min(1, Math.exp(a)) / STEEPENING];
  return (value) => {
    const growth = (rise * (value - low)) / (high - low);
    const logarithm = 1 + growth >= least ? Math.log1p(growth) : Math.log(least) + (1 + growth) / least - 1;
    return low + ((high - low) * logarithm) / a;
  };
}

/** The inverse of `bent`, between `low` and `high`. */
export function unbent({ strength: a, low, high }: Bend, value: number): number {
  if (a === 0) return value;
  const exponent = (a * (value - low)) / (high - low);
  const most = Math.max(a, 0) + Math.log(STEEPENING);
  const growth = exponent <= most ? Math.expm1(exponent) : Math.exp(most) * (1 + exponent - most) - 1;
  return low + ((high - low) * growth) / Math.expm1(a);
}

/** The derivative of `unbent`. */
export function unbentSlope({ strength: a, low, high }: Bend, value: number): number {
  if (a === 0) return 1;
  const exponent = Math.min((a * (value - low)) / (high - low), Math.max(a, 0) + Math.log(STEEPENING));
  return (a * Math.exp(exponent)) / Math.expm1(a);
}

/** ∂b/∂a, for a value between `low` and `high`. */
export function bentByStrength({ strength: a, low, high }: Bend, value: number): number {
  const x = (value - low) / (high - low);
  if (Math.abs(a) < FAINT) return ((high - low) * x * (1 - x)) / 2;
  const growth = Math.expm1(a) * x;
  return ((high - low) * ((Math.exp(a) * x) / (1 + growth) - Math.log1p(growth) / a)) / a;
}

/** log b′ and its derivative in a, for a value between `low` and `high`. */
export function logSlope({ strength: a, low, high }: Bend, value: number): { value: number; byStrength: number } {
  const x = (value - low) / (high - low);
  if (Math.abs(a) < FAINT) return { value: a * (0.5 - x), byStrength: 0.5 - x };
  const rise = Math.expm1(a);
  return {
    value: Math.log(rise / a) - Math.log1p(rise * x),
    byStrength: Math.exp(a) / rise - 1 / a - (Math.exp(a) * x) / (1 + rise * x),
  };
}
