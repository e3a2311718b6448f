import type { Roles } from '../../src/dataset/dataset';
import { LIMITS } from '../../src/messages/limits';
import type { DomainEntry } from '../../src/study/domain-types';
import type { SearchEntry, StudySettings } from '../../src/study/types';
import type { ValueGrid } from '../../src/study/model-types';
import type { Overrides } from '../protocol';

// Each control's change, as the keys to lay over the study. Null removes a key.

export interface RoleNames {
  inputs: string[];
  response: string;
}

/** The snapshot's study lags behind the controls while an estimate runs, and for good if it fails. */
export function effectiveSettings(study: StudySettings, overrides: Overrides): StudySettings {
  return Object.fromEntries(Object.entries({ ...study, ...overrides }).filter(([, value]) => value != null));
}

export function roleNames(settings: StudySettings, roles: Roles): RoleNames {
  return {
    inputs: settings.inputs ?? roles.inputs.map((input) => input.name),
    response: settings.response ?? roles.response.name,
  };
}

/** The old response is an output too, so it becomes an input only if no other is left. */
export function withResponse(settings: StudySettings, now: RoleNames, response: string): Overrides {
  const inputs = now.inputs.filter((name) => name !== response);
  return withRoles(settings, { response, inputs: inputs.length > 0 ? inputs : [now.response] });
}

/** Also removes what the study says about columns that no longer play a part. */
export function withRoles(settings: StudySettings, roles: RoleNames): Overrides {
  const { transform, domain } = settings;
  return {
    ...roles,
    ...(transform && { transform: only(transform, [...roles.inputs, roles.response]) ?? null }),
    ...(domain && {
      domain:
        compact({
          ...domain,
          bounds: only(domain.bounds, roles.inputs),
          distributions: only(domain.distributions, roles.inputs),
          hull: roles.inputs.length === 2 ? domain.hull : undefined,
        }) ?? null,
    }),
  };
}

export function isLog({ transform = {} }: StudySettings, name: string): boolean {
  return transform[name] === 'log';
}

export function withLog({ transform }: StudySettings, name: string, log: boolean): Overrides {
  return { transform: compact({ ...transform, [name]: log ? 'log' : undefined } as typeof transform & {}) ?? null };
}

export function withSearch({ search }: StudySettings, change: SearchEntry): Overrides {
  return { search: compact({ ...search, ...change }) ?? null };
}

export type DomainKind = 'rows' | 'bounds' | 'hull' | 'distributions' | 'file';

export function domainKind({ domain = {} }: StudySettings): DomainKind {
  return (['file', 'hull', 'distributions', 'bounds'] as const).find((key) => domain[key]) ?? 'rows';
}

/** Another kind of domain. The number of sites is kept, except for a file, which has its own. */
export function withDomain({ domain }: StudySettings, entry: DomainEntry): Overrides {
  const kept = entry.file ? { weight: domain?.weight } : { size: domain?.size };
  return { domain: compact({ ...kept, ...entry }) ?? null };
}

/** A number as typed, with a point or a comma; NaN for anything else. */
export function parseNumber(text: string): number {
  const trimmed = text.trim().replace('−', '-');
  // "1,000" could be one or a thousand.
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return NaN;
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(trimmed) ? Number(trimmed.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** The bounds, or what is wrong with them. */
export function parseBounds(texts: string[], log: boolean): [number, number] | string {
  const [low, high] = texts.map(parseNumber);
  if (!(low < high)) return 'Enter two numbers such as 0.5 and 1200, the lower one first.';
  return log && low <= 0 ? 'An input on a log scale needs bounds above 0.' : [low, high];
}

/** The grid, or undefined for the automatic one, or what is wrong with it. */
export function parseGrid(texts: string[], spacing: 'linear' | 'log'): ValueGrid | undefined | string {
  if (texts.every((text) => text.trim() === '')) return undefined;
  const [from, to, steps] = texts.map(parseNumber);
  if (!(from > 0 && to > from)) return 'Enter the lowest and the highest θ, both above 0.';
  if (!(Number.isInteger(steps) && steps >= 2 && steps <= LIMITS.predictors))
    return `Enter a whole number of steps, from 2 to ${LIMITS.predictors}.`;
  return { from, to, steps, spacing };
}

function only<Value>(record: Record<string, Value> = {}, names: string[]): Record<string, Value> | undefined {
  return compact(Object.fromEntries(Object.entries(record).filter(([name]) => names.includes(name))));
}

/** Without its undefined keys; undefined if none is left. */
function compact<Entry extends object>(entry: Entry): Entry | undefined {
  const kept = Object.entries(entry).filter(([, value]) => value !== undefined);
  return kept.length > 0 ? (Object.fromEntries(kept) as Entry) : undefined;
}
