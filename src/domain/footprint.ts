import { boundsOf, pickPoints, type Points } from '../numerics/points';
import { median } from '../numerics/vectors';
import { neighbourDistances } from '../numerics/distances';
import { spreadSubset } from '../numerics/spread-subset';

const MOST_SITES = 20_000;
const PROBES = 101;
/** Within this many neighbours' reach of a site: few holes among random sites, and a narrow rim round a grid. */
const NEIGHBOURS = 7;

/** Whether a point lies in the region of the plane that a file's sites cover. */
export function footprint(allSites: Points): (point: ArrayLike<number>) => boolean {
  const sites = pickPoints(allSites, spreadSubset(allSites, MOST_SITES));
  const scale = boundsOf(sites).map(([low, high]) => 1 / (high - low || 1));
  const probes = pickPoints(sites, spreadSubset(sites, PROBES));
  const reach = median(neighbourDistances(probes, sites, NEIGHBOURS, scale)) || 1;
  const inReaches = (value: number, j: number): number => ((value - sites.values[j]) * scale[j]) / reach;

  const cells = new Map<number, [number, number][]>();
  const cellKey = (a: number, b: number): number => Math.floor(a) * 2 ** 24 + Math.floor(b);
  for (let i = 0; i < sites.count; i++) {
    const [a, b] = [inReaches(sites.values[2 * i], 0), inReaches(sites.values[2 * i + 1], 1)];
    const cell = cells.get(cellKey(a, b));
    if (cell) cell.push([a, b]);
    else cells.set(cellKey(a, b), [[a, b]]);
  }

  const around = [0, -1, 1];
  return (point) => {
    const [a, b] = [inReaches(point[0], 0), inReaches(point[1], 1)];
    const isNear = ([p, q]: [number, number]): boolean => (p - a) ** 2 + (q - b) ** 2 <= 1;
    return around.some((da) => around.some((db) => cells.get(cellKey(a + da, b + db))?.some(isNear)));
  };
}
