import { place, type Coordinate } from '../../model/coordinates';
import { localProcessOf, treeOf } from '../../model/local';
import type { Process } from '../../model/process';
import { rowsOfSettings, settingsOf, type Settings } from '../../model/replicates';
import type { Sample } from '../../model/sample';
import type { Keyed } from '../../numerics/keyed';
import { boundsOf, pointAt } from '../../numerics/points';
import { checkpoint } from '../../numerics/routines';
import type { Sites } from '../../numerics/sites';
import { spreadSubset } from '../../numerics/spread-subset';
import { dot, mean, median, plus, range } from '../../numerics/vectors';

// Which rows of a large table serve for what. It depends on where they lie, never on their responses.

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
  const reach = median(
    range(sites.count).map((i) => (checkpoint(), tree.nearest(pointAt(sites, i), 1).squaredDistances[0])),
  );
  const areApart = (a: number, b: number): boolean => {
    const gap = plus(pointAt(placed, a), pointAt(placed, b), -1);
    return dot(gap, gap) >= reach / 4;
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

/** What is left out with a row, beyond the other rows of its setting. */
export interface Leaving {
  /** Each row's group. */
  groups?: Keyed<{ of: Float64Array }>;
  /** Every row within a few times this radius, in ‖metric ∘ Δ‖. */
  gap?: { radius: number; coordinates: Coordinate[]; metric: number[] };
}

/** Settings take these multiples of the radius in turn, so that some are as isolated as each site. */
const GAP_SIZES = [1, 1.5, 2, 2.5, 3];

/** For a setting, which others are left out with it. */
export function companionsOf(
  settings: Settings,
  { groups, gap }: Leaving,
): (own: number) => (other: number) => boolean {
  const { firstRows } = settings;
  if (groups) return (own) => (other) => groups.of[firstRows[other]] === groups.of[firstRows[own]];
  if (!gap) return (own) => (other) => other === own;
  const { values, dimension } = place(gap.coordinates, settings.points);
  return (own) => (other) => {
    let square = 0;
    for (let j = 0; j < dimension; j++)
      square += ((values[own * dimension + j] - values[other * dimension + j]) * gap.metric[j]) ** 2;
    return square <= (GAP_SIZES[own % GAP_SIZES.length] * gap.radius) ** 2;
  };
}

/** Neighbouring rows, and the probes whose nearest row is among them. */
export interface Patch {
  rows: number[];
  probes: number[];
}

const PATCH_ROWS = 48;
const MOST_PATCHES = 32;
/** With fewer rows as isolated as the median site, no residual tests the scale of the sites' errors. */
const FEWEST_ISOLATED = 0.05;
/** A gap that takes out more rows than this is no longer local. */
const MOST_IN_GAP = 200;

export interface ArrangementRequest {
  sample: Keyed<Sample>;
  process: Process;
  probes: Keyed<Sites>;
}

/** The patches, and the gap that rows along tracks or in tight clusters need in order to be as isolated as the sites. */
export function arrange({ sample, process, probes }: ArrangementRequest): Pick<Leaving, 'gap'> & { patches: Patch[] } {
  const { coordinates } = process;
  const { metric } = localProcessOf(process);
  const settings = settingsOf(sample.rows);
  const [placed, sites] = [settings.points, probes.points].map((points) => place(coordinates, points));
  const tree = treeOf(placed, metric);
  const nearest = range(sites.count).map((i) => (checkpoint(), tree.nearest(pointAt(sites, i), 1)));

  const rows = rowsOfSettings(settings, tree.order);
  const runs = Math.ceil(rows.length / PATCH_ROWS);
  const kept = Math.min(runs, MOST_PATCHES);
  const patches = range(kept).map((k): Patch => {
    const first = PATCH_ROWS * Math.floor(((k + 0.5) * runs) / kept);
    const own = rows.slice(first, first + PATCH_ROWS);
    return {
      rows: own,
      probes: range(sites.count).filter((i) => own.includes(settings.firstRows[nearest[i].indexes[0]])),
    };
  });

  const reach = median(nearest.map(({ squaredDistances }) => squaredDistances[0]));
  const around = spreadSubset(placed, 256).map(
    (s) => (checkpoint(), tree.nearest(pointAt(placed, s), MOST_IN_GAP).squaredDistances),
  );
  if (mean(around.map((squares) => Number(squares[1] >= reach))) >= FEWEST_ISOLATED) return { patches };
  // Even the widest gap leaves rows to predict from.
  const across = Math.hypot(...boundsOf(placed).map(([low, high], j) => (high - low) * metric[j]));
  const widest = Math.min(median(around.map((squares) => squares[squares.length - 1])), (across / 20) ** 2);
  return { patches, gap: { radius: Math.sqrt(Math.min(reach, widest)), coordinates, metric } };
}
