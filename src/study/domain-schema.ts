import * as z from 'zod/mini';
import { LIMITS } from '../messages/limits';
import type { DomainEntry } from './domain-types';
import {
  anyNumber,
  byName,
  choice,
  flag,
  list,
  numberOrDate,
  object,
  optional,
  positive,
  required,
  tagged,
  text,
  whole,
} from './values';

export function domainSchema(): z.ZodMiniType<DomainEntry> {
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
      '[low, high] for some inputs, in your units or as dates such as "2024-03-31". The others span their rows.',
      byName(z.tuple([numberOrDate(), numberOrDate()], 'a pair [low, high]')),
    ),
    distributions: optional('An independent distribution for some inputs, in your units.', byName(distribution)),
    hull: optional('Use the convex hull of the rows (two inputs only).', flag()),
    region: optional(
      'The whole box, or the part of it that the rows occupy. By default the rows decide.',
      choice(['box', 'rows']),
    ),
    sum: optional(
      'The inputs of a mixture, which always add up to the same amount.',
      object({
        of: required('Their names.', list(text('a column name'), 'column names')),
        equals: required('What they add up to, such as 1 or 100.', anyNumber()),
      }),
    ),
    size: optional("The number of Sobol' points.", whole(1, LIMITS.siteRows)),
    file: optional("A table of sites, with the inputs' names as columns.", text('a path')),
    weight: optional('The column of "file" that holds the weights.', text('a column name')),
  });
}
