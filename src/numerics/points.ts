/** Points in ordinary memory, one after another, so that they can pass between threads. */
export interface Points {
  count: number;
  dimension: number;
  values: Float64Array;
}

export function pointsFrom(rows: ArrayLike<number>[], dimension: number = rows[0].length): Points {
  const values = new Float64Array(rows.length * dimension);
  rows.forEach((row, i) => values.set(row, i * dimension));
  return { count: rows.length, dimension, values };
}

/** A view, not a copy. */
export function pointAt({ dimension, values }: Points, index: number): Float64Array {
  return values.subarray(index * dimension, (index + 1) * dimension);
}

export function toRows(points: Points): number[][] {
  return Array.from({ length: points.count }, (_, i) => Array.from(pointAt(points, i)));
}

/** A view of at most `count` points. */
export function pointRange(points: Points, first: number, count: number): Points {
  const { dimension, values } = points;
  const end = Math.min(first + count, points.count);
  return { count: end - first, dimension, values: values.subarray(first * dimension, end * dimension) };
}

export function pickPoints(points: Points, indexes: ArrayLike<number>): Points {
  const { dimension } = points;
  const values = new Float64Array(indexes.length * dimension);
  for (let i = 0; i < indexes.length; i++) {
    for (let j = 0; j < dimension; j++) values[i * dimension + j] = points.values[indexes[i] * dimension + j];
  }
  return { count: indexes.length, dimension, values };
}

/** Applies a function to every coordinate; `input` says which one it is. */
export function mapPoints(points: Points, transform: (value: number, input: number) => number): Points {
  const { count, dimension } = points;
  const values = new Float64Array(count * dimension);
  for (let at = 0; at < values.length; at++) values[at] = transform(points.values[at], at % dimension);
  return { count, dimension, values };
}

/** The least and greatest value of each input. */
export function boundsOf({ dimension, values }: Points): [number, number][] {
  return Array.from({ length: dimension }, (_, input) => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = input; at < values.length; at += dimension) {
      if (values[at] < low) low = values[at];
      if (values[at] > high) high = values[at];
    }
    return [low, high];
  });
}
