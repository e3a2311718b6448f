import { LIMITS } from '../../src/messages/limits';
import { BY_RANK, COLUMNS, MAX_PINS, type Sort } from './ranking-groups';
import type { Quantity, SliceChoice } from './slices';
import type { ErrorScale } from './units';

export const TABS = ['error', 'prediction', 'compare', 'residuals', 'sensitivity', 'next'] as const;
export type TabName = (typeof TABS)[number];

/** What a panel remembers while it is hidden and across a reload. */
export interface SavedState extends SliceChoice {
  version: 1;
  uri: string;
  tab: TabName;
  sort: Sort;
  expanded: string[];
  /** In a narrow column the ranking is kept short, so that the map is in view, unless this is set. */
  tallRanking: boolean;
  pins: string[];
  errorScale: ErrorScale;
  /** The quantities that are drawn on a log scale. */
  logScale: Quantity[];
  compared: Quantity;
  suggestCount: number;
  settingsOpen: boolean;
  scroll: number;
  rankingScroll: number;
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isOneOf =
  (...choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);
const isListOf =
  (check: Check, most = Infinity): Check =>
  (value) =>
    Array.isArray(value) && value.length <= most && value.every(check);
const isQuantity = isOneOf('error', 'prediction');
const isPair: Check = (value) => Array.isArray(value) && isText(value[0]) && Number.isFinite(value[1]);

export function isSuggestCount(value: unknown): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= LIMITS.suggestions;
}

/** The state saved for this dataset. Whatever is missing, malformed or from another version takes its default. */
export function restoreState(saved: unknown, uri: string): SavedState {
  const stored: Record<string, unknown> = Object(saved);
  const usable = stored.version === 1 && stored.uri === uri;
  const read = <Key extends keyof SavedState>(key: Key, check: Check, fallback: SavedState[Key]): SavedState[Key] =>
    usable && check(stored[key]) ? (stored[key] as SavedState[Key]) : fallback;
  return {
    version: 1,
    uri,
    tab: read('tab', isOneOf(...TABS), 'error'),
    sort: read('sort', (sort) => COLUMNS.includes(Object(sort).column), BY_RANK),
    expanded: read('expanded', isListOf(isText), []),
    tallRanking: read('tallRanking', isOneOf(true, false), false),
    pins: read('pins', isListOf(isText, MAX_PINS), []),
    errorScale: read('errorScale', isOneOf('typical', 'squared'), 'typical'),
    logScale: read('logScale', isListOf(isQuantity), []),
    compared: read('compared', isQuantity, 'error'),
    axes: read('axes', isListOf(isText, 2), []),
    at: read('at', isListOf(isPair), []),
    suggestCount: read('suggestCount', isSuggestCount, 5),
    settingsOpen: read('settingsOpen', isOneOf(true, false), false),
    scroll: read('scroll', Number.isFinite, 0),
    rankingScroll: read('rankingScroll', Number.isFinite, 0),
  };
}

/** The list with `item` in it or out of it. */
export function withItem<Item>(list: readonly Item[], item: Item, present: boolean): Item[] {
  const others = list.filter((entry) => entry !== item);
  return present ? [...others, item] : others;
}
