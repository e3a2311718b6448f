import { readColumns } from '../dataset/side-table';
import { toUserScale } from '../dataset/dataset';
import { countOf } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { inputError, type Problem } from '../messages/problem';
import type { SourceFile } from '../formats/source';
import { scalePoints, unscaleValue } from '../dataset/scaling';
import type { ExportedModel } from '../export/model';
import { predictionCsv } from '../export/tables';
import { pointAt, pointsFrom, toRows, type Points } from '../numerics/points';
import { clamp, range } from '../numerics/vectors';
import type { Ranked } from '../selection/ranking';
import type { RunTask } from './tasks';
import type { Suggestion } from '../insight/views';
import type { Analysis } from './analysis';
import { evaluateAt } from './maps';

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

/** In the user's units. A file's site is given as written; a generated one is rounded to a 10,000th of the domain. */
function tidySite({ design, domain, snapshot }: Analysis, site: Float64Array): number[] {
  return design.inputs.map((input, j) => {
    const value = unscaleValue(input, site[j]);
    const [low, high] = snapshot.result.domain.bounds[j];
    const step = (domain.kind === 'file' ? 1e-12 : 1e-4) * (input.transform ? value : high - low);
    const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 1;
    return clamp(digits > 0 ? Number(value.toPrecision(Math.min(digits, 15))) : 0, low, high);
  });
}

/** `points` are in the user's units, and so are the predictions. Under a log transform, the errors are the logarithm's. */
export async function predictAt(
  analysis: Analysis,
  predictor: Ranked,
  points: Points,
  run: RunTask,
): Promise<{ prediction: Float64Array; squaredError: Float64Array; outside: number[] }> {
  const { dataset, design, domain } = analysis;
  const scaled = scalePoints(design.inputs, points);
  const { prediction, squaredError } = await evaluateAt(analysis, predictor, scaled, run);
  const outside = range(points.count).filter((i) => !domain.contains(pointAt(scaled, i)));
  return { prediction: prediction.map((value) => toUserScale(dataset.response, value)), squaredError, outside };
}

export async function predictFile(
  analysis: Analysis,
  predictor: Ranked,
  file: SourceFile,
  run: RunTask,
): Promise<{ csv: string; problems: Problem[] }> {
  const { inputs, response } = analysis.dataset;
  const { count, values, lines, problems } = await readColumns(file, inputs, {
    format: analysis.study.format,
    onBadRow: 'refuse',
  });
  const points = { count, dimension: inputs.length, values };
  const { prediction, squaredError, outside } = await predictAt(analysis, predictor, points, run);
  const overflow = prediction.findIndex((value, i) => !Number.isFinite(value + squaredError[i]));
  if (overflow >= 0)
    throw inputError('outside-domain', 'This row is so far outside the domain that its prediction overflows.', {
      file: file.name,
      line: lines[overflow],
    });
  if (outside.length > 0) {
    const message = `${countOf(outside.length, 'row')} of ${count} ${outside.length === 1 ? 'lies' : 'lie'} outside the domain, starting here. Predictions there are extrapolations, and their errors are less certain.`;
    problems.push({ severity: 'warning', code: 'outside-domain', message, file: file.name, line: lines[outside[0]] });
  }
  if (response.transform) {
    problems.push({
      severity: 'warning',
      code: 'log-scale',
      message: `"prediction" is in the units of ${response.name}, but "expectedSquaredError" is that of its natural logarithm.`,
    });
  }
  return { csv: predictionCsv(inputs, points, prediction, squaredError), problems };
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
