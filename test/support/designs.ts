import { sobolPoints } from '../../src/domain/sobol';
import { normalQuantile } from '../../src/numerics/normal';
import { toRows } from '../../src/numerics/points';
import { seededRandom } from '../../src/numerics/random';

export const DESIGN_KINDS = ['packing', 'latin', 'random', 'clustered'] as const;
export type DesignKind = (typeof DESIGN_KINDS)[number];

export function sobolRows(count: number, dimension: number, seed?: number) {
  return toRows(sobolPoints(count, dimension, seed));
}

export function normalDraws(seed: number) {
  const random = seededRandom(seed);
  return () => normalQuantile(random());
}

/** The paper's relaxed greedy packing: the farthest candidate, drawn up to a fifth of the way to its nearest row. */
export function packingDesign(count: number, candidates: number[][], random: () => number) {
  const rows = [candidates[0].map(() => 0.5)];
  const gap = new Float64Array(candidates.length).fill(Infinity);
  const owner = new Int32Array(candidates.length);
  while (rows.length < count) {
    const newest = rows[rows.length - 1];
    let farthest = 0;
    candidates.forEach((candidate, i) => {
      let square = 0;
      for (let j = 0; j < newest.length; j++) square += (candidate[j] - newest[j]) ** 2;
      if (square < gap[i]) [gap[i], owner[i]] = [square, rows.length - 1];
      if (gap[i] > gap[farthest]) farthest = i;
    });
    const pull = 0.2 * random();
    rows.push(candidates[farthest].map((x, j) => x + pull * (rows[owner[farthest]][j] - x)));
  }
  return rows;
}

export function makeDesign(kind: DesignKind, count: number, dimension: number, seed: number): number[][] {
  const random = seededRandom(seed);
  const fill = (value: (i: number, j: number) => number) =>
    Array.from({ length: count }, (_, i) => Array.from({ length: dimension }, (_, j) => value(i, j)));
  if (kind === 'random') return fill(random);
  if (kind === 'packing') return packingDesign(count, sobolRows(2048, dimension, seed + 100), random);
  if (kind === 'latin') {
    const keys = fill(random);
    return fill((i, j) => (keys.filter((other) => other[j] < keys[i][j]).length + random()) / count);
  }
  // Two to four rows around each centre, folded back into the cube.
  const centres = sobolRows(Math.max(5, Math.round(count / (2 + (seed % 3)))), dimension, seed + 100);
  const spread = (0.12 * centres.length ** (-1 / dimension)) / Math.sqrt(dimension);
  const normal = normalDraws(seed);
  return fill((i, j) => 1 - Math.abs(1 - Math.abs(centres[i % centres.length][j] + spread * normal())));
}

export function toCsv(rows: number[][], y?: ArrayLike<number>) {
  const header = [...rows[0].map((_, j) => `x${j + 1}`), ...(y ? ['y'] : [])];
  return [header, ...rows.map((row, i) => (y ? [...row, y[i]] : row))].map((cells) => `${cells.join()}\n`).join('');
}
