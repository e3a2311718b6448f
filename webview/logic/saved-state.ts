import { LIMITS } from '../../src/messages/limits';
import { MAX_PINS, type PinChoice } from './pins';
import { BY_RANK, COLUMNS, type Sort } from './ranking-groups';
import type { Quantity, SliceChoice } from './slices';
import type { ErrorScale } from './units';

/** In the order of the user's questions. */
export const TABS = [
  'overview',
  'error',
  'prediction',
  'matters',
  'profiler',
  'residuals',
  'test',
  'variogram',
  'next',
  'compare',
  'sensitivity',
] as const;
export type TabName = (typeof TABS)[number];

export const SETTINGS_PARTS = ['columns', 'region', 'checks', 'predictors'] as const;
export type SettingsPart = (typeof SETTINGS_PARTS)[number];

/** What a panel remembers while it is hidden or closed, and across a reload. */
export interface SavedState extends SliceChoice, PinChoice {
  version: 1;
  uri: string;
  tab: TabName;
  sort: Sort;
  expanded: string[];
  /** The ranking lists every kind of predictor, not only the leading ones. */
  tallRanking: boolean;
  /** Whether LOO, BLP, BLUP and the error against θ are shown. Until the user says, they are where there is room. */
  detailsOpen?: boolean;
  /** The verdict's later sentences, and all the warnings and notes, are unfolded. */
  verdictOpen: boolean;
  problemsOpen: boolean;
  errorScale: ErrorScale;
  /** The quantities that the user put on a log scale, and those taken off it. For any other, the map decides. */
  logScale: Quantity[];
  linearScale: Quantity[];
  compared: Quantity;
  suggestCount: number;
  /** The suggested runs serve every output, not only the one on screen. */
  suggestForAll: boolean;
  /** The error that each response should reach, as typed. */
  targets: [response: string, text: string][];
  settingsOpen: boolean;
  settingsPart: SettingsPart;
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
const isFlag = isOneOf(true, false);
const isQuantity = isOneOf('error', 'prediction');
const isPair: Check = (value) => Array.isArray(value) && isText(value[0]) && Number.isFinite(value[1]);
const isZoom: Check = (value) => isPair(value) && Number.isFinite((value as unknown[])[2]);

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
    tallRanking: read('tallRanking', isFlag, false),
    pins: read('pins', isListOf(isText, MAX_PINS), []),
    pinLabels: read('pinLabels', isListOf(isText, MAX_PINS), []),
    detailsOpen: read('detailsOpen', isFlag, undefined),
    verdictOpen: read('verdictOpen', isFlag, false),
    problemsOpen: read('problemsOpen', isFlag, false),
    errorScale: read('errorScale', isOneOf('typical', 'squared'), 'typical'),
    logScale: read('logScale', isListOf(isQuantity), []),
    linearScale: read('linearScale', isListOf(isQuantity), []),
    compared: read('compared', isQuantity, 'error'),
    axes: read('axes', isListOf(isText, 2), []),
    at: read('at', isListOf(isPair), []),
    zoom: read('zoom', isListOf(isZoom), []),
    suggestCount: read('suggestCount', isSuggestCount, 5),
    suggestForAll: read('suggestForAll', isFlag, false),
    targets: read('targets', isListOf(isListOf(isText, 2)), []),
    settingsOpen: read('settingsOpen', isFlag, false),
    settingsPart: read('settingsPart', isOneOf(...SETTINGS_PARTS), 'columns'),
    scroll: read('scroll', Number.isFinite, 0),
    rankingScroll: read('rankingScroll', Number.isFinite, 0),
  };
}

/** The list with `item` in it or out of it. */
export function withItem<Item>(list: readonly Item[], item: Item, present: boolean): Item[] {
  const others = list.filter((entry) => entry !== item);
  return present ? [...others, item] : others;
}
