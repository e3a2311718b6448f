import type { Estimator } from '../model/names';
import type { Candidate } from './candidates/candidate';
import { optimalMixture } from './candidates/optimal-mixture';
import type { Plan } from './candidates/plan';
import { NO_CORRECTION, measureCorrection, optimismOf, type Correction } from './correction';
import type { Fitter } from './fitter';
import { Race, type RaceSetup, type Standing } from './race';

/** The standings under one assumed model, the winner first. */
export interface ContestResult {
  standings: Standing[];
  correction: Correction;
  failures: Race['failures'];
}

export interface ContestHooks {
  onStage(stage: string): void;
  onEarlyResult(outcome: ContestResult): void;
}

/** A grid is extended only if its best value is within this ratio of the best of all. */
const WORTH_EXTENDING = 2;

/** Judges a plan: the fitted predictors first, then the grids, their extensions and the mixtures, then the contenders in full. */
export async function holdContest(
  plan: Plan,
  setup: RaceSetup,
  fitter: Fitter,
  hooks: ContestHooks,
): Promise<ContestResult> {
  const race = new Race(setup);
  const rankBy: Estimator = setup.rankBy;
  const value = ({ values }: Standing): number => values[rankBy];
  const ranked = (handicap: (candidate: Candidate) => number = () => 1): Standing[] =>
    race.standings().sort((a, b) => value(a) * handicap(a.candidate) - value(b) * handicap(b.candidate));
  let correction = NO_CORRECTION;
  // A list that the user wrote is ranked by the estimator alone.
  const handicap = (candidate: Candidate): number => (plan.automatic ? optimismOf(correction, candidate) : 1);
  const outcome = (): ContestResult => ({ standings: ranked(handicap), correction, failures: race.failures });
  const publish = (): void => void (race.standings().length > 0 && hooks.onEarlyResult(outcome()));
  const grids = plan.grids.map((grid) => grid.restarted());

  hooks.onStage('Scoring predictors');
  await race.add([...grids.map(({ centre }) => centre), ...plan.candidates]);
  if (race.standings().length === 0) return outcome();
  const first = ranked();
  const siteWeights = setup.probes.weights;
  const committee = first.filter(({ candidate }) => plan.automatic && grids.some(({ centre }) => centre === candidate));
  const correcting = measureCorrection({ ranked: first, committee, value, siteWeights }, fitter).then((measured) => {
    correction = measured;
    publish();
  });

  const exploring = async (): Promise<void> => {
    for (let next = grids.flatMap((grid) => grid.flanks()); next.length > 0;) {
      await race.add(next);
      race.withdraw(grids.flatMap((grid) => grid.unresolved(race.standings())));
      const standings = ranked();
      next = grids.flatMap((grid) => grid.extension(standings, value, WORTH_EXTENDING * value(standings[0])));
    }
  };
  await Promise.all([correcting, exploring()]);

  const mixtures = plan.mixtures.flatMap(
    (leading, index) => optimalMixture(`optimal-mixture/${index + 1}`, ranked(), leading, fitter.design) ?? [],
  );
  const isTrivial = ({ spec }: Candidate): boolean =>
    plan.automatic && spec.family === 'mixture' && spec.components.length < 2;
  await race.add(mixtures.filter((mixture) => !isTrivial(mixture)));
  if (grids.length + mixtures.length > 0) publish();

  hooks.onStage('Refining the leaders');
  await race.settle(handicap);
  return outcome();
}
