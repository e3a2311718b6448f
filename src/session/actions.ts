import { countOf } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { inputError } from '../messages/problem';
import { asWritten, rounderOf } from '../dataset/digits';
import { scalePoints, scaleValue, unscaleValue } from '../dataset/scaling';
import type { ExportedModel } from '../export/model';
import { pointAt, pointsFrom, toRows } from '../numerics/points';
import { range } from '../numerics/vectors';
import type { Ranked } from '../selection/ranking';
import type { RunTask } from './tasks';
import type { Suggestion } from '../insight/views';
import type { Analysis } from './analysis';

const CANDIDATE_SITES = 2048;

export async function suggestRuns(
  analysis: Analysis,
  { row, score }: Ranked,
  count: number,
  run: RunTask,
): Promise<Suggestion> {
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.suggestions) {
    throw inputError(
      'count',
      `The count of runs must be a whole number from 1 to ${LIMITS.suggestions}, not ${count}.`,
    );
  }
  const { dataset, design, domain, selection } = analysis;
  const sites = domain.sample(CANDIDATE_SITES);
  const planned = scalePoints(design.inputs, pointsFrom(dataset.planned, design.inputs.length));
  const surprise = score.residuals.map((residual, i) => residual ** 2 / score.variances[i]);
  const { picks, gain } = await run('nextRuns', {
    rows: design.sample.rows,
    planned,
    assumed: selection.judging.assumed,
    surprise,
    sites,
    count,
  });
  if (picks.length < count)
    throw inputError(
      'count',
      `The domain has only ${countOf(picks.length, 'site')} left to choose from. Ask for fewer runs, or give it more sites.`,
    );
  return { predictorId: row.id, sites: picks.map((pick) => tidySite(analysis, pointAt(sites.points, pick))), gain };
}

/** In the user's units. A file's site is given as written; a generated one gets the table's digits. */
function tidySite({ dataset, design: { inputs }, domain, snapshot }: Analysis, site: Float64Array): number[] {
  const { bounds } = snapshot.result.domain;
  if (domain.kind === 'file')
    return inputs.map((input, j) => asWritten(unscaleValue(input, site[j]), input, bounds[j]));
  let point = [...site];
  return inputs.map((input, j) => {
    const value = rounderOf(dataset, j, bounds[j])(unscaleValue(input, point[j]));
    // What rounding takes from one share of a mixture goes to the later ones.
    point = domain.settle(point.with(j, scaleValue(input, value)), range(j + 1));
    return value;
  });
}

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
