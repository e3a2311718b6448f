import { bareName } from '../dataset/bare-name';
import type { Dataset } from '../dataset/dataset';
import { DEFAULT_SHRINKAGE } from '../estimation/estimators';
import { inputError } from '../messages/problem';
import { isNumericalError } from '../numerics/numerical-error';
import { assumedModelOf } from './assumed';
import type { Plan } from './candidates/plan';
import { readableNames } from './candidates/readable-names';
import { holdContest, holdHeat, type ContestResult } from './contest';
import type { Fitter } from './fitter';
import { groupsFor } from './groups';
import type { ProgressMeter } from './progress';
import type { RaceSetup } from './race';
import { rank, type Namer } from './ranking';
import type { Judging } from './score';
import type { Selection, SelectionJob } from './select';
import type { AssumedSummary } from './summaries';

type Means = Pick<RaceSetup, 'sites' | 'probes' | 'isAdaptive' | 'run'> & { fitter: Fitter; meter: ProgressMeter };

/** Turns a plan and an assumed model into a ranking. */
export class Judge {
  constructor(
    private readonly job: SelectionJob,
    private readonly means: Means,
  ) {}

  /** A quick ranking; undefined if nothing could be computed. */
  async inHeat(plan: Plan, assumed: AssumedSummary): Promise<Selection | undefined> {
    const setup = await this.setUp(plan, assumed);
    const outcome = await holdHeat(plan, { ...setup, isAdaptive: true });
    return outcome.placings.length > 0 ? this.selectionOf(outcome, plan, setup, assumed) : undefined;
  }

  async inContest(plan: Plan, assumed: AssumedSummary, onPartial?: (early: Selection) => void): Promise<Selection> {
    const { meter, run } = this.means;
    const setup = await this.setUp(plan, assumed);
    const [jitter, outcome] = await Promise.all([
      run('assumedJitter', setup.judging).catch(refuseAssumed),
      holdContest(plan, setup, this.job.design, {
        onStage: (stage) => meter.begin(stage),
        onEarlyResult: (early) => onPartial?.(this.selectionOf(early, plan, setup, assumed)),
      }),
    ]);
    requireStandings(outcome, this.job.dataset);
    return this.selectionOf(outcome, plan, setup, { ...assumed, ...(jitter > 0 && { jitter }) });
  }

  private async setUp(plan: Plan, assumed: AssumedSummary): Promise<RaceSetup> {
    const { design, settings } = this.job;
    const { fitter, meter, ...means } = this.means;
    const { rankBy = 'stable', shrinkage = DEFAULT_SHRINKAGE } = settings;
    const byRows: Judging = {
      sample: design.sample,
      assumed: assumedModelOf(assumed, design.frame),
      shrinkage,
      limits: design.limits,
      mapOf: rankBy === 'loo' ? 'stable' : rankBy,
    };
    const groups = await groupsFor(this.job, byRows, means.probes, means.run).catch(refuseAssumed);
    return {
      ...means,
      judging: { ...byRows, ...(groups && { groups }) },
      rankBy,
      isCompared: plan.automatic,
      optimismOf: (fit) => fitter.optimism(fit, groups),
      onScored: (count) => meter.scored(count),
    };
  }

  private selectionOf(
    { placings, failures }: ContestResult,
    { automatic }: Plan,
    { judging, rankBy }: RaceSetup,
    assumed: AssumedSummary,
  ): Selection {
    const { dataset, custom } = this.job;
    const response = bareName(dataset.response);
    // What the user listed keeps the terms in which it was listed.
    const nameOf: Namer = (candidate) => (automatic ? readableNames(candidate, response) : candidate);
    const column = dataset.groups?.column;
    return {
      judging,
      rankBy,
      assumed,
      isSearched: automatic,
      ranked: rank(placings, judging, rankBy, nameOf),
      ...(judging.groups && { groups: { count: new Set(judging.groups).size, ...(column && { column }) } }),
      // The search's own attempts may fail without a word.
      failures: failures.filter(({ candidate }) => !automatic || custom.includes(candidate)),
    };
  }
}

function refuseAssumed(error: unknown): never {
  if (!isNumericalError(error)) throw error;
  throw inputError(
    'assumed-model',
    `The assumed model cannot be used because ${error.message}. Give it a larger θ or a nugget in "assumed".`,
  );
}

export function requireStandings({ placings, failures }: ContestResult, { file }: Dataset): void {
  if (placings.length > 0) return;
  const cause =
    failures.length > 0
      ? `${failures[0].candidate.label} failed because ${failures[0].reason}`
      : 'None of those asked for suits this many rows';
  throw inputError('no-predictor', `No predictor could be computed. ${cause}. Add rows, or choose other predictors.`, {
    file,
  });
}
