import { countOf } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { domainConflicts } from './domain-conflicts';
import type { Fault, KeyPath } from './fault';
import { tableConflicts } from './table-conflicts';
import type { ModelSettings, Study } from './types';
import { isKriging, type AssumedKernel, type ValueGrid, type PredictorEntry } from './model-types';

/** Faults between keys that are each valid alone. */
export function* conflictsIn(study: Study): Generator<Fault> {
  yield* tableConflicts(study);
  if (study.format?.encoding && !isEncoding(study.format.encoding)) {
    const message = 'is not a known encoding. Use a name such as "utf-8", "windows-1252" or "shift_jis".';
    yield { path: ['format', 'encoding'], message };
  }
  yield* domainConflicts(study.domain ?? {});
  yield* modelConflicts(study);
  for (const [name, own] of Object.entries(study.byResponse ?? {}))
    for (const { path, message } of modelConflicts(own)) yield { path: ['byResponse', name, ...path], message };
}

function* modelConflicts(study: ModelSettings): Generator<Fault> {
  const { predictors = [], assumed } = study;
  yield* gridConflicts(study.search?.theta, ['search', 'theta']);
  for (const [index, entry] of predictors.entries()) yield* predictorConflicts(entry, ['predictors', index]);

  yield* countConflicts(
    predictors.reduce((sum, entry) => sum + predictorCount(entry), 0),
    ['predictors'],
  );
  yield* countConflicts(valueCount(study.search?.theta) * valueCount(study.search?.kernels), ['search']);

  yield* additiveConflicts(assumed ?? {}, ['assumed']);
  for (const [index, part] of (assumed?.mixture ?? []).entries()) {
    const path = ['assumed', 'mixture', index];
    yield* additiveConflicts(part, path);
    if (part.variance !== undefined && part.weight === undefined)
      yield { path: [...path, 'variance'], message: 'needs a "weight" beside it.' };
  }
  const weights = assumed?.mixture?.flatMap((part) => part.weight ?? []) ?? [];
  if (weights.length > 0 && weights.length !== assumed?.mixture?.length) {
    yield { path: ['assumed', 'mixture'], message: 'must give a "weight" to every kernel, or to none.' };
  } else yield* weightConflicts(weights, ['assumed', 'mixture']);
}

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

function* gridConflicts(grid: ValueGrid | 'fitted' | undefined, path: KeyPath): Generator<Fault> {
  if (typeof grid !== 'object' || Array.isArray(grid)) return;
  if (grid.steps > 1 && grid.from >= grid.to) {
    yield { path, message: `must have "from" below "to", not ${grid.from} and ${grid.to}.` };
  }
  if (grid.spacing === 'log' && grid.from === 0) {
    yield { path: [...path, 'from'], message: 'must be above 0 with "log" spacing.' };
  }
}

function* countConflicts(count: number, path: KeyPath): Generator<Fault> {
  if (count <= LIMITS.predictors) return;
  const limit = countOf(LIMITS.predictors, 'predictor');
  yield { path, message: `stands for ${countOf(count, 'predictor')}; the limit is ${limit}. Use fewer steps.` };
}

function* weightConflicts(weights: number[], path: KeyPath): Generator<Fault> {
  if (weights.length > 0 && weights.every((weight) => weight === 0)) yield { path, message: 'needs a weight above 0.' };
}

function* additiveConflicts(
  { shape, additive }: Pick<AssumedKernel, 'shape' | 'additive'>,
  path: KeyPath,
): Generator<Fault> {
  if (shape === 'fitted' && typeof additive === 'object')
    yield { path: [...path, 'additive'], message: 'must be "fitted" too when "shape" is.' };
}

function* predictorConflicts(entry: PredictorEntry, path: KeyPath): Generator<Fault> {
  if (isKriging(entry)) {
    yield* gridConflicts(entry.theta, [...path, 'theta']);
    yield* gridConflicts(entry.nugget, [...path, 'nugget']);
    yield* additiveConflicts(entry, path);
  }
  if (entry.family !== 'mixture') return;
  for (const [index, component] of entry.components.entries()) {
    if (isKriging(component)) yield* additiveConflicts(component, [...path, 'components', index]);
    if (component.family === 'kriging' && component.rows)
      yield { path: [...path, 'components', index, 'rows'], message: 'cannot be used in a mixture.' };
    if (isKriging(component) && component.responseBend && !entry.blend) {
      yield { path: [...path, 'components', index, 'responseBend'], message: 'needs "blend": true in its mixture.' };
    }
    if (predictorCount(component) > 1) {
      yield { path: [...path, 'components', index], message: 'must stand for one predictor: give one value a key.' };
    }
  }
  if (entry.weights && entry.weights.length !== entry.components.length) {
    const message = `has ${countOf(entry.weights.length, 'weight')} for ${countOf(entry.components.length, 'component')}.`;
    yield { path: [...path, 'weights'], message };
  }
  yield* weightConflicts(entry.weights ?? [], [...path, 'weights']);
}

function valueCount(value: ValueGrid | string | string[] | undefined): number {
  if (Array.isArray(value)) return value.length;
  return typeof value === 'object' ? value.steps : 1;
}

/** A key left to its default counts once. */
function predictorCount(entry: PredictorEntry): number {
  switch (entry.family) {
    case 'kriging':
      return valueCount(entry.kernel) * valueCount(entry.theta) * valueCount(entry.nugget);
    case 'local-kriging':
      return predictorCount({ ...entry, family: 'kriging' }) * valueCount(entry.neighbours);
    case 'polynomial':
      return valueCount(entry.degree);
    case 'spline':
      return valueCount(entry.kind);
    case 'idw':
      return valueCount(entry.power);
    default:
      return 1;
  }
}
