import { mapPoints, type Points } from '../numerics/points';
import { clamp, dot, joined, plus, range, variance } from '../numerics/vectors';

/** Shares of a variance, with the inputs by index. */
export interface Shares {
  alone: number[];
  total: number[];
  pairs: { inputs: [number, number]; share: number }[];
}

export function pairsOf<Item>(items: Item[]): [Item, Item][] {
  return items.flatMap((first, k) => items.slice(k + 1).map((second): [Item, Item] => [first, second]));
}

/** The variance, or 0 where it is only the rounding of a constant. */
export function varianceBeyondRounding(values: Float64Array): number {
  const spread = variance(values);
  return spread > (1e-26 * dot(values, values)) / values.length ? spread : 0;
}

function withColumnOf(own: Points, other: Points, input: number): Points {
  const result = mapPoints(own, (value) => value);
  for (let at = input; at < own.values.length; at += own.dimension) result.values[at] = other.values[at];
  return result;
}

/**
 * Sobol' indices from two independent samples. Let Dⱼ be the change in f at A when input j is taken from B, and D′ⱼ the
 * change at B when it is taken from A. Then the total variance of j is E[Dⱼ² + D′ⱼ²]/4, its own is −E[DⱼD′ⱼ]/2, and that
 * of a pair is E[DⱼD′ₖ]. For an input that acts alone D′ⱼ = −Dⱼ, so its two shares agree exactly and it is in no pair.
 */
export function sobolShares(f: (points: Points) => Float64Array, [a, b]: [Points, Points]): Shares {
  const inputs = range(a.dimension);
  const [atA, atB] = [f(a), f(b)];
  const whole = varianceBeyondRounding(joined([atA, atB]));
  if (whole === 0) return { alone: inputs.map(() => 0), total: inputs.map(() => 0), pairs: [] };

  const fromA = inputs.map((j) => plus(f(withColumnOf(a, b, j)), atA, -1));
  const fromB = inputs.map((j) => plus(f(withColumnOf(b, a, j)), atB, -1));
  const share = (u: Float64Array, v: Float64Array): number => dot(u, v) / a.count / whole;
  const total = inputs.map((j) => Math.min((share(fromA[j], fromA[j]) + share(fromB[j], fromB[j])) / 4, 1));
  const alone = inputs.map((j) => clamp(-share(fromA[j], fromB[j]) / 2, 0, total[j]));
  const pairs = pairsOf(inputs).map(([j, k]) => {
    const most = Math.min(total[j] - alone[j], total[k] - alone[k]);
    const found = (share(fromA[j], fromB[k]) + share(fromA[k], fromB[j])) / 2;
    return { inputs: [j, k] as [number, number], share: clamp(found, 0, most) };
  });
  return { alone, total, pairs };
}
