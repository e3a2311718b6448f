import { LIMITS } from '../../messages/limits';
import { settingsOf } from '../../model/replicates';
import type { SelectionJob } from '../select';

/** An exact estimate costs the cube of the distinct rows. The search's take about half a minute at this many. */
const MOST_SEARCHED_EXACTLY = 2000;

/** Whether the estimates are to be sparse. Predictors that a study lists keep exact ones for as long as memory allows. */
export function isLarge({ design, settings: { predictors, search }, custom }: SelectionJob): boolean {
  const { count } = design.sample.rows;
  if (predictors?.some((entry) => entry.family === 'kriging' && entry.rows) || count > LIMITS.denseRows) return true;
  const hasSparseForm = predictors
    ? predictors.some(({ family }) => family === 'local-kriging')
    : (search?.families?.includes('kriging') ?? true);
  return hasSparseForm && custom.length === 0 && settingsOf(design.sample.rows).counts.length > MOST_SEARCHED_EXACTLY;
}
