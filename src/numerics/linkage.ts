import { range } from './vectors';

/** Two clusters, each named by one of its points, joined at their mean distance. */
export interface Merge {
  a: number;
  b: number;
  distance: number;
}

/**
 * Average linkage by the nearest-neighbour chain, in O(n²). It overwrites `distances`, which has a row for each point.
 * The n − 1 merges come nearest first.
 */
export function averageLinkage(distances: Float64Array[]): Merge[] {
  const sizes = distances.map(() => 1);
  const open = new Set(range(distances.length));
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (open.size > 1) {
    if (chain.length === 0) chain.push([...open][0]);
    const [a, previous = -1] = [chain[chain.length - 1], chain.at(-2)];
    // A tie goes to the previous link, so that the chain ends.
    let b = previous;
    for (const other of open) if (other !== a && (b < 0 || distances[a][other] < distances[a][b])) b = other;
    if (b !== previous) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    merges.push({ a, b, distance: distances[a][b] });
    open.delete(b);
    for (const other of open) {
      const mean = (sizes[a] * distances[a][other] + sizes[b] * distances[b][other]) / (sizes[a] + sizes[b]);
      distances[a][other] = distances[other][a] = mean;
    }
    sizes[a] += sizes[b];
  }
  return merges.sort((first, second) => first.distance - second.distance);
}

/** Each point's cluster, counting from 0, once the merges have left `count` of them. */
export function cutInto(merges: Merge[], count: number): number[] {
  const parents = range(merges.length + 1);
  const rootOf = (point: number): number => {
    while (parents[point] !== point) point = parents[point] = parents[parents[point]];
    return point;
  };
  for (const { a, b } of merges.slice(0, parents.length - count)) parents[rootOf(b)] = rootOf(a);
  const labels = new Map<number, number>();
  return parents.map((_, point) => {
    if (!labels.has(rootOf(point))) labels.set(rootOf(point), labels.size);
    return labels.get(rootOf(point)) ?? 0;
  });
}
