import type { Design } from '../dataset/design';
import type { Domain } from '../domain/domain';
import { columnsOf, settingsOf } from '../domain/settings';
import { strayShares, type Stray, type StrayInput } from '../domain/strays';
import { pickPoints, type Points } from '../numerics/points';
import type { Sites } from '../numerics/sites';
import { dot, range, sum } from '../numerics/vectors';
import { blindSpotsOf, type BlindSpot } from './blind-spots';
import { layoutOf, type Layout } from './layout';

/** What the rows' inputs alone say about how far an estimate can be trusted. */
export interface Review {
  layout: Layout;
  blindSpots: BlindSpot[];
  /** Inputs with a single setting between their ends, as the centre of a two-level design. */
  barelySeen: number[];
  /** Inputs that were run at a few values while another was swept finely, and how many. */
  coarse: { input: number; levels: number }[];
  /** Labels that have a single row, where they take a fair share of the region. */
  loneLabels: { input: number; labels: number[] }[];
  /** Inputs that look mistyped. `row` is an index in the dataset. */
  strays: StrayInput[];
}

/** Values within this share of the range are one level. */
const LEVEL_WIDTH = 0.05;
/** With so few levels, a wave can pass between them unseen. */
const MOST_COARSE = 4;
/** Another input with this many times the levels gives each row close neighbours, which make its residual small. */
const FINER = 2.5;
const LEAST_LONE = 0.1;

/** The design's rows without those that hold a stray. */
export function rowsWithout({ sample: { rows } }: Design, strays: Stray[]): Points {
  if (strays.length === 0) return rows;
  return pickPoints(
    rows,
    range(rows.count).filter((i) => !strays.some(({ row }) => row === i)),
  );
}

/** `strays` name rows of the design's sample. */
export function reviewDesign(design: Design, domain: Domain, strays: Review['strays']): Review {
  const rows = rowsWithout(design, strays);
  const layout = layoutOf(design, rows, domain);
  const shares = strayShares(domain.mixtures ?? [], design.inputs, design.sample.rows);
  const all = [...strays, ...shares.filter(({ row }) => !strays.some((stray) => stray.row === row))];
  const known = { layout, strays: all.map((stray) => ({ ...stray, row: design.order[stray.row] })) };
  // Points like the rows hold nothing that the rows could hide.
  if (domain.kind === 'like-rows') return { ...known, blindSpots: [], barelySeen: [], coarse: [], loneLabels: [] };
  const [settings, sites] = [settingsOf(rows), domain.sample(256)];
  const { spots, barelySeen } = blindSpotsOf(design.inputs, settings, sites);
  return {
    ...known,
    blindSpots: spots,
    barelySeen,
    coarse: coarseInputs(design, settings, sites),
    loneLabels: loneLabels(design, sites),
  };
}

function loneLabels({ inputs, sample: { rows } }: Design, { points, weights }: Sites): Review['loneLabels'] {
  return columnsOf(points).flatMap((column, input) => {
    const counts = (inputs[input].labels ?? []).map(() => 0);
    if (counts.length > 0) for (let i = 0; i < rows.count; i++) counts[rows.values[i * rows.dimension + input]]++;
    const share = sum(weights.filter((_, i) => counts[column[i]] === 1));
    return share >= LEAST_LONE ? [{ input, labels: range(counts.length).filter((label) => counts[label] === 1) }] : [];
  });
}

function coarseInputs({ inputs }: Design, settings: Points, { points, weights }: Sites): Review['coarse'] {
  const levels = columnsOf(settings).map((column, j) => (inputs[j].labels ? [] : levelsOf(column)));
  const finest = Math.max(...levels.map((own) => own.length));
  return columnsOf(points).flatMap((column, input) => {
    const own = levels[input];
    // A long tail also fills few levels, but most of them with a single row.
    if (own.length < 3 || own.length > MOST_COARSE || finest < FINER * own.length) return [];
    if (own.some(({ count }) => count < 3)) return [];
    const between = column.map((x) => Number(!own.some(({ low, high }) => low - 1e-9 <= x && x <= high + 1e-9)));
    return dot(between, weights) > 0.25 ? [{ input, levels: own.length }] : [];
  });
}

function levelsOf(column: Float64Array): { low: number; high: number; count: number }[] {
  const sorted = column.toSorted();
  const width = LEVEL_WIDTH * (sorted[sorted.length - 1] - sorted[0]);
  const levels: ReturnType<typeof levelsOf> = [];
  for (const value of sorted) {
    const last = levels.at(-1);
    if (last && value <= last.low + width) Object.assign(last, { high: value, count: last.count + 1 });
    else levels.push({ low: value, high: value, count: 1 });
  }
  return levels;
}
