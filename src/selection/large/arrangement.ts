import { place, type Coordinate } from '../../model/coordinates';
import { localProcessOf, treeOf } from '../../model/local';
import type { Process } from '../../model/process';
import { rowsOfSettings, settingsOf, type Settings } from '../../model/replicates';
import type { Sample } from '../../model/sample';
import type { Keyed } from '../../numerics/keyed';
import type { NeighbourTree } from '../../numerics/neighbour-tree';
import { boundsOf, pointAt, type Points } from '../../numerics/points';
import { checkpoint } from '../../numerics/routines';
import type { Sites } from '../../numerics/sites';
import { spreadSubset } from '../../numerics/spread-subset';
import { mean, median, range } from '../../numerics/vectors';

// How the rows of a large table are left out, and put in patches. It depends on where they lie, never on their responses.

/** What is left out with a row, beyond the other rows of its setting. */
export interface Leaving {
  /** Each row's group. */
  groups?: Keyed<{ of: Float64Array }>;
  /** Every row within a few times this radius. A fitted metric would not do: tracks show the ranges along them only. */
  gap?: { radius: number; coordinates: Coordinate[] };
}

/** Settings take these multiples of the radius in turn, so that some are as isolated as each site. 4 reaches the next track. */
const GAP_SIZES = [2, 3, 4];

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
    for (let j = 0; j < dimension; j++) square += (values[own * dimension + j] - values[other * dimension + j]) ** 2;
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

  const fitted = spacingOf(tree, placed, sites);
  if (fitted.isolatedShare >= FEWEST_ISOLATED) return { patches };
  const { reach, widest } = spacingOf(
    treeOf(
      placed,
      metric.map(() => 1),
    ),
    placed,
    sites,
  );
  // Even the widest gap leaves rows to predict from.
  const across = Math.hypot(...boundsOf(placed).map(([low, high]) => high - low));
  return { patches, gap: { radius: Math.min(reach, widest, across / 20), coordinates } };
}

/** The median distance from a site to its nearest row. */
export function reachOf(tree: NeighbourTree, sites: Points): number {
  const squares = range(sites.count).map((i) => (checkpoint(), tree.nearest(pointAt(sites, i), 1).squaredDistances[0]));
  return Math.sqrt(median(squares));
}

/** That reach, the share of rows that are as far from their own nearest, and the widest radius that a gap may have. */
function spacingOf(
  tree: NeighbourTree,
  rows: Points,
  sites: Points,
): Record<'reach' | 'isolatedShare' | 'widest', number> {
  const reach = reachOf(tree, sites);
  const around = spreadSubset(rows, 256).map(
    (s) => (checkpoint(), tree.nearest(pointAt(rows, s), MOST_IN_GAP).squaredDistances.map(Math.sqrt)),
  );
  return {
    reach,
    isolatedShare: mean(around.map((distances) => Number(distances[1] >= reach))),
    widest: median(around.map((distances) => distances[distances.length - 1])),
  };
}
