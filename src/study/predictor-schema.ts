import * as z from 'zod/mini';
import { KERNELS } from '../numerics/kernel-names';
import { LIMITS, MINIMUM_ROWS } from '../messages/limits';
import type { AssumedKernel, ValueGrid, PredictorEntry } from './model-types';
import { TRENDS } from '../model/names';
import {
  choice,
  either,
  flag,
  list,
  nonNegative,
  object,
  optional,
  positive,
  required,
  tagged,
  text,
  whole,
} from './values';

const MOST_DEGREE = 50;
/** Beyond this, a bend's slope changes by a factor of over 20,000 and rounding takes over. */
const STRONGEST_BEND = 10;

function bendSchema(): z.ZodMiniNumber<number> {
  const error = `a number from ${-STRONGEST_BEND} to ${STRONGEST_BEND}`;
  return z.number(error).check(z.gte(-STRONGEST_BEND, error), z.lte(STRONGEST_BEND, error));
}

/** The keys that kriging and the assumed model share, beyond the plain kernel. */
export function enrichmentKeys(): {
  [Key in 'bends' | 'additive']: z.ZodMiniOptional<z.ZodMiniType<NonNullable<AssumedKernel[Key]>>>;
} {
  return {
    bends: optional(
      'How strongly each input is bent, or "fitted". Above 0 a bend is like a logarithm. The default is none.',
      either(list(bendSchema(), 'bends'), choice(['fitted'])),
    ),
    additive: optional(
      'A kernel on each input alone, added to the one on them all, or "fitted". The default is none.',
      either(
        object({
          weights: required(
            "Each input's variance, beside 1 for the kernel on them all.",
            list(nonNegative(), 'weights'),
          ),
          shape: required('A factor on θ for each input.', list(positive(), 'numbers above 0')),
        }),
        choice(['fitted']),
      ),
    ),
  };
}

export function gridSchema(value: z.ZodMiniNumber<number>): z.ZodMiniType<ValueGrid> {
  return either(
    value,
    list(value, 'such numbers'),
    object({
      from: required('The first value.', value),
      to: required('The last value.', value),
      steps: required('The number of values, both ends included.', whole(1, LIMITS.predictors)),
      spacing: optional(
        'Equal differences ("linear", the default) or equal ratios ("log").',
        choice(['linear', 'log']),
      ),
    }),
  );
}

export function predictorSchema(): z.ZodMiniType<PredictorEntry> {
  const family = <T extends string>(name: T, description: string): z.ZodMiniLiteral<T> =>
    required(description, z.literal(name));
  const shape = list(positive(), 'numbers above 0');
  const fitted = choice(['fitted']);
  const degree = whole(0, MOST_DEGREE);
  const splineKind = choice(['thin-plate', 'cubic']);
  const neighbours = whole(1, LIMITS.neighbours);
  const kriging = {
    kernel: optional(
      'One kernel or a list. The default is "matern52".',
      either(choice(KERNELS), list(choice(KERNELS), 'of them')),
    ),
    theta: optional(
      'The inverse range θ on scaled inputs: a value, a list, a grid or "fitted". The default is a grid around the fitted value.',
      either(gridSchema(positive()), fitted),
    ),
    shape: optional('A factor on θ for each input, or "fitted". The default is all ones.', either(shape, fitted)),
    trend: optional(
      'Simple ("none"), ordinary ("constant", the default) or universal ("linear") kriging.',
      choice(TRENDS),
    ),
    nugget: optional(
      'Noise as a share of the process variance: a value, a list, a grid or "fitted". The default is 0, or "fitted" with replicates.',
      either(gridSchema(nonNegative()), fitted),
    ),
    ...enrichmentKeys(),
    responseBend: optional(
      'How strongly the response is bent, or "fitted". Above 0 it is like a logarithm. The default is 0.',
      either(bendSchema(), fitted),
    ),
  };
  const simple = [
    object({
      family: family('kriging', 'Kriging: the mean of a Gaussian process.'),
      ...kriging,
      rows: optional(
        'Rest on at most this many well-spread rows, and estimate the error sparsely, as for a large table.',
        whole(MINIMUM_ROWS, LIMITS.denseRows),
      ),
    }),
    object({
      family: family('local-kriging', 'Kriging from the nearest rows alone, for a table of any size.'),
      ...kriging,
      neighbours: optional(
        'How many of the nearest distinct rows each prediction uses, or a list of such numbers. The default is 30.',
        either(neighbours, list(neighbours, 'such numbers')),
      ),
    }),
    object({
      family: family('polynomial', 'A least-squares polynomial.'),
      degree: optional(
        'The total degree, or a list of them. The default is 2.',
        either(degree, list(degree, 'such numbers')),
      ),
    }),
    object({
      family: family('bayesian-polynomial', 'A Legendre polynomial with a Gaussian prior on its coefficients.'),
      terms: optional(
        "How many terms of lowest total degree, or a list with each term's degree in every input.",
        either(
          whole(1, LIMITS.denseRows),
          list(list(degree, 'degrees'), 'terms').check(
            z.maxLength(LIMITS.denseRows, `a list of at most ${LIMITS.denseRows} terms`),
          ),
        ),
      ),
      priorVariance: optional(
        "A term's prior variance is the product over inputs of priorVariance · decay^−degree. The default is 1000.",
        positive(),
      ),
      decay: optional('How fast the prior variance falls with the degree. The default is 2.', positive()),
      noise: optional('The noise variance. The default is 0.1.', positive()),
    }),
    object({
      family: family('spline', 'A polyharmonic spline.'),
      kind: optional(
        'One kind or a list. The default is "thin-plate".',
        either(splineKind, list(splineKind, 'of them')),
      ),
      shape: optional('A factor on each scaled input. The default is all ones.', shape),
    }),
    object({
      family: family('idw', 'Inverse-distance weighting over all rows.'),
      power: optional(
        'The power of the distance, or a list of them. The default is 2.',
        either(positive(), list(positive(), 'such numbers')),
      ),
    }),
    object({ family: family('mean', 'The mean of the responses: the baseline to beat.') }),
  ] as const;
  return tagged('family', [
    ...simple,
    object({
      family: family('mixture', 'A mixture of predictors with fixed weights.'),
      components: required(
        'The predictors to mix. Each must stand for one predictor.',
        list(tagged('family', simple), 'predictors'),
      ),
      weights: optional(
        'One weight for each component; they are normalised. The default is equal weights.',
        list(nonNegative(), 'weights'),
      ),
      blend: optional(
        "Pool the components' own estimates, so that they may bend the response. The default is false.",
        flag(),
      ),
    }),
    object({
      family: family('optimal-mixture', 'The best non-negative mixture of the leading predictors of this list.'),
      leading: optional('How many predictors to mix. The default is 4.', whole(2, 50)),
    }),
    object({
      family: family('external', 'Your own linear predictor, given as two matrix files.'),
      name: optional('Its label in the ranking.', text('a name')),
      weights: required(
        "The file of W: a line for each row of the data, a column for each of the domain's sites.",
        text('a path'),
      ),
      residuals: required(
        'The file of the square matrix R, where the leave-one-out residuals are Rᵀy.',
        text('a path'),
      ),
    }),
  ]);
}
