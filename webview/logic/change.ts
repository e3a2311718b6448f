import { countOf } from '../../src/messages/format-number';
import type { HistoryPoint } from '../protocol';
import { type ErrorUnits, wholePercent } from './units';

export interface Change {
  direction: 'down' | 'up' | 'same';
  movement: string;
  newWinner?: string;
}

/** What the last edit did to the estimate; nothing before the first edit. */
export function lastChange(history: HistoryPoint[], units: ErrorUnits): Change | undefined {
  if (history.length < 2) return undefined;
  const [before, after] = history.slice(-2);
  const same = units.number(before.estimate) === units.number(after.estimate);
  const direction = same ? 'same' : after.estimate < before.estimate ? 'down' : 'up';
  const added = after.rows - before.rows;
  const cause = added
    ? `With ${countOf(Math.abs(added), 'row')} ${added > 0 ? 'more' : 'fewer'}`
    : 'After the last change';
  const ratio = units.value(after.estimate) / units.value(before.estimate);
  const amount = ratio < 2 ? ` by ${wholePercent(Math.abs(ratio - 1))},` : '';
  const moved = same
    ? 'stayed at'
    : `${direction === 'down' ? 'fell' : 'rose'}${amount} from ${units.number(before.estimate)} to`;
  return {
    direction,
    movement: `${cause}, the ${units.name.toLowerCase()} ${moved} ${units.amount(after.estimate)}.`,
    newWinner: before.winnerLabel === after.winnerLabel ? undefined : 'Another predictor is now the best.',
  };
}
