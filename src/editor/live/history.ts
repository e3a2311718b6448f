import type { HistoryPoint } from '../../../webview/protocol';
import type { Result } from '../../verdict/result';

const LONGEST = 200;

/** Estimates of different responses, or on different scales, cannot share a chart. */
function comparable({ data: a }: Result, { data: b }: Result): boolean {
  return a.response.name === b.response.name && a.response.transform === b.response.transform;
}

/** The history once `result` has followed `previous`. A run that changed nothing adds no point. */
export function extendHistory(history: HistoryPoint[], previous: Result | undefined, result: Result): HistoryPoint[] {
  // A blind design's figure is only part of its error, so the runs that cure it would seem to make things worse.
  if (result.trust === 'blind') return [];
  const { estimate, interval, id, label } = result.ranking[0];
  const point = { estimate, interval, winnerId: id, winnerLabel: label, rows: result.data.rows };
  if (!previous || !comparable(previous, result)) return [point];
  const repeats =
    previous.data.checksum === result.data.checksum && JSON.stringify(history.at(-1)) === JSON.stringify(point);
  return repeats ? history : [...history, point].slice(-LONGEST);
}
