import type { Dataset } from '../dataset/dataset';
import type { Design } from '../dataset/design';
import type { Domain } from '../domain/domain';
import type { Estimator } from '../model/names';
import type { Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';
import { keyedSites, type Sites } from '../numerics/sites';
import type { ExternalEntry } from '../study/model-types';
import type { StudySettings } from '../study/types';
import { resolveAssumed, searchAssumed } from './assumed';
import type { Candidate } from './candidates/candidate';
import { listedPlan, listedSize } from './candidates/listed';
import type { Plan } from './candidates/plan';
import { structuresOf } from './candidates/rich-fits';
import { plainSearch, searchPlan, searchSize } from './candidates/search';
import type { ContestResult } from './contest';
import { isLean, scoreFlops } from './cost';
import { Fitter, MOST_FITTED_ROWS } from './fitter';
import { iterateAssumed } from './iteration';
import { Judge } from './judge';
import { selectLarge } from './large/select';
import { isLarge } from './large/switch';
import { ProgressMeter } from './progress';
import type { Ranked } from './ranking';
import { FEW_SITES, meanSquaredError, type Judging } from './score';
import type { AssumedSummary, Progress } from './summaries';
import type { RunSelectionTask } from './tasks';

export interface SelectionJob {
  dataset: Dataset;
  design: Design;
  domain: Domain;
  settings: StudySettings;
  loadExternal(entry: ExternalEntry, id: string): Promise<Candidate>;
  /** The user's own predictors from the library, judged beside the study's. */
  custom: Candidate[];
  test?: Keyed<Sample>;
}

export interface SelectionHooks {
  run: RunSelectionTask;
  threads: number;
  onProgress?(progress: Progress): void;
  onPartial?: (selection: Selection) => void;
}

export interface Selection {
  judging: Judging;
  rankBy: Estimator;
  assumed: AssumedSummary;
  ranked: Ranked[];
  /** When whole groups of rows were left out: how many, and the column that names them if they were not found. */
  groups?: { count: number; column?: string };
  /** The predictors were chosen by the automatic search. */
  isSearched?: boolean;
  /** Predictors that the user asked for, and that could not be computed. */
  failures: ContestResult['failures'];
  /** On a large table: the rows whose residuals were taken. A score's vectors have a value for each of these. */
  judged?: Design;
  /** Why iterating the assumed model was stopped, if it did not settle. */
  unsettled?: { cause: 'cycle' | 'limit'; rounds: number };
}

/** Fits what is left open, judges every predictor, and ranks them. */
export async function select(job: SelectionJob, hooks: SelectionHooks): Promise<Selection> {
  const selection = await (isLarge(job) ? selectLarge : selectExactly)(job, hooks);
  if (job.test) await addTestErrors(selection, job.design, job.test, hooks.run);
  return selection;
}

async function selectExactly(job: SelectionJob, hooks: SelectionHooks): Promise<Selection> {
  const { design, domain, settings } = job;
  const sites = keyedSites(domain.sites);
  const isAdaptive = settings.integration !== 'full' && sites.points.count > 2 * FEW_SITES;
  const probes = keyedSites(domain.sample(FEW_SITES));
  const { meter, run } = metered(job, hooks, isAdaptive ? probes : sites);
  const fitter = new Fitter(design, run);
  const judge = new Judge(job, { sites, probes, isAdaptive, fitter, meter, run });
  const stated = (): Promise<AssumedSummary> => resolveAssumed(settings.assumed ?? {}, { design, sites, fitter, run });

  meter.begin('Fitting ranges');
  const { search = {}, predictors } = settings;
  if (!predictors && hooks.onPartial) {
    // It is only for show: all that it shares with the real contest is the fits.
    const plain = searchPlan(plainSearch(search, design), design, fitter);
    const early = await judge.inHeat(...(await Promise.all([plain, stated()])));
    if (early) hooks.onPartial(early);
  }
  const richest = predictors ? undefined : structuresOf(search, design).at(-1);
  const isAssumedOpen = Object.values(settings.assumed ?? {}).every((value) => value === undefined);
  const [assumed, plan] = await Promise.all([
    richest && isAssumedOpen ? searchAssumed(richest, fitter) : stated(),
    planOf(job, fitter),
  ]);
  const judgeUnder = (next: AssumedSummary): Promise<Selection> => judge.inContest(plan, next, hooks.onPartial);
  const first = await judgeUnder(assumed);
  return settings.assumed?.iterate ? iterateAssumed(first, judgeUnder) : first;
}

async function planOf(job: SelectionJob, fitter: Fitter): Promise<Plan> {
  const { settings, design, custom } = job;
  const plan = await (settings.predictors
    ? listedPlan(settings.predictors, { ...job, fitter })
    : searchPlan(settings.search ?? {}, design, fitter));
  return { ...plan, candidates: [...plan.candidates, ...custom] };
}

/** A forecast of the work, and a runner that counts the fits as they finish. */
function metered(
  { settings, design, domain }: SelectionJob,
  hooks: SelectionHooks,
  firstSites: Sites,
): { meter: ProgressMeter; run: RunSelectionTask } {
  const rows = design.size;
  const predictors = settings.predictors ? listedSize(settings.predictors) : searchSize(settings.search ?? {}, rows);
  const refined = firstSites.points.count < domain.sites.points.count ? Math.min(predictors, 4) : 0;
  const oneFit = 20 * Math.min(rows, MOST_FITTED_ROWS) ** 3;
  const meter = new ProgressMeter(
    {
      rows,
      threads: hooks.threads,
      fitFlops: (settings.predictors ? 2 : isLean(rows) ? 30 : 45) * oneFit,
      scoreFlops:
        predictors * scoreFlops(rows, firstSites.points.count) + refined * scoreFlops(rows, domain.sites.points.count),
    },
    (progress) => hooks.onProgress?.(progress),
  );
  const run: RunSelectionTask = async (name, input) => {
    const output = await hooks.run(name, input);
    if (name === 'fit' || name === 'optimism') meter.advance(oneFit);
    return output;
  };
  return { meter, run };
}

/** After the ranking is final, so that a test file cannot affect it. */
async function addTestErrors(
  { ranked }: Selection,
  { sample, limits }: Design,
  test: Keyed<Sample>,
  run: RunSelectionTask,
): Promise<void> {
  await Promise.all(
    ranked.map(async ({ row, candidate: { recipe, predict } }) => {
      if (predict) row.testMse = meanSquaredError(predict(test.rows), test.y);
      else if (recipe.family !== 'matrices') row.testMse = await run('testError', { sample, recipe, limits, test });
    }),
  );
}
