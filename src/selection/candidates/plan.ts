import { countOf } from '../../messages/format-number';
import { LIMITS } from '../../messages/limits';
import { inputError } from '../../messages/problem';
import type { AssumedKernel } from '../../study/model-types';
import type { Candidate } from './candidate';
import type { ThetaGrid } from './theta-grid';

/** What is to be judged. */
export interface Plan {
  /** Chosen by the automatic search, not listed by the user. */
  automatic: boolean;
  candidates: Candidate[];
  grids: ThetaGrid[];
  /** For each optimal mixture, how many of the leading predictors it may draw on. */
  mixtures: number[];
  /** Whether to add the blend of the fits. */
  blends?: boolean;
}

export function requireFewEnough(count: number): void {
  if (count <= LIMITS.predictors) return;
  const message = `The study asks for ${countOf(count, 'predictor')}; the limit is ${countOf(LIMITS.predictors, 'predictor')}. Use fewer steps in its grids.`;
  throw inputError('too-many-predictors', message);
}

/** A study's list of one number for each input. */
export function requireOnePerInput<Values extends unknown[]>(
  key: string,
  values: Values,
  inputs: { name: string }[],
): Values {
  if (values.length === inputs.length) return values;
  const names = inputs.map(({ name }) => name).join(', ');
  throw inputError(
    'study',
    `A "${key}" in the study has ${countOf(values.length, 'number')}, but it needs one for each input: ${names}.`,
  );
}

/** Checks every list of a process that needs one number for each input. */
export function requireFitsInputs<Entry extends Pick<AssumedKernel, 'shape' | 'bends' | 'additive'>>(
  entry: Entry,
  inputs: { name: string }[],
): Entry {
  const { weights, shape } =
    typeof entry.additive === 'object' ? entry.additive : { weights: undefined, shape: undefined };
  const lists = { shape: entry.shape, bends: entry.bends, 'additive.weights': weights, 'additive.shape': shape };
  for (const [key, values] of Object.entries(lists)) if (Array.isArray(values)) requireOnePerInput(key, values, inputs);
  return entry;
}
