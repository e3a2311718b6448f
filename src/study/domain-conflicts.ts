import type { DomainEntry } from './domain-types';
import { rangeConflicts, type Fault } from './fault';

export function* domainConflicts(domain: DomainEntry): Generator<Fault> {
  const excluded = {
    file: ['bounds', 'distributions', 'hull', 'region', 'sum', 'size'],
    hull: ['bounds', 'distributions', 'region', 'sum'],
  } as const;
  for (const key of ['file', 'hull'] as const) {
    for (const other of domain[key] ? excluded[key] : []) {
      if (domain[other]) yield { path: ['domain', other], message: `cannot go with "${key}". Remove one of them.` };
    }
  }
  if (domain.sum?.of.length === 1) yield { path: ['domain', 'sum', 'of'], message: 'must name two inputs or more.' };
  if (domain.weight && !domain.file) yield { path: ['domain', 'weight'], message: 'needs a "file" of sites.' };
  for (const [name, [low, high]] of Object.entries(domain.bounds ?? {})) {
    yield* rangeConflicts(low, high, ['domain', 'bounds', name]);
  }
  for (const [name, distribution] of Object.entries(domain.distributions ?? {})) {
    const path = ['domain', 'distributions', name];
    if (Object.hasOwn(domain.bounds ?? {}, name)) yield { path, message: 'also has "bounds". Remove one of them.' };
    if ('low' in distribution) yield* rangeConflicts(distribution.low, distribution.high, path);
    if (distribution.type === 'log-uniform' && distribution.low <= 0) {
      yield { path: [...path, 'low'], message: 'must be above 0 in a log-uniform distribution.' };
    }
  }
}
