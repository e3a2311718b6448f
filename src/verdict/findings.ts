import type { Dataset } from '../dataset/dataset';
import type { Design } from '../dataset/design';
import { leftOutCauses } from '../dataset/left-out';
import type { Domain } from '../domain/domain';
import type { Score } from '../selection/score';
import type { Selection } from '../selection/select';
import type { Review } from './review';

/** All that a verdict rests on. The design holds the rows that the scores are of. */
export interface Findings extends Selection, Review {
  dataset: Dataset;
  design: Design;
  domain: Domain;
}

/** The left-out columns that the winner's residuals follow, and all that might matter. */
export function leftOutSuspects(
  dataset: Dataset,
  { order }: Design,
  { residuals }: Score,
): ReturnType<typeof leftOutCauses> {
  const spare = dataset.spare
    .filter(({ name }) => name !== dataset.groups?.column)
    .map((column) => ({
      ...column,
      classes: Int32Array.from(order, (i) => column.classes[i]),
    }));
  return leftOutCauses({ spare }, residuals);
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
