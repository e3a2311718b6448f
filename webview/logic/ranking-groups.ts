import { ESTIMATORS } from '../../src/study/types';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';

export const COLUMNS = ['rank', 'label', 'estimate', 'q2', 'testMse', ...ESTIMATORS] as const;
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
  /** For the first row of a group, how many others the group has. Absent on those others. */
  variants?: number;
  /** For the first row of a group, whether all the others are shown. */
  open?: boolean;
}

/** A first click on a column puts the best on top; a second reverses the order. */
export function nextSort(sort: Sort, column: Column): Sort {
  return { column, descending: sort.column === column ? !sort.descending : column === 'q2' };
}

/** Each group's first row in the given order, followed by the rest if the group is expanded, else by those to `keep`. */
export function tableRows(ranking: RankedPredictor[], sort: Sort, expanded: string[], keep: string[]): TableRow[] {
  const sorted = ranking
    .map((predictor, index) => ({ predictor, rank: index + 1 }))
    .sort((a, b) => (sort.descending ? -1 : 1) * compare(a, b, sort.column));
  const open = openGroups(ranking, expanded);
  return [...groupBy(sorted, (row) => row.predictor.group)].flatMap(([group, [first, ...others]]) => [
    { ...first, variants: others.length, open: open.has(group) },
    ...others.filter(({ predictor, rank }) => open.has(group) || rank === 1 || keep.includes(predictor.id)),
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
  if (column === 'label') return a.predictor.group.localeCompare(b.predictor.group, 'en', { numeric: true });
  return (a.predictor[column] ?? Number.MAX_VALUE) - (b.predictor[column] ?? Number.MAX_VALUE);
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
export function splitLabel({ label, group }: RankedPredictor): [string, string] {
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

/** The pins that name a predictor of this ranking. The others are kept, since an edit may bring them back. */
export function pinnedPredictors(ranking: RankedPredictor[], pins: string[]): RankedPredictor[] {
  return pins.flatMap((id) => ranking.find((predictor) => predictor.id === id) ?? []);
}

export const PIN_LETTERS = 'ABCD';
export const MAX_PINS = PIN_LETTERS.length;

/** When all are taken, a new pin replaces one that has left the ranking, or else the oldest. */
export function togglePin(ranking: RankedPredictor[], pins: string[], id: string): string[] {
  if (pins.includes(id)) return pins.filter((pin) => pin !== id);
  const live = pinnedPredictors(ranking, pins).map((predictor) => predictor.id);
  return [...(pins.length < MAX_PINS ? pins : live), id].slice(-MAX_PINS);
}

/** The winner and the best predictor of another kind, or failing that the runner-up. */
export function leadingPair([winner, ...others]: RankedPredictor[]): string[] {
  const rival = others.find((predictor) => predictor.group !== winner.group) ?? others[0];
  return rival ? [winner.id, rival.id] : [winner.id];
}

export interface ThetaPoint {
  theta: number;
  predictor: RankedPredictor;
}

/** The selected predictor's group by rising θ, or else the best group that has several values of θ. */
export function thetaCurve(ranking: RankedPredictor[], selected: RankedPredictor): ThetaPoint[] {
  const points = ranking.flatMap((row) =>
    row.predictor.family === 'kriging' ? { theta: row.predictor.theta, predictor: row } : [],
  );
  const curves = [...groupBy(points, (point) => point.predictor.group).values()].filter((curve) => curve.length > 1);
  const curve = curves.find(([first]) => first.predictor.group === selected.group) ?? curves[0] ?? [];
  return curve.sort((a, b) => a.theta - b.theta);
}
