import { LIMITS } from '../../messages/limits';
import { settingCount } from '../../model/replicates';
import type { SelectionJob } from '../select';

/** An exact estimate costs the cube of the distinct settings. The search's take about half a minute at this many. */
const MOST_SEARCHED_EXACTLY = 2000;

/** Whether the estimates are to be sparse. Predictors that a study lists keep exact ones for as long as memory allows. */
export function isLarge({
  dataset: { groups },
  design,
  settings: { predictors, search },
  custom,
}: SelectionJob): boolean {
  // Replicates in different groups are left out apart, so they do not collapse.
  const size = groups
    ? settingCount(
        design.sample.rows,
        design.order.map((row) => groups.of[row]),
      )
    : design.size;
  if (predictors?.some((entry) => entry.family === 'kriging' && entry.rows) || size > LIMITS.denseRows) return true;
  const hasSparseForm = predictors
    ? predictors.some(({ family }) => family === 'local-kriging')
    : (search?.families?.includes('kriging') ?? true);
  return hasSparseForm && custom.length === 0 && size > MOST_SEARCHED_EXACTLY;
}
