import * as z from 'zod/mini';
import { KERNELS } from '../numerics/kernel-names';
import { LIMITS } from '../messages/limits';
import { domainSchema } from './domain-schema';
import { tableKeys } from './table-schema';
import { assumedSchema } from './assumed-schema';
import { gridSchema, predictorSchema } from './predictor-schema';
import { SEARCH_FAMILIES, STUDY_VERSION, type ModelSettings, type Study } from './types';
import { ESTIMATORS } from '../model/names';
import type { FormatEntry } from '../formats/format-entry';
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

type ModelKeys = { [Key in keyof ModelSettings]-?: z.ZodMiniOptional<z.ZodMiniType<NonNullable<ModelSettings[Key]>>> };

function modelKeys(): ModelKeys {
  return {
    search: optional(
      'Narrows the automatic search, which runs when no "predictors" are listed.',
      object({
        families: optional('The families to try.', list(choice(SEARCH_FAMILIES), 'families')),
        kernels: optional('The kriging kernels to try.', list(choice(KERNELS), 'kernels')),
        theta: optional('Replaces the automatic θ grid.', gridSchema(positive())),
        bend: optional('Whether to try bent inputs and a bent response. The default is true.', flag()),
        additive: optional('Whether to try an additive part beside the radial kernel. The default is true.', flag()),
      }),
    ),
    predictors: optional(
      'The predictors to rank. Lists and grids stand for every combination.',
      list(z.lazy(predictorSchema), 'predictors'),
    ),
    assumed: optional(
      'The Gaussian process that the estimators assume. The default is fitted to the data.',
      z.lazy(assumedSchema),
    ),
    rankBy: optional('The estimator that ranks. The default is "stable".', choice(ESTIMATORS)),
    shrinkage: optional('λ of the stable estimator; 0 gives BLUP.', nonNegative()),
  };
}

/** Built on demand, part by part, so that a run pays only for the keys that it uses. */
export function studySchema(): z.ZodMiniType<Study & { $schema?: string }> {
  return object({
    $schema: optional('Where an editor finds this schema. ISE Lens ignores it.', z.string('a text')),
    version: required('The version of the study format.', z.literal(STUDY_VERSION, String(STUDY_VERSION))),
    ...tableKeys(),
    join: optional('Files with more columns, row for row.', z.array(text('a path'), 'a list of paths')),
    format: optional('Settles what the reader would otherwise guess about the dataset.', z.lazy(formatSchema)),
    transform: optional('Columns to model as their natural logarithm.', byName(choice(['log', 'none']))),
    scaling: optional(
      'Scale each input to [0, 1] ("range"), all by one factor ("common"), or not at all ("none").',
      choice(['range', 'common', 'none']),
    ),
    domain: optional('Where the error is averaged. The default is the box around the rows.', z.lazy(domainSchema)),
    ...modelKeys(),
    byResponse: optional(
      "For an output by name: keys that replace the study's own while it is the response.",
      z.lazy(() => byName(object(modelKeys()))),
    ),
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
