import type { DatasetState } from '../../../webview/protocol';
import { describeProblem } from '../../messages/problem';

/** Why the ranking is missing or not up to date; nothing when it is. */
export function statusText({ status, snapshot, stale }: DatasetState): string | undefined {
  const older = snapshot && stale ? ' The ranking shown is out of date.' : '';
  switch (status.kind) {
    case 'running':
      return `${status.progress.message}: ${Math.round(100 * status.progress.fraction)}%.${older}`;
    case 'failed':
      return `${describeProblem(status.problems[0])}${older}`;
    case 'cancelled':
      return `Cancelled.${older || (snapshot ? ' The ranking shown is incomplete.' : '')}`;
    case 'done':
      return undefined;
  }
}
