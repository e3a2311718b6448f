import * as z from 'zod/mini';
import { TRENDS } from '../model/names';
import { KERNELS } from '../numerics/kernel-names';
import type { AssumedEntry } from './model-types';
import { enrichmentKeys } from './predictor-schema';
import { choice, either, flag, list, nonNegative, object, optional, positive } from './values';

export function assumedSchema(): z.ZodMiniType<AssumedEntry> {
  const kernel = {
    kernel: optional("The assumed process's kernel.", choice(KERNELS)),
    theta: optional(
      'The inverse range θ, or the rule that chooses it.',
      either(positive(), choice(['loo', 'likelihood', 'coverage'])),
    ),
    shape: optional(
      'A factor on θ for each input, or "fitted".',
      either(list(positive(), 'numbers above 0'), choice(['fitted'])),
    ),
    nugget: optional(
      'Noise as a share of the process variance, or "fitted".',
      either(nonNegative(), choice(['fitted'])),
    ),
    ...enrichmentKeys(),
  };
  const part = object({
    ...kernel,
    weight: optional("This kernel's weight. Give one to all, or to none and let the data decide.", nonNegative()),
    variance: optional(
      'With a "weight": the variance of its process beside the others\'. The default is 1.',
      positive(),
    ),
  });
  return object({
    ...kernel,
    trend: optional("The assumed process's mean.", choice(TRENDS)),
    mixture: optional(
      'Several kernels, whose moments are mixed.',
      list(part, 'kernels').check(z.maxLength(50, 'a list of at most 50 kernels')),
    ),
    iterate: optional('Let the winning kriging model become the next assumed model, until the choice settles.', flag()),
  });
}
