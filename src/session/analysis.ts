import { splitUnit } from '../formats/cells/units';
import { toModelScale, type Dataset } from '../dataset/dataset';
import { loadDataset } from '../dataset/load';
import { InputError, type Problem } from '../messages/problem';
import type { ReadFile } from '../formats/source';
import { parseStudy } from '../study/parse';
import type { Study } from '../study/types';
import type { Domain } from '../domain/domain';
import { longitudeFactor, unscaleValue } from '../dataset/scaling';
import { designOf, type Design } from '../dataset/design';
import type { Result } from '../verdict/result';
import type { Progress } from '../selection/summaries';
import { select, type Selection } from '../selection/select';
import type { RunTask } from '../selection/tasks';
import type { Snapshot } from '../insight/views';
import type { CustomPredictor } from './custom-predictor';
import { checksumOf, type WorkCache } from './work-cache';
import { customCandidate, loadExternal } from './own-predictors';
import type { EstimateRequest } from './queries';
import { loadDomain, loadTest } from './side-files';

/** A finished estimate, with all that later questions about it need. */
export interface Analysis {
  study: Study;
  dataset: Dataset;
  design: Design;
  domain: Domain;
  selection: Selection;
  snapshot: Snapshot;
}

export interface Services {
  run: RunTask;
  threads: number;
  cache: WorkCache;
  readFile: ReadFile;
  custom?: CustomPredictor[];
  onProgress?(progress: Progress): void;
  onPartial?(snapshot: Snapshot): void;
}

/** Files → dataset → ranking. The editor, the command line and the library all come through here. */
export async function analyse(request: EstimateRequest, services: Services): Promise<Analysis> {
  const { readFile, cache, onPartial } = services;
  services.onProgress?.({ fraction: 0, message: 'Reading the data' });
  const study = parseStudy(request.study, request.overrides);
  const dataset = await loadDataset(request.data, study, readFile);
  try {
    const design = designOf(dataset, study.scaling);
    const context = { dataset, design, study, readFile, cache };
    const { domain, problems: domainProblems } = await loadDomain(context);
    const { test, problems: testProblems } = await loadTest(context);
    const known = { study, dataset, design, domain };
    const readerProblems = [...dataset.problems, ...domainProblems, ...testProblems];
    const checksum = checksumOf(request.data);
    const snapshot = (selection: Selection, final: boolean): Snapshot =>
      snapshotOf({ ...known, selection }, readerProblems, checksum, final);

    const custom = (services.custom ?? []).map((predictor, index) =>
      customCandidate(predictor, index, domain, context),
    );
    const selection = await select(
      {
        ...known,
        settings: study,
        test,
        custom,
        loadExternal: (entry, id) => loadExternal(entry, id, domain, context),
      },
      { ...services, onPartial: onPartial && ((early) => onPartial(snapshot(early, false))) },
    );
    return { ...known, selection, snapshot: snapshot(selection, true) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // What is refused after the data was read, and names no other file, is a setting of the study.
    const [cause, ...others] = error.problems;
    throw new InputError([
      { ...cause, file: cause.file ?? (request.study ?? request.data).name },
      ...others,
      ...dataset.problems,
    ]);
  }
}

function snapshotOf(
  { study, dataset, design, domain, selection }: Omit<Analysis, 'snapshot'>,
  readerProblems: Problem[],
  checksum: string,
  final: boolean,
): Snapshot {
  const { file, inputs, response, outputs, guessed, leftOut, x, y, places, planned } = dataset;
  const { numericColumns, columns, guesses } = dataset;
  const bounds = domain.bounds.map(
    (ends, j) => ends.map((end) => Number(unscaleValue(design.inputs[j], end).toPrecision(15))) as [number, number],
  );
  const result: Result = {
    version: 1,
    verdict: selection.verdict,
    data: { file, rows: y.length, checksum, inputs, response, outputs, guessed, leftOut },
    domain: { kind: domain.kind, sites: domain.sites.points.count, bounds },
    rankBy: selection.rankBy,
    assumed: selection.assumed,
    ranking: selection.ranked.map(({ row }) => row),
    problems: [...selection.problems, ...readerProblems],
  };
  const rows = { x, y: y.map((value) => toModelScale(response, value)), lines: places.map(({ line }) => line) };
  return {
    result,
    final,
    study,
    rows,
    planned,
    numericColumns,
    columns,
    guesses,
    aspect: aspectOf(dataset, study, bounds),
  };
}

const EASTING = /^(?:x(?:loc|_?coord)?|east(?:ing)?)$/i;
const NORTHING = /^(?:y(?:loc|_?coord)?|north(?:ing)?)$/i;

/** Map coordinates are drawn to scale. */
function aspectOf(dataset: Dataset, { scaling }: Study, bounds: [number, number][]): Snapshot['aspect'] {
  const { geographic, inputs } = dataset;
  if (geographic) return { x: geographic.longitude, y: geographic.latitude, ratio: longitudeFactor(dataset) };
  if (inputs.length !== 2 || inputs.some(({ transform }) => transform)) return undefined;
  const [x, y] = [EASTING, NORTHING].map((axis) => inputs.findIndex(({ name }) => axis.test(splitUnit(name).bare)));
  const spans = bounds.map(([low, high]) => high - low);
  const areAlike = inputs[0].unit === inputs[1].unit && Math.max(...spans) < 4 * Math.min(...spans);
  if (x >= 0 && y >= 0 && areAlike) return { x, y, ratio: 1 };
  return scaling === 'common' ? { x: 0, y: 1, ratio: 1 } : undefined;
}
