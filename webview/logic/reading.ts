import type { Snapshot } from '../../src/insight/views';
import { countOf } from '../../src/messages/format-number';
import type { Result } from '../../src/verdict/result';
import { groupBy } from './ranking-groups';
import { bareName } from './units';

// How the table was read, in a few words.

/** A list of names is spelled out up to this many characters. */
const SHORT = 18;

function namesOr(names: string[], fallback: string, room = SHORT): string {
  return names.join(', ').length <= room ? names.join(', ') : fallback;
}

/** "x, y", or "8 inputs". */
export function inputsPhrase({ inputs }: Result['data']): string {
  return namesOr(inputs.map(bareName), countOf(inputs.length, 'input'));
}

/** What follows "over". */
export function regionPhrase({ result: { domain, data }, study }: Snapshot): string {
  switch (domain.kind) {
    case 'box':
      if (study.domain?.bounds) return 'your bounds';
      return data.inputs.length > 1 ? 'their box' : 'its range';
    case 'distributions':
      return 'your distributions';
    case 'file':
      return 'your sites';
    default:
      return 'the rows’ region';
  }
}

/** The rows that were used, every guess, and the columns that play no part. */
export function readingFacts({ result: { data } }: Snapshot): string[] {
  const { guessed, leftOut, rows } = data;
  const roles = [guessed.response && 'response', guessed.inputs && 'inputs'].filter(Boolean).join(' and ');
  const unused = [...groupBy(leftOut, ({ reason }) => reason)].map(([reason, columns]) => {
    const names = columns.map(({ name }) => name);
    return `${namesOr(names, countOf(names.length, 'column'), 30)} (${reason})`;
  });
  return [
    countOf(rows, 'row'),
    roles && `${roles} guessed`,
    unused.length > 0 && `left out: ${unused.join(', ')}`,
  ].filter((fact): fact is string => Boolean(fact));
}
