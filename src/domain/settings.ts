import { boundsOf, pickPoints, type Points } from '../numerics/points';
import { spreadSubset } from '../numerics/spread-subset';
import { range } from '../numerics/vectors';

/** So many settings show how a design was made. */
const MOST_SETTINGS = 1000;

/** The distinct points among sorted rows, or a well-spread part of them. */
export function settingsOf(rows: Points, most = MOST_SETTINGS): Points {
  const { dimension, values } = rows;
  const isNew = (i: number): boolean => {
    for (let at = i * dimension; at < (i + 1) * dimension; at++) if (values[at] !== values[at - dimension]) return true;
    return false;
  };
  const distinct = pickPoints(rows, range(rows.count).filter(isNew));
  return distinct.count > most ? pickPoints(distinct, spreadSubset(distinct, most)) : distinct;
}

export function columnsOf({ count, dimension, values }: Points): Float64Array[] {
  return range(dimension).map((j) => {
    const column = new Float64Array(count);
    for (let i = 0; i < count; i++) column[i] = values[i * dimension + j];
    return column;
  });
}

/** Each input from 0 to 1 over the points. */
export function unitColumnsOf(points: Points): Float64Array[] {
  const bounds = boundsOf(points);
  return columnsOf(points).map((column, j) =>
    column.map((x) => (x - bounds[j][0]) / (bounds[j][1] - bounds[j][0] || 1)),
  );
}

/** The first row with each combination of the columns' values. */
export function distinctRows(columns: Float64Array[]): number[] {
  const count = columns[0].length;
  let classes = new Float64Array(count);
  let firsts = [0];
  for (const column of columns) {
    if (firsts.length === count) break;
    const [ofValue, ofPair] = [new Map<number, number>(), new Map<number, number>()];
    firsts = [];
    classes = classes.map((old, i) => {
      if (!ofValue.has(column[i])) ofValue.set(column[i], ofValue.size);
      const key = old * count + ofValue.get(column[i])!;
      if (!ofPair.has(key)) ofPair.set(key, firsts.push(i) - 1);
      return ofPair.get(key)!;
    });
  }
  return firsts;
}

/** Every [a, b] of the items with a before b. */
export function pairsOf<T>(items: T[]): [T, T][] {
  return items.flatMap((a, k) => items.slice(k + 1).map((b): [T, T] => [a, b]));
}
