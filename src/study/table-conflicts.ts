import { quoted } from '../messages/plain-text';
import { rangeConflicts, type Fault, type KeyPath } from './fault';
import type { Limits, TableSettings } from './table-types';

export function* tableConflicts(settings: TableSettings): Generator<Fault> {
  for (const key of ['inputs', 'responses', 'outputs'] as const) {
    const names = Array.isArray(settings[key]) ? settings[key] : [];
    for (const [index, name] of names.entries()) {
      if (names.indexOf(name) < index) yield { path: [key, index], message: `repeats ${quoted(name)}.` };
    }
  }
  const { limits = {}, kinds = {} } = settings;
  if (Array.isArray(limits)) yield* limitConflicts(limits, ['limits']);
  else for (const [name, pair] of Object.entries(limits)) yield* limitConflicts(pair, ['limits', name]);
  for (const kind of ['longitude', 'latitude']) {
    const [first, second] = Object.keys(kinds).filter((name) => kinds[name] === kind);
    if (second !== undefined)
      yield { path: ['kinds', second], message: `cannot be the ${kind}, since ${quoted(first)} is.` };
  }
}

function limitConflicts([low, high]: Limits, path: KeyPath): Generator<Fault> {
  return rangeConflicts(low ?? -Infinity, high ?? Infinity, path);
}
