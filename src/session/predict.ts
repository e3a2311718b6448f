import { toUserScale, type Variable } from '../dataset/dataset';
import { scalePoints } from '../dataset/scaling';
import { openSideTable, rowsIn, writtenColumns } from '../dataset/side-table';
import { errorUnitOf, inputColumns, predictionCsv, unitColumns, type Predictions } from '../export/predictions';
import type { SourceFile } from '../formats/source';
import { countOf } from '../messages/format-number';
import { quoted } from '../messages/plain-text';
import { inputError, type Place, type Problem } from '../messages/problem';
import { pointAt, type Points } from '../numerics/points';
import { clamp, range } from '../numerics/vectors';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import { evaluateAt } from './maps';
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

/** With `keepColumns`, the table is the file's own columns as written, and it says its units. */
export async function predictFile(
  analysis: Analysis,
  predictor: Ranked,
  { at: file, keepColumns }: { at: SourceFile; keepColumns?: boolean },
  run: RunTask,
): Promise<{ csv: string; problems: Problem[] }> {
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
  const csv = keepColumns
    ? predictionCsv(writtenColumns(table, inputs), predictions, unitColumns(response))
    : predictionCsv(inputColumns(inputs, points), predictions);
  return { csv, problems: [...problems, ...unitsOf(response)] };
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
