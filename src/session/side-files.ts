import { readColumns, type NumericRows } from '../dataset/side-table';
import { toModelScale, type Dataset, type Variable } from '../dataset/dataset';
import { inputError, type Problem } from '../messages/problem';
import type { ReadFile, SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';
import { listedDomain, type Domain } from '../domain/domain';
import { generatedDomain } from '../domain/generated';
import { scalePoints } from '../dataset/scaling';
import type { Points } from '../numerics/points';
import type { Design } from '../dataset/design';
import { keyedSample, type Sample } from '../model/sample';
import { shared, type Keyed } from '../numerics/keyed';
import type { WorkCache } from './work-cache';

/** What is needed to read the files that a study names. */
export interface FileContext {
  dataset: Dataset;
  design: Design;
  study: StudySettings;
  readFile: ReadFile;
  cache: WorkCache;
}

/** A file's inputs, scaled, and one more of its columns if `extra` names one. */
async function readSites(
  file: SourceFile,
  extra: Variable | undefined,
  onBadRow: 'skip' | 'refuse',
  context: FileContext,
): Promise<NumericRows & { points: Points; last: Float64Array }> {
  const { dataset, design, study, cache } = context;
  const variables = extra ? [...dataset.inputs, extra] : dataset.inputs;
  const options = { format: study.format, censored: study.censored, onBadRow };
  const table = await cache.reading(file, [variables, options], () => readColumns(file, variables, options));
  const { count, values } = table;
  const dimension = dataset.inputs.length;
  const inputs = extra ? values.filter((_, at) => at % variables.length < dimension) : values;
  const last = extra ? values.filter((_, at) => at % variables.length === dimension) : new Float64Array(count).fill(1);
  return { ...table, points: scalePoints(design.inputs, { count, dimension, values: inputs }), last };
}

/** `rows` are the scaled rows that the region is to hold. */
export async function loadDomain(context: FileContext, rows: Points): Promise<{ domain: Domain; problems: Problem[] }> {
  const { dataset, design, study, readFile } = context;
  const { domain: entry = {} } = study;
  if (entry.file === undefined) {
    // A study that lists its predictors gives the numbers that it always gave.
    const guesses = study.predictors ? {} : { mayGuess: true, latitude: dataset.geographic?.latitude };
    return { domain: generatedDomain(entry, design.inputs, rows, guesses), problems: [] };
  }

  const file = await readFile(entry.file);
  const {
    points,
    last: weights,
    lines,
    problems,
  } = await readSites(file, entry.weight === undefined ? undefined : { name: entry.weight }, 'skip', context);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0)
    throw inputError('domain', `A site's weight cannot be negative, and this one is ${weights[negative]}.`, {
      file: file.name,
      line: lines[negative],
    });
  if (!weights.some((weight) => weight > 0))
    throw inputError('domain', 'No site has a weight above 0, so there is nothing to average over.', {
      file: file.name,
    });
  return { domain: listedDomain(points, weights, design.inputs), problems };
}

/** The runs of a test file, and the line of each. */
export interface TestFile {
  sample: Keyed<Sample>;
  lines: Int32Array;
}

export async function loadTest(context: FileContext): Promise<{ test?: TestFile; problems: Problem[] }> {
  const { dataset, study, readFile } = context;
  if (study.test === undefined) return { problems: [] };
  const { points, last, lines, problems } = await readSites(
    await readFile(study.test),
    dataset.response,
    'skip',
    context,
  );
  const y = shared(last.map((value) => toModelScale(dataset.response, value)));
  return { test: { sample: keyedSample({ rows: { ...points, values: shared(points.values) }, y }), lines }, problems };
}
