import { ESTIMATORS } from '../../src/model/names';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';

export const COLUMNS = ['rank', 'label', 'estimate', 'share', 'q2', 'testMse', ...ESTIMATORS] as const;
export type Column = (typeof COLUMNS)[number];

export interface Sort {
  column: Column;
  descending: boolean;
}

export const BY_RANK: Sort = { column: 'rank', descending: false };

export interface TableRow {
  predictor: RankedPredictor;
  /** 1 for the winner, whatever the sorting. */
  rank: number;
  /** For the first row of a group, the group's place among the groups, counting from 1. */
  place?: number;
  /** For the first row of a group, how many others the group has. Absent on those others. */
  variants?: number;
  /** For the first row of a group, whether all the others are shown. */
  open?: boolean;
}

/** A first click on a column puts the best on top; a second reverses the order. */
export function nextSort(sort: Sort, column: Column): Sort {
  return { column, descending: sort.column === column ? !sort.descending : column === 'q2' };
}

/**
 * Each group's first row in the given order, followed by the rest if the group is expanded, else by those to `keep`.
 * Past the first `most` groups, only those with a row to keep are listed.
 */
export function tableRows(
  ranking: RankedPredictor[],
  sort: Sort,
  expanded: string[],
  keep: string[],
  most = Infinity,
): TableRow[] {
  const sorted = ranking
    .map((predictor, index) => ({ predictor, rank: index + 1 }))
    .sort((a, b) => (sort.descending ? -1 : 1) * compare(a, b, sort.column));
  const open = openGroups(ranking, expanded);
  const groups = [...new Set(ranking.map(({ group }) => group))];
  const isKept = ({ predictor, rank }: TableRow): boolean => rank === 1 || keep.includes(predictor.id);
  const listed = [...groupBy(sorted, (row) => row.predictor.group)].filter(
    ([, members], index) => index < most || members.some(isKept),
  );
  return listed.flatMap(([group, [first, ...others]]) => [
    { ...first, place: groups.indexOf(group) + 1, variants: others.length, open: open.has(group) },
    ...others.filter((row) => open.has(group) || isKept(row)),
  ]);
}

/** An open group is remembered by the id of a member, since its name may hold a fitted value that an edit moves. */
function openGroups(ranking: RankedPredictor[], expanded: string[]): Set<string> {
  return new Set(ranking.filter(({ id }) => expanded.includes(id)).map(({ group }) => group));
}

export function withGroup(ranking: RankedPredictor[], expanded: string[], group: string, open: boolean): string[] {
  const members = ranking.filter((predictor) => predictor.group === group).map(({ id }) => id);
  return [...expanded.filter((id) => !members.includes(id)), ...(open ? members.slice(0, 1) : [])];
}

function compare(a: TableRow, b: TableRow, column: Column): number {
  if (column === 'rank') return a.rank - b.rank;
  if (column === 'label') return a.predictor.label.localeCompare(b.predictor.label, 'en', { numeric: true });
  const key = column === 'share' ? 'estimate' : column;
  return (a.predictor[key] ?? Number.MAX_VALUE) - (b.predictor[key] ?? Number.MAX_VALUE);
}

/** Groups keep the order in which they first appear. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A label in two parts: the kind of predictor, and its settings, with those that vary in its group first. */
export function splitLabel({ label, details, group }: RankedPredictor): [string, string] {
  if (details) return [label, details];
  if (!label.startsWith(`${group}, `)) return [label, ''];
  const [kind, ...shared] = group.split(/, (?=nugget )/);
  return [kind, [label.slice(group.length + 2), ...shared].join(', ')];
}

/** The predictor with this id, or else the winner. */
export function selectedPredictor(ranking: RankedPredictor[], id: string | undefined): RankedPredictor {
  return ranking.find((predictor) => predictor.id === id) ?? ranking[0];
}

export function labelOf({ ranking }: Result, id: string): string {
  return ranking.find((predictor) => predictor.id === id)?.label ?? '';
}

export interface ThetaPoint {
  theta: number;
  predictor: RankedPredictor;
}

/** By rising θ: the selected predictor's group, or that of its heaviest member, or else the best with several values of θ. */
export function thetaCurve(ranking: RankedPredictor[], selected: RankedPredictor): ThetaPoint[] {
  const points = ranking.flatMap((row) =>
    row.predictor.family === 'kriging' ? { theta: row.predictor.theta, predictor: row } : [],
  );
  const curves = [...groupBy(points, (point) => point.predictor.group).values()].filter((curve) => curve.length > 1);
  const own = [selected, ...(selected.members ?? [])].flatMap(({ id }) =>
    curves.filter((curve) => curve.some(({ predictor }) => predictor.id === id)),
  );
  const curve = own[0] ?? curves[0] ?? [];
  return curve.sort((a, b) => a.theta - b.theta);
}
