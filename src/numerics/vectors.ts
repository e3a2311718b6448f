type Vector = ArrayLike<number>;

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function sum(values: Vector): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Vector): number {
  return sum(values) / values.length;
}

/** The sample variance, with n − 1. */
export function variance(values: Vector): number {
  const centred = shifted(values, -mean(values));
  return dot(centred, centred) / (values.length - 1);
}

export function median(values: Vector): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The least value with half of the weight at or below it. */
export function weightedMedian(values: Vector, weights: Vector): number {
  let left = sum(weights) / 2;
  const order = range(values.length).sort((a, b) => values[a] - values[b]);
  return values[order.find((index) => (left -= weights[index]) <= 0) ?? 0];
}

/** a + factor · b */
export function plus(a: Vector, b: Vector, factor = 1): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + factor * b[i];
  return result;
}

export function shifted(values: Vector, offset: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] + offset;
  return result;
}

/** a∘b */
export function multiplied(a: Vector, b: Vector): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  return result;
}

export function pick(values: Vector, indexes: Vector): Float64Array {
  const result = new Float64Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) result[i] = values[indexes[i]];
  return result;
}

export function joined(parts: Vector[]): Float64Array {
  const result = new Float64Array(sum(parts.map((part) => part.length)));
  let at = 0;
  for (const part of parts) {
    result.set(part, at);
    at += part.length;
  }
  return result;
}

/** 0, 1, …, count − 1 */
export function range(count: number): number[] {
  const indexes: number[] = [];
  for (let index = 0; index + 1 <= count; index++) indexes.push(index);
  return indexes;
}

/** The first item with the least cost. */
export function leastBy<T>(items: readonly T[], cost: (item: T) => number): T {
  return items.reduce((best, item) => (cost(item) < cost(best) ? item : best));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
