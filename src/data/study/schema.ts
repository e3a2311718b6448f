import * as z from 'zod/mini';
import { KERNELS } from '../../numerics/kernel-names';
import { LIMITS } from '../limits';
import { quotedList } from '../plain-text';
import {
  ESTIMATORS,
  SEARCH_FAMILIES,
  STUDY_VERSION,
  TRENDS,
  type AssumedEntry,
  type DomainEntry,
  type FormatEntry,
  type Grid,
  type PredictorEntry,
  type Study,
} from './types';
import {
  anyNumber,
  byName,
  choice,
  either,
  flag,
  list,
  nonNegative,
  object,
  optional,
  positive,
  required,
  text,
  whole,
} from './values';

const MOST_DEGREE = 50;

function gridSchema(value: z.ZodMiniNumber<number>): z.ZodMiniType<Grid> {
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

/** Objects told apart by the value of `key`. */
function tagged<const T extends readonly [z.ZodMiniObject, ...z.ZodMiniObject[]]>(
  key: string,
  options: T,
): z.ZodMiniDiscriminatedUnion<T> {
  const tags = (): string =>
    quotedList(
      options.flatMap((option) => [...(option.shape[key]._zod.values ?? [])].map(String)),
      'or',
    );
  return z.discriminatedUnion(key, options, {
    error: (issue) => (issue.code === 'invalid_union' ? tags() : `an object with a "${key}"`),
  });
}

function predictorSchema(): z.ZodMiniType<PredictorEntry> {
  const family = <T extends string>(name: T, description: string): z.ZodMiniLiteral<T> =>
    required(description, z.literal(name));
  const shape = list(positive(), 'numbers above 0');
  const fitted = choice(['fitted']);
  const degree = whole(0, MOST_DEGREE);
  const splineKind = choice(['thin-plate', 'cubic']);
  const simple = [
    object({
      family: family('kriging', 'Kriging: the mean of a Gaussian process.'),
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
    }),
    object({
      family: family('polynomial', 'A least-squares polynomial.'),
      degree: optional('The total degree, or a list of them.', either(degree, list(degree, 'such numbers'))),
    }),
    object({
      family: family('bayesian-polynomial', 'A Legendre polynomial with a Gaussian prior on its coefficients.'),
      terms: optional(
        "How many terms of lowest total degree, or a list with each term's degree in every input.",
        either(
          whole(1, LIMITS.rows),
          list(list(degree, 'degrees'), 'terms').check(
            z.maxLength(LIMITS.rows, `a list of at most ${LIMITS.rows} terms`),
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
      kind: optional('One kind or a list.', either(splineKind, list(splineKind, 'of them'))),
      shape: optional('A factor on each scaled input. The default is all ones.', shape),
    }),
    object({
      family: family('idw', 'Inverse-distance weighting over all rows.'),
      power: optional(
        'The power of the distance, or a list of them.',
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

function assumedSchema(): z.ZodMiniType<AssumedEntry> {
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
  };
  const part = object({
    ...kernel,
    weight: optional("This kernel's weight. Give one to all, or to none and let the data decide.", nonNegative()),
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

function domainSchema(): z.ZodMiniType<DomainEntry> {
  const type = <const T extends readonly string[]>(...names: T): ReturnType<typeof choice<T>> =>
    required('The kind of distribution.', choice(names));
  const distribution = tagged('type', [
    object({
      type: type('uniform', 'log-uniform'),
      low: required('The lowest value.', anyNumber()),
      high: required('The highest value.', anyNumber()),
    }),
    object({
      type: type('normal'),
      mean: required('The mean.', anyNumber()),
      sd: required('The standard deviation.', positive()),
    }),
    object({
      type: type('log-normal'),
      logMean: required('The mean of the natural logarithm.', anyNumber()),
      logSd: required('The standard deviation of the natural logarithm.', positive()),
    }),
  ]);
  return object({
    bounds: optional(
      '[low, high] for some inputs, in your units. The others span their rows.',
      byName(z.tuple([anyNumber(), anyNumber()], 'a pair [low, high]')),
    ),
    distributions: optional('An independent distribution for some inputs, in your units.', byName(distribution)),
    hull: optional('Use the convex hull of the rows (two inputs only).', flag()),
    size: optional("The number of Sobol' points.", whole(1, LIMITS.siteRows)),
    file: optional("A table of sites, with the inputs' names as columns.", text('a path')),
    weight: optional('The column of "file" that holds the weights.', text('a column name')),
  });
}

function formatSchema(): z.ZodMiniType<FormatEntry> {
  const separator = 'one character that is no part of a number or a quote, or "whitespace"';
  return object({
    separator: optional(
      'One character, such as ";" or "\\t", or "whitespace".',
      z.string(separator).check(z.regex(/^([^0-9A-Za-z"\r\n.+-]|whitespace)$/, separator)),
    ),
    decimal: optional(
      'The decimal mark. It settles whether 1,234 is about one or about a thousand.',
      choice(['.', ',']),
    ),
    encoding: optional('The text encoding, such as "windows-1250" or "shift_jis".', text('the name of an encoding')),
    headerRow: optional("The header's line, counting from 1; 0 when there is none.", whole(0, LIMITS.siteRows)),
    missing: optional(
      'More cells that mean "no value", such as -999.',
      z.array(either(z.string('a text'), anyNumber()), 'a list of texts and numbers'),
    ),
    sheet: optional("A workbook's sheet, by name or counting from 1.", either(text('a name'), whole(1, 10_000))),
  });
}

/** Built on demand, so that a run with no study does not pay for it. */
export function studySchema(): z.ZodMiniType<Study & { $schema?: string }> {
  const name = text('a column name');
  return object({
    $schema: optional('Where an editor finds this schema. ISE Lens ignores it.', z.string('a text')),
    version: required('The version of the study format.', z.literal(STUDY_VERSION, String(STUDY_VERSION))),
    inputs: optional(
      'The input columns. The default is every other numeric column, less identifiers, constants and outputs.',
      list(name, 'column names').check(z.maxLength(LIMITS.inputs, `a list of at most ${LIMITS.inputs} inputs`)),
    ),
    response: optional('The column to predict. The default is the last numeric one that varies.', name),
    join: optional('Files with more columns, row for row.', z.array(text('a path'), 'a list of paths')),
    format: optional('Settles what the reader would otherwise guess about the dataset.', formatSchema()),
    transform: optional('Columns to model as their natural logarithm.', byName(choice(['log', 'none']))),
    scaling: optional(
      'Scale each input to [0, 1] ("range"), all by one factor ("common"), or not at all ("none").',
      choice(['range', 'common', 'none']),
    ),
    domain: optional('Where the error is averaged. The default is the box around the rows.', domainSchema()),
    search: optional(
      'Narrows the automatic search, which runs when no "predictors" are listed.',
      object({
        families: optional('The families to try.', list(choice(SEARCH_FAMILIES), 'families')),
        kernels: optional('The kriging kernels to try.', list(choice(KERNELS), 'kernels')),
        theta: optional('Replaces the automatic θ grid.', gridSchema(positive())),
      }),
    ),
    predictors: optional(
      'The predictors to rank. Lists and grids stand for every combination.',
      list(predictorSchema(), 'predictors'),
    ),
    assumed: optional(
      'The Gaussian process that the estimators assume. The default is fitted to the data.',
      assumedSchema(),
    ),
    rankBy: optional('The estimator that ranks. The default is "stable".', choice(ESTIMATORS)),
    shrinkage: optional('λ of the stable estimator; 0 gives BLUP.', nonNegative()),
    integration: optional(
      '"adaptive" (the default) spends sites on the predictors that could win; "full" scores all on every site.',
      choice(['adaptive', 'full']),
    ),
    test: optional(
      "A table of held-out runs. It adds each predictor's measured error and never affects the ranking.",
      text('a path'),
    ),
  });
}
