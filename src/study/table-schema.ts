import * as z from 'zod/mini';
import { LIMITS } from '../messages/limits';
import { CENSORED_RULES, KINDS, type TableSettings } from './table-types';
import { byName, choice, either, list, optional, text } from './values';

type TableKeys = { [Key in keyof TableSettings]-?: z.ZodMiniOptional<z.ZodMiniType<NonNullable<TableSettings[Key]>>> };

export function tableKeys(): TableKeys {
  const name = text('a column name');
  const end = z.nullable(z.number('a number, or null for an open end'));
  const limits = z.tuple([end, end], 'a pair [low, high]');
  return {
    inputs: optional(
      'The input columns. The default is every column that varies, less identifiers and outputs.',
      list(name, 'column names').check(z.maxLength(LIMITS.inputs, `a list of at most ${LIMITS.inputs} inputs`)),
    ),
    response: optional('The column to predict. The default is the last output.', name),
    responses: optional(
      'The outputs to judge together, or "all".',
      either(list(name, 'column names'), choice(['all'])),
    ),
    outputs: optional(
      'All the columns that are results. No other is then guessed to be one.',
      z.array(name, 'a list of column names'),
    ),
    kinds: optional('The kind of some inputs. The others are guessed.', byName(choice(KINDS))),
    groups: optional(
      'The column that puts rows in groups that are left out together, such as boreholes; or "auto" to find them from how the rows lie; or "none".',
      text('a column name, "none" or "auto"'),
    ),
    limits: optional(
      '[low, high] that no prediction may pass, with null for an open end; or such a pair for each output.',
      either(limits, byName(limits)),
    ),
    keep: optional(
      'The rows that count, such as { "state": ["COMPLETE"] }, or "all". The default skips unfinished trials.',
      either(byName(list(z.string('a text'), 'texts')), choice(['all'])),
    ),
    censored: optional(
      'A cell such as <0.4 skips its row ("skip", the default), or is read as 0.4 ("limit") or as 0.2 ("half").',
      choice(CENSORED_RULES),
    ),
    repeats: optional(
      'Equal rows are separate measurements ("keep") or count once ("merge"). The default keeps them in noisy data.',
      choice(['keep', 'merge']),
    ),
    dateOrder: optional(
      'How a date such as 03/04/2024 is read. The default is guessed.',
      choice(['day-first', 'month-first']),
    ),
  };
}
