import { metricOf, type Process } from '../model/process';
import { range } from '../numerics/vectors';

/**
 * The inputs in the order in which slices take them as axes: those across which the assumed correlation falls most
 * come first, and categories last. Two inputs alone keep the table's order, as do a map's.
 */
export function slicingOrder(process: Process, bounds: [number, number][], map?: { x: number; y: number }): number[] {
  if (bounds.length <= 2 && !map) return range(bounds.length);
  const metric = metricOf(process);
  const influence = bounds.map(([low, high], j) => {
    const k = process.coordinates.findIndex(({ input }) => input === j);
    return process.coordinates[k].kind === 'level' ? -1 / metric[k] : metric[k] * (high - low);
  });
  const ranked = range(bounds.length).sort((a, b) => influence[b] - influence[a]);
  return [...new Set([...(map ? [map.x, map.y] : []), ...ranked])];
}
