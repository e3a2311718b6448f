import { heaviestProcess } from '../estimation/assumed-model';
import type { Keyed } from '../numerics/keyed';
import type { Sites } from '../numerics/sites';
import type { Judging } from './score';
import type { SelectionJob } from './select';
import type { RunSelectionTask } from './tasks';

/** Each row's group: from the table's column, or else found if the study leaves that open. */
export async function groupsFor(
  { dataset: { groups }, design, settings }: SelectionJob,
  { sample, assumed }: Judging,
  sites: Keyed<Sites>,
  run: RunSelectionTask,
): Promise<number[] | undefined> {
  if (groups) return design.order.map((row) => groups.of[row]);
  // A study that lists its predictors gets the paper's estimators as they are, unless it asks.
  const isOpen = settings.groups === 'auto' || (settings.groups === undefined && !settings.predictors);
  return isOpen ? run('findGroups', { sample, process: heaviestProcess(assumed), sites }) : undefined;
}
