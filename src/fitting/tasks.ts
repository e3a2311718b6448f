import { settingCount } from '../model/replicates';
import type { Sample } from '../model/sample';
import { matrixBytes, task } from '../numerics/task';
import { fitModel } from './fit';
import { likelihood } from './likelihood';
import { optimismOf } from './optimism';
import { shorteningByCoverage, shorteningByLoo } from './range-rules';

const holding =
  (matrices: number) =>
  ({ sample }: { sample: Sample }): number =>
    matrixBytes(settingCount(sample.rows), matrices);

export const FITTING_TASKS = {
  fit: task(fitModel, holding(4)),
  likelihood: task(likelihood, holding(1)),
  optimism: task(optimismOf, holding(7)),
  shorteningByLoo: task(shorteningByLoo, holding(2)),
  shorteningByCoverage: task(shorteningByCoverage, holding(0)),
};
