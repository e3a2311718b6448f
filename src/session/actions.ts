import type { ExportedModel } from '../export/model';
import { toRows } from '../numerics/points';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import type { RunTask } from './tasks';

export async function modelOf(
  { dataset, design }: Analysis,
  { row, candidate: { recipe } }: Ranked,
  run: RunTask,
): Promise<ExportedModel> {
  const formula = await run('formula', { sample: design.sample, recipe, limits: design.limits });
  return {
    label: row.label,
    dataFile: dataset.file,
    inputs: design.inputs,
    response: dataset.response,
    rmse: row.rmse,
    rows: toRows(design.sample.rows),
    formula,
  };
}
