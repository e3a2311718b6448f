import type { Dataset } from '../dataset/dataset';
import { InputError } from '../messages/problem';
import type { ReadFile } from '../formats/source';
import { loadStudy } from '../study/load';
import type { Study } from '../study/types';
import type { Domain } from '../domain/domain';
import { strayInputs } from '../domain/strays';
import { reviewDesign, rowsWithout, type Review } from '../verdict/review';
import { designOf, type Design } from '../dataset/design';
import type { Progress } from '../selection/summaries';
import { select, type Selection } from '../selection/select';
import type { RunTask } from './tasks';
import type { Snapshot } from '../insight/views';
import type { CustomPredictor } from './custom-predictor';
import { checksumOf, type WorkCache } from './work-cache';
import { customCandidate, loadExternal } from './own-predictors';
import { loadForResponse, readingOnce } from './own-settings';
import type { EstimateRequest } from './queries';
import { snapshotOf } from './snapshot';
import { loadDomain, loadTest, type TestFile } from './side-files';

/** A finished estimate, with all that later questions about it need. */
export interface Analysis {
  study: Study;
  dataset: Dataset;
  design: Design;
  domain: Domain;
  review: Review;
  test?: TestFile;
  selection: Selection;
  snapshot: Snapshot;
  /** What it was made from, so that the table's other outputs can be judged in the same way. */
  origin: { request: EstimateRequest } & Pick<Services, 'readFile' | 'cache' | 'threads' | 'custom'>;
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
  const { cache, threads, onPartial } = services;
  const readFile = readingOnce(services.readFile);
  const origin = { request, readFile, cache, threads, custom: services.custom };
  services.onProgress?.({ fraction: 0, message: 'Reading the data' });
  const written = await loadStudy(request.study, request.overrides);
  const { study, dataset } = await loadForResponse(request, written, readFile);
  services.onProgress?.({ fraction: 0, message: 'Finding the region' });
  try {
    const design = designOf(dataset, study.scaling);
    const context = { dataset, design, study, readFile, cache };
    const strays = strayInputs(design.inputs, design.sample.rows);
    const { domain, problems: domainProblems } = await loadDomain(
      context,
      rowsWithout(design, study.predictors ? [] : strays),
    );
    const { test, problems: testProblems } = await loadTest(context);
    const known = { study, dataset, design, domain, review: reviewDesign(design, domain, strays), test, origin };
    const readerProblems = [...dataset.problems, ...domainProblems, ...testProblems];
    const circumstances = {
      readerProblems,
      checksum: checksumOf(request.data),
    };
    const snapshot = (selection: Selection, final: boolean): Snapshot => ({
      ...snapshotOf({ ...known, selection }, circumstances, final),
      study: written,
    });

    const custom = (services.custom ?? []).map((predictor, index) =>
      customCandidate(predictor, index, domain, context),
    );
    const selection = await select(
      {
        ...known,
        settings: isJudgedAtRows(known) ? { rankBy: 'loo', ...study } : study,
        test: test?.sample,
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

/** The error at new points like the rows is what leave-one-out measures, unless a row leaves its twins behind. */
function isJudgedAtRows({ domain, dataset }: Pick<Analysis, 'domain' | 'dataset'>): boolean {
  return domain.kind === 'like-rows' && !dataset.hasReplicates && !dataset.groups;
}
