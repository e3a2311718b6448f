import { scalePoints } from '../dataset/scaling';
import type { Process } from '../model/process';
import { NeighbourTree } from '../numerics/neighbour-tree';
import { boundsOf, pickPoints, pointAt, pointsFrom, type Points } from '../numerics/points';
import type { Sites } from '../numerics/sites';
import { spreadSubset } from '../numerics/spread-subset';
import { dot, range, sum } from '../numerics/vectors';
import { modelOf } from '../study/translate';
import type { Analysis } from './analysis';

/** Distinct sites of the region, and those of them at which a run may be suggested. */
export interface Candidates extends Sites {
  open: number[];
}

/** The most rows that are factorised to choose runs. */
const MOST_ROWS = 2048;
const SHORTLIST = 256;

/** The runs that wait for a response, scaled; of very many, a well-spread part. */
export function plannedRuns({ dataset, design: { inputs } }: Analysis): Points {
  const all = scalePoints(inputs, pointsFrom(dataset.planned, inputs.length));
  return all.count > MOST_ROWS ? pickPoints(all, spreadSubset(all, MOST_ROWS)) : all;
}

/** Where the inputs take few values, sites recur and fall on rows. Only noise makes a run worth repeating. */
export function candidatesOf(analysis: Analysis, size: number, mayRepeat: boolean): Candidates {
  const { design, domain } = analysis;
  const { points, weights } = domain.sample(size);
  const keyAt = (from: Points, i: number): string => pointAt(from, i).map(Math.fround).join();
  const merged = new Map<string, { first: number; weight: number }>();
  weights.forEach((weight, i) => {
    const known = merged.get(keyAt(points, i)) ?? { first: i, weight: 0 };
    merged.set(keyAt(points, i), { first: known.first, weight: known.weight + weight });
  });
  const made = new Set<string>();
  const firsts = new Set(range(points.count).map((i) => Math.fround(pointAt(points, i)[0])));
  for (const runs of mayRepeat ? [] : [design.sample.rows, plannedRuns(analysis)])
    for (let i = 0; i < runs.count; i++) if (firsts.has(Math.fround(pointAt(runs, i)[0]))) made.add(keyAt(runs, i));
  const distinct = [...merged.values()];
  return {
    points: pickPoints(
      points,
      distinct.map(({ first }) => first),
    ),
    weights: Float64Array.from(distinct, ({ weight }) => weight),
    open: [...merged.keys()].flatMap((key, k) => (made.has(key) ? [] : [k])),
  };
}

/** For each blind spot that no planned run shows, the sites that show it at least half as well as any does. */
export function mustsOf({ review }: Analysis, sites: Points, planned: Points): Set<number>[] {
  return review.blindSpots.flatMap(({ shownAt }) => {
    const shown = (points: Points): number[] => range(points.count).map((i) => shownAt(pointAt(points, i)));
    const own = shown(sites);
    const enough = Math.min(Math.max(...own), 1) / 2;
    return shown(planned).some((value) => value >= enough)
      ? []
      : [new Set(range(sites.count).filter((i) => own[i] >= enough))];
  });
}

/** A process that prefers no input, and reaches across about half of the region. Its best runs fill the space. */
export function neutralProcess({ design, domain }: Analysis): Process {
  const shape = domain.bounds.map(([low, high], j) => (design.inputs[j].labels ? 1 : 1 / (high - low || 1)));
  const theta = 3 / Math.sqrt(shape.length);
  return modelOf({ kernel: 'matern52', theta, shape, trend: 'constant', nugget: 1e-6 }, design.frame);
}

export function isLarge({ design }: Analysis): boolean {
  return design.order.length > MOST_ROWS;
}

/** The open sites where the maps are brightest, and their places among the candidates. */
export function shortlist(
  { points, weights, open }: Candidates,
  maps: (Float64Array | undefined)[],
  count: number,
): { kept: number[]; points: Points; open: number[] } {
  const known = maps.filter((map) => map !== undefined);
  const means = known.map((map) => dot(map, weights));
  const brightness = weights.map((weight, i) => weight * sum(known.map((map, t) => map[i] / means[t])));
  const kept = open.toSorted((a, b) => brightness[b] - brightness[a]).slice(0, Math.max(SHORTLIST, count));
  return { kept, points: pickPoints(points, kept), open: range(kept.length) };
}

/** The rows nearest to some sites, which say nearly all that is known there. */
export function nearRows(rows: Points, sites: Points): Points {
  const tree = new NeighbourTree(
    rows,
    boundsOf(rows).map(([low, high]) => 1 / (high - low || 1)),
  );
  const each = Math.floor(MOST_ROWS / sites.count);
  const near = range(sites.count).flatMap((i) => [...tree.nearest(pointAt(sites, i), each).indexes]);
  return pickPoints(rows, [...new Set(near)]);
}
