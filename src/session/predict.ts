import { toUserScale, type Variable } from '../dataset/dataset';
import { scalePoints } from '../dataset/scaling';
import { openSideTable, rowsIn, writtenColumns, type WrittenColumn } from '../dataset/side-table';
import {
  errorUnitOf,
  inputColumns,
  predictionColumns,
  predictionCsv,
  unitColumns,
  type Predictions,
} from '../export/predictions';
import { splitUnit } from '../formats/cells/units';
import type { SourceFile } from '../formats/source';
import { countOf } from '../messages/format-number';
import { quoted } from '../messages/plain-text';
import { inputError, type Place, type Problem } from '../messages/problem';
import { pointAt, type Points } from '../numerics/points';
import { clamp, range } from '../numerics/vectors';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import { evaluateAt } from './maps';
import { problemsOfAll } from './responses';
import type { RunTask } from './tasks';

/**
 * `points` are held as a dataset holds its inputs. `placeOf` says where one came from, if that is a file.
 * Under a log transform the band is taken on the log scale, so it stays positive.
 */
export async function predictAt(
  analysis: Analysis,
  predictor: Ranked,
  points: Points,
  run: RunTask,
  placeOf?: (index: number) => Place,
): Promise<Predictions & { outside: number[] }> {
  const { dataset, design, domain } = analysis;
  const scaled = scalePoints(design.inputs, points);
  const { prediction: centre, squaredError } = await evaluateAt(analysis, predictor, scaled, run);
  const [least, most] = [dataset.limits?.[0] ?? -Infinity, dataset.limits?.[1] ?? Infinity];
  const [low, prediction, high] = [-2, 0, 2].map((errors) =>
    centre.map((value, i) =>
      clamp(toUserScale(dataset.response, value + errors * Math.sqrt(squaredError[i])), least, most),
    ),
  );
  const overflow = prediction.findIndex((value, i) => !Number.isFinite(value + squaredError[i]));
  if (overflow >= 0) {
    const row = placeOf ? 'This row' : `Row ${overflow + 1}`;
    const message = `${row} is so far outside the domain that its prediction overflows.`;
    throw inputError('outside-domain', message, placeOf?.(overflow));
  }
  const outside = range(points.count).filter((i) => !domain.contains(pointAt(scaled, i)));
  return { prediction, squaredError, low, high, outside };
}

type PredictRequest = { at: SourceFile; keepColumns?: boolean };

/** With `keepColumns`, the table is the file's own columns as written, and it says its units. */
async function predictColumns(
  analysis: Analysis,
  predictor: Ranked,
  { at: file, keepColumns }: PredictRequest,
  run: RunTask,
): Promise<{ before: WrittenColumn[]; own: WrittenColumn[]; count: number; problems: Problem[] }> {
  const { inputs, response } = analysis.dataset;
  const table = await openSideTable(file, inputs, { format: analysis.study.format, onBadRow: 'refuse' });
  const { count, values, lines, problems } = rowsIn(table, inputs, 'refuse');
  const points = { count, dimension: inputs.length, values };
  const placeOf = (index: number): Place => ({ file: file.name, line: lines[index] });
  const { outside, ...predictions } = await predictAt(analysis, predictor, points, run, placeOf);
  if (outside.length > 0) {
    const message = `${countOf(outside.length, 'row')} of ${count} ${outside.length === 1 ? 'lies' : 'lie'} outside the domain, starting here. Predictions there are extrapolations, and their errors are less certain.`;
    problems.push({ severity: 'warning', code: 'outside-domain', message, ...placeOf(outside[0]) });
  }
  return {
    before: keepColumns ? writtenColumns(table, inputs) : inputColumns(inputs, points),
    own: [...predictionColumns(predictions), ...(keepColumns ? unitColumns(response) : [])],
    count,
    problems: [...problems, ...unitsOf(response)],
  };
}

export async function predictFile(
  analysis: Analysis,
  predictor: Ranked,
  request: PredictRequest,
  run: RunTask,
): Promise<{ csv: string; problems: Problem[] }> {
  const { before, own, count, problems } = await predictColumns(analysis, predictor, request, run);
  return { csv: predictionCsv(before, own, count), problems };
}

/** Each response's winner, in columns such as `stress_prediction`. */
export async function predictFileForAll(
  analyses: Analysis[],
  request: PredictRequest,
  run: RunTask,
): Promise<{ csv: string; problems: Problem[] }> {
  const parts = await Promise.all(analyses.map((each) => predictColumns(each, each.selection.ranked[0], request, run)));
  const names = analyses.map(({ dataset }) => dataset.response.name);
  const bare = names.map((name) => splitUnit(name).bare);
  const prefixes = new Set(bare).size === bare.length ? bare : names;
  const own = parts.flatMap((part, t) => part.own.map(({ name, cell }) => ({ name: `${prefixes[t]}_${name}`, cell })));
  const problems = problemsOfAll(
    names,
    parts.map((part) => part.problems),
  );
  return { csv: predictionCsv(parts[0].before, own, parts[0].count), problems };
}

/** Programs find the columns by their names, so the names cannot hold the units. */
function unitsOf(response: Variable): Problem[] {
  const { name, unit, transform } = response;
  const values = `"prediction", "low" and "high" are in ${unit ?? `the units of ${quoted(name)}`}`;
  if (transform) {
    const message = `${values}, but "expectedSquaredError" is that of the natural logarithm.`;
    return [{ severity: 'warning', code: 'log-scale', message }];
  }
  const message = `${values}, and "expectedSquaredError" is in ${errorUnitOf(response)}.`;
  return unit ? [{ severity: 'info', code: 'units', message }] : [];
}
