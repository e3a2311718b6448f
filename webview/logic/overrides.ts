import { findName } from '../../src/formats/names';
import type { DomainEntry } from '../../src/study/domain-types';
import type { Kind, Limits } from '../../src/study/table-types';
import { MODEL_KEYS, type SearchEntry, type StudySettings } from '../../src/study/types';
import type { Overrides } from '../protocol';

// Each control's change, as the keys to lay over the study. Null removes a key.

/**
 * The snapshot's study lags behind the controls while an estimate runs, and for good if it fails.
 * A study may name a column without its unit; here each has the name that it has in `columns`.
 */
export function effectiveSettings(study: StudySettings, overrides: Overrides, columns: string[]): StudySettings {
  const laid: StudySettings = Object.fromEntries(
    Object.entries({ ...study, ...overrides }).filter(([, value]) => value != null),
  );
  const full = (name: string): string => columns[findName(columns, name)] ?? name;
  const keyed = <Value>(record?: Record<string, Value>): Record<string, Value> | undefined =>
    record && Object.fromEntries(Object.entries(record).map(([name, value]) => [full(name), value]));
  const { response, responses, groups, limits, domain } = laid;
  return {
    ...laid,
    inputs: laid.inputs?.map(full),
    outputs: laid.outputs?.map(full),
    response: response && full(response),
    responses: Array.isArray(responses) ? responses.map(full) : responses,
    groups: groups === undefined || groups === 'none' || groups === 'auto' ? groups : full(groups),
    transform: keyed(laid.transform),
    kinds: keyed(laid.kinds),
    byResponse: keyed(laid.byResponse),
    limits: Array.isArray(limits) ? limits : keyed(limits),
    domain:
      domain &&
      compact({
        ...domain,
        bounds: keyed(domain.bounds),
        sum: domain.sum && { ...domain.sum, of: domain.sum.of.map(full) },
      }),
  };
}

/** A column may be called "constructor". */
export function entryOf<Value>(record: Record<string, Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

function withEntry<Value>(
  record: Record<string, Value> | undefined,
  name: string,
  value?: Value,
): Record<string, Value> | null {
  return compact({ ...record, [name]: value } as Record<string, Value>) ?? null;
}

export function withLog({ transform }: StudySettings, name: string, log: boolean): Overrides {
  return { transform: withEntry(transform, name, log ? 'log' : undefined) };
}

/** Only a plain number keeps its logarithm. */
export function withKind(settings: StudySettings, name: string, kind: Kind): Overrides {
  const losesLog = !canBeLogged(kind) && entryOf(settings.transform, name) === 'log';
  return { kinds: withEntry(settings.kinds, name, kind), ...(losesLog && withLog(settings, name, false)) };
}

export function canBeLogged(kind: Kind | undefined): boolean {
  return kind === 'continuous' || kind === 'integer' || kind === 'levels';
}

export function limitsOf({ limits }: StudySettings, response: string): Limits | undefined {
  return Array.isArray(limits) ? limits : entryOf(limits, response);
}

export function withLimits({ limits }: StudySettings, response: string, pair: Limits | undefined): Overrides {
  return { limits: withEntry(Array.isArray(limits) ? {} : limits, response, pair) };
}

export function withSearch({ search }: StudySettings, change: SearchEntry): Overrides {
  return { search: compact({ ...search, ...change }) ?? null };
}

/** The same change, with the keys that say how a response is modelled made that response's own. */
export function forResponse(shared: StudySettings, response: string, change: Overrides): Overrides {
  const keys = MODEL_KEYS.filter((key) => key in change);
  if (keys.length === 0) return change;
  const rest = { ...change };
  const own = { ...entryOf(shared.byResponse, response) };
  for (const key of keys) {
    Object.assign(own, { [key]: change[key] ?? undefined });
    delete rest[key];
    // An empty search of its own keeps the study's search or list from showing through.
    if (change[key] === null && shared[key] && (key === 'search' || key === 'predictors')) own.search ??= {};
  }
  return { ...rest, byResponse: withEntry(shared.byResponse, response, compact(own)) };
}

/** How the study settles the region. With `auto` it leaves that to the rows. */
export type RegionChoice = 'auto' | 'box' | 'rows' | 'sum' | 'bounds' | 'hull' | 'distributions' | 'file';

export function regionChoice({ domain = {} }: StudySettings): RegionChoice {
  const stated = (['file', 'hull', 'distributions', 'sum', 'bounds'] as const).find((key) => domain[key]);
  return stated ?? domain.region ?? 'auto';
}

/** Another kind of domain. The number of sites is kept, except for a file, which has its own. */
export function withDomain({ domain }: StudySettings, entry: DomainEntry): Overrides {
  const kept = entry.file ? { weight: domain?.weight } : { size: domain?.size };
  return { domain: compact({ ...kept, ...entry }) ?? null };
}

/** Without its undefined keys; undefined if none is left. */
function compact<Entry extends object>(entry: Entry): Entry | undefined {
  const kept = Object.entries(entry).filter(([, value]) => value !== undefined);
  return kept.length > 0 ? (Object.fromEntries(kept) as Entry) : undefined;
}
