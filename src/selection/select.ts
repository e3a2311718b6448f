import type { Dataset } from '../dataset/dataset';
import type { Design } from '../dataset/design';
import type { Domain } from '../domain/domain';
import { DEFAULT_SHRINKAGE } from '../estimation/estimators';
import { inputError } from '../messages/problem';
import type { Estimator } from '../model/names';
import type { Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';
import { isNumericalError } from '../numerics/numerical-error';
import { keyedSites, type Sites } from '../numerics/sites';
import type { ExternalEntry } from '../study/model-types';
import type { StudySettings } from '../study/types';
import { assumedModelOf, resolveAssumed } from './assumed';
import type { Candidate } from './candidates/candidate';
import { listedPlan, listedSize } from './candidates/listed';
import type { Plan } from './candidates/plan';
import { searchPlan, searchSize } from './candidates/search';
import { holdContest, type ContestResult } from './contest';
import { scoreFlops } from './cost';
import { Fitter, MOST_FITTED_ROWS } from './fitter';
import { iterateAssumed } from './iteration';
import { ProgressMeter } from './progress';
import { rank, type Ranked } from './ranking';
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
  onPartial?(selection: Selection): void;
}

export interface Selection {
  judging: Judging;
  rankBy: Estimator;
  assumed: AssumedSummary;
  ranked: Ranked[];
  /** Predictors that the user asked for, and that could not be computed. */
  failures: ContestResult['failures'];
  /** Why iterating the assumed model was stopped, if it did not settle. */
  unsettled?: { cause: 'cycle' | 'limit'; rounds: number };
}

/** Fits what is left open, judges every predictor, and ranks them. */
export async function select(job: SelectionJob, hooks: SelectionHooks): Promise<Selection> {
  const { dataset, design, domain, settings } = job;
  const { rankBy = 'stable', shrinkage = DEFAULT_SHRINKAGE } = settings;
  const sites = keyedSites(domain.sites);
  const isAdaptive = settings.integration !== 'full' && sites.points.count > 2 * FEW_SITES;
  const probes = keyedSites(domain.sample(FEW_SITES));
  const { meter, run } = metered(job, hooks, isAdaptive ? probes : sites);

  meter.begin('Fitting ranges');
  const fitter = new Fitter(design, run);
  const [firstAssumed, plan] = await Promise.all([
    resolveAssumed(settings.assumed ?? {}, { design, sites, fitter, run }),
    planOf(job, fitter),
  ]);

  const judgeUnder = async (assumed: AssumedSummary): Promise<Selection> => {
    const judging: Judging = {
      sample: design.sample,
      assumed: assumedModelOf(assumed, design.frame),
      shrinkage,
      mapOf: rankBy === 'loo' ? 'stable' : rankBy,
    };
    const selectionOf = ({ standings, correction, failures }: ContestResult, jitter: number): Selection => ({
      judging,
      rankBy,
      assumed: { ...assumed, ...(jitter > 0 && { jitter }) },
      ranked: rank(standings, judging, rankBy, correction),
      // The search's own attempts may fail without a word.
      failures: failures.filter(({ candidate }) => !plan.automatic || job.custom.includes(candidate)),
    });
    const [jitter, outcome] = await Promise.all([
      run('assumedJitter', judging).catch(refuseAssumed),
      holdContest(
        plan,
        {
          judging,
          rankBy,
          sites,
          probes,
          isAdaptive,
          isCompared: plan.automatic,
          run,
          onScored: (count) => meter.scored(count),
        },
        fitter,
        {
          onStage: (stage) => meter.begin(stage),
          onEarlyResult: (early) => hooks.onPartial?.(selectionOf(early, 0)),
        },
      ),
    ]);
    requireStandings(outcome, dataset);
    return selectionOf(outcome, jitter);
  };

  const first = await judgeUnder(firstAssumed);
  const selection = settings.assumed?.iterate ? await iterateAssumed(first, judgeUnder) : first;
  if (job.test) await addTestErrors(selection, design, job.test, run);
  return selection;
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
  const rows = design.order.length;
  const predictors = settings.predictors ? listedSize(settings.predictors) : searchSize(settings.search ?? {}, rows);
  const refined = firstSites.points.count < domain.sites.points.count ? Math.min(predictors, 4) : 0;
  const oneFit = 20 * Math.min(rows, MOST_FITTED_ROWS) ** 3;
  const meter = new ProgressMeter(
    {
      rows,
      threads: hooks.threads,
      fitFlops: (settings.predictors ? 2 : 13) * oneFit,
      scoreFlops:
        predictors * scoreFlops(rows, firstSites.points.count) + refined * scoreFlops(rows, domain.sites.points.count),
    },
    (progress) => hooks.onProgress?.(progress),
  );
  const run: RunSelectionTask = async (name, input) => {
    const output = await hooks.run(name, input);
    if (name === 'fit' || name === 'refitInFolds') meter.advance(oneFit);
    return output;
  };
  return { meter, run };
}

function refuseAssumed(error: unknown): never {
  if (!isNumericalError(error)) throw error;
  throw inputError(
    'assumed-model',
    `The assumed model cannot be used because ${error.message}. Give it a larger θ or a nugget in "assumed".`,
  );
}

function requireStandings({ standings, failures }: ContestResult, { file }: Dataset): void {
  if (standings.length > 0) return;
  const cause =
    failures.length > 0
      ? `${failures[0].candidate.label} failed because ${failures[0].reason}`
      : 'None of those asked for suits this many rows';
  throw inputError('no-predictor', `No predictor could be computed. ${cause}. Add rows, or choose other predictors.`, {
    file,
  });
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
