import { place, type Coordinate } from '../../model/coordinates';
import { treeOf } from '../../model/local';
import { rowsOfSettings, settingsOf } from '../../model/replicates';
import type { Sample } from '../../model/sample';
import type { Keyed } from '../../numerics/keyed';
import { pointAt } from '../../numerics/points';
import type { Sites } from '../../numerics/sites';
import { spreadSubset } from '../../numerics/spread-subset';
import { dot, plus } from '../../numerics/vectors';
import { reachOf } from './arrangement';

const CLUMPS = 12;
const CLUMP_SIZE = 40;
const SCATTERED = 160;
/** How many neighbours a thinned clump may be chosen from. */
const CLUMP_REACH = 2000;

export interface FittingRequest {
  sample: Keyed<Sample>;
  coordinates: Coordinate[];
  probes: Keyed<Sites>;
}

/**
 * The rows to fit ranges to: clumps of neighbours, which show the scale that local kriging works at, and a few from all
 * over. Three clumps in four keep their rows apart by half a site's distance from its nearest row, so that they reach
 * from one track or cluster to the next. The fourth keeps the close pairs that show noise.
 */
export function rowsToFit({ sample, coordinates, probes }: FittingRequest): number[] {
  const settings = settingsOf(sample.rows);
  const [placed, sites] = [settings.points, probes.points].map((points) => place(coordinates, points));
  const tree = treeOf(
    placed,
    coordinates.map(() => 1),
  );
  const reach = reachOf(tree, sites);
  const areApart = (a: number, b: number): boolean => {
    const gap = plus(pointAt(placed, a), pointAt(placed, b), -1);
    return dot(gap, gap) >= (reach / 2) ** 2;
  };
  const clumps = spreadSubset(placed, CLUMPS).flatMap((centre, k) => {
    const clump: number[] = [];
    for (const s of tree.nearest(pointAt(placed, centre), CLUMP_REACH).indexes)
      if (clump.length < CLUMP_SIZE && (k % 4 === 0 || clump.every((other) => areApart(s, other)))) clump.push(s);
    return clump;
  });
  const chosen = [...new Set([...clumps, ...spreadSubset(placed, SCATTERED)])].sort((a, b) => a - b);
  return rowsOfSettings(settings, chosen);
}
