import type { Dataset } from '../dataset/dataset';
import { inputError, type Problem } from '../messages/problem';
import type { Estimator, ExternalEntry, StudySettings } from '../study/types';
import type { Domain } from '../domain/domain';
import type { Sites } from '../numerics/sites';
import { layoutOf, type Layout } from '../domain/layout';
import { singleProcess, type AssumedModel } from '../estimation/assumed-model';
import { DEFAULT_SHRINKAGE } from '../estimation/estimators';
import { isNumericalError } from '../numerics/numerical-error';
import { resolveAssumed, summariseAssumed } from './assumed';
import type { Candidate } from './candidates/candidate';
import { listedPlan, listedSize } from './candidates/listed';
import type { Plan } from './candidates/plan';
import { searchPlan, searchSize } from './candidates/search';
import { holdContest, type ContestResult } from './contest';
import { scoreFlops } from './cost';
import type { Design } from '../dataset/design';
import { keyedSites } from '../numerics/sites';
import type { Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';
import { Fitter, MOST_FITTED_ROWS } from '../fitting/fitter';
import { ProgressMeter } from './progress';
import { rank, type Ranked } from './ranking';
import type { AssumedSummary } from './summaries';
import type { Progress } from './summaries';
import { FEW_SITES, meanSquaredError, type Judging } from './score';
import type { RunTask } from './tasks';
import { verdictOf } from '../verdict/sentences';
import { warningsOf } from '../verdict/warnings';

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
  run: RunTask;
  threads: number;
  onProgress?(progress: Progress): void;
  onPartial?(selection: Selection): void;
}

export interface Selection {
  judging: Judging;
  rankBy: Estimator;
  assumed: AssumedSummary;
  ranked: Ranked[];
  verdict: string[];
  problems: Problem[];
}

const MOST_ITERATIONS = 8;

/** Fits what is left open, judges every predictor, and ranks them. */
export async function select(job: SelectionJob, hooks: SelectionHooks): Promise<Selection> {
  const { dataset, design, domain, settings } = job;
  const { rankBy = 'stable', shrinkage = DEFAULT_SHRINKAGE } = settings;
  const sites = keyedSites(domain.sites);
  const isAdaptive = settings.integration !== 'full' && sites.points.count > 2 * FEW_SITES;
  const screeningSites = isAdaptive ? keyedSites(domain.sample(FEW_SITES)) : undefined;
  const { meter, run } = metered(job, hooks, screeningSites ?? sites);

  meter.begin('Fitting ranges');
  const fitter = new Fitter(design, run);
  const pending = Promise.all([
    resolveAssumed(settings.assumed ?? {}, { design, sites, fitter, run }),
    planOf(job, fitter),
  ]);
  const [firstAssumed, plan] = await pending;
  let knownLayout: Layout | undefined;
  const layout = (): Layout => (knownLayout ??= layoutOf(design.sample.rows, domain));

  const judgeUnder = async (model: AssumedModel): Promise<Selection> => {
    const judging: Judging = {
      sample: design.sample,
      assumed: model,
      shrinkage,
      mapOf: rankBy === 'loo' ? 'stable' : rankBy,
    };
    const selectionOf = ({ standings, correction }: ContestResult, jitter: number): Selection => {
      const ranked = rank(standings, judging, rankBy, correction);
      return {
        judging,
        rankBy,
        assumed: summariseAssumed(model, jitter),
        ranked,
        verdict: verdictOf(ranked[0].row, dataset.response, layout()),
        problems: [],
      };
    };
    const [jitter, outcome] = await Promise.all([
      run('assumedJitter', judging).catch(refuseAssumed),
      holdContest(
        plan,
        { judging, rankBy, sites, screeningSites, run, onScored: (count) => meter.scored(count) },
        fitter,
        {
          onStage: (stage) => meter.begin(stage),
          onEarlyResult: (early) => hooks.onPartial?.(selectionOf(early, 0)),
        },
      ),
      Promise.resolve().then(layout), // While the threads are busy.
    ]);
    requireStandings(outcome, dataset);
    const selection = selectionOf(outcome, jitter);
    const failures = plan.automatic ? [] : outcome.failures;
    return { ...selection, problems: warningsOf({ ...selection, dataset, design, layout: layout(), failures }) };
  };

  const first = await judgeUnder(firstAssumed);
  const selection = settings.assumed?.iterate ? await iterate(first, judgeUnder) : first;
  if (job.test) await addTestErrors(selection, job.test, run);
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
): { meter: ProgressMeter; run: RunTask } {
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
  const run: RunTask = async (name, input) => {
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

/** The paper's fixed-point iteration: the best kriging predictor's process becomes the next assumed model. */
async function iterate(first: Selection, judgeUnder: (model: AssumedModel) => Promise<Selection>): Promise<Selection> {
  const visited: string[] = [];
  for (let selection = first; ;) {
    const best = selection.ranked.find(({ row }) => row.predictor.family === 'kriging')?.row;
    if (best?.predictor.family !== 'kriging' || best.id === visited.at(-1)) return selection;
    if (visited.includes(best.id) || visited.length === MOST_ITERATIONS) {
      const message = `Iterating the assumed model ${visited.includes(best.id) ? 'went round in a cycle' : 'did not settle'}, so it was stopped after ${visited.length} rounds. The predictors that it visited are about equally good; remove "iterate" for a plain ranking.`;
      return {
        ...selection,
        problems: [...selection.problems, { severity: 'warning', code: 'iteration-unsettled', message }],
      };
    }
    visited.push(best.id);
    selection = await judgeUnder(singleProcess({ ...best.predictor, trend: selection.assumed.trend }));
  }
}

/** After the ranking is final, so that a test file cannot affect it. */
async function addTestErrors(
  { ranked, judging: { sample } }: Selection,
  test: Keyed<Sample>,
  run: RunTask,
): Promise<void> {
  await Promise.all(
    ranked.map(async ({ row, candidate: { recipe, predict } }) => {
      if (predict) row.testMse = meanSquaredError(predict(test.rows), test.y);
      else if (recipe.family !== 'matrices') row.testMse = await run('testError', { sample, recipe, test });
    }),
  );
}
