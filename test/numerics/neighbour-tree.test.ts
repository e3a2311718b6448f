import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NeighbourTree } from '../../src/numerics/neighbour-tree';
import { pointsFrom } from '../../src/numerics/points';
import { seededRandom } from '../../src/numerics/random';

it('finds the neighbours that a full sort finds, among ties and skipped points too', () => {
  const sizes = [
    { min: 1, max: 300 },
    { min: 1, max: 6 },
    { min: 1, max: 40 },
  ].map((limits) => fc.integer(limits));
  fc.assert(
    fc.property(sizes[0], sizes[1], sizes[2], fc.boolean(), fc.nat(), (count, dimension, wanted, isGrid, seed) => {
      const random = seededRandom(seed);
      const draw = () => Array.from({ length: dimension }, () => (isGrid ? Math.floor(4 * random()) : random()));
      const [rows, point] = [Array.from({ length: count }, draw), draw()];
      const scale = point.map((_, j) => [1, 4, 0, 0.5][j % 4]);
      const isSkipped = (i: number) => i % 5 === seed % 7;
      const squares = rows.map((row) => row.reduce((sum, x, j) => sum + ((x - point[j]) * scale[j]) ** 2, 0));
      const expected = [...rows.keys()]
        .filter((i) => !isSkipped(i))
        .sort((a, b) => squares[a] - squares[b])
        .slice(0, wanted);
      const found = new NeighbourTree(pointsFrom(rows), scale).nearest(point, wanted, isSkipped);
      expect([...found.indexes]).toEqual(expected);
      expect([...found.squaredDistances]).toEqual(expected.map((i) => squares[i]));
    }),
    { seed: 1, numRuns: 200 },
  );
});
