import type { Design } from '../dataset/design';
import { blendMembers, blendOf } from './candidates/blend';
import type { Candidate } from './candidates/candidate';
import { optimalMixture } from './candidates/optimal-mixture';
import type { Plan } from './candidates/plan';
import type { ThetaGrid } from './candidates/theta-grid';
import { consensusOf, headline } from './consensus';
import { isLean } from './cost';
import { Race, type RaceSetup, type Standing } from './race';

/** A standing with its headline estimate. */
export type Placing = Standing & { estimate: number };

/** The outcome under one assumed model, the winner first. */
export interface ContestResult {
  placings: Placing[];
  failures: Race['failures'];
}

export interface ContestHooks {
  onStage(stage: string): void;
  onEarlyResult(outcome: ContestResult): void;
}

/** A grid is extended only if its best value is within this ratio of the best of all. */
const WORTH_EXTENDING = 2;

/** Only the plan's fits and single predictors, on the first few sites: a ranking to look at meanwhile. */
export async function holdHeat(plan: Plan, setup: RaceSetup): Promise<ContestResult> {
  const race = new Race(setup);
  await race.add([...plan.grids.map(({ centre }) => centre), ...plan.candidates]);
  return outcomeOf(race, plan, setup);
}

/** Judges a plan: the fits and their grids first, then the mixtures and the blend, then the leaders on every site. */
export async function holdContest(
  plan: Plan,
  setup: RaceSetup,
  design: Design,
  hooks: ContestHooks,
): Promise<ContestResult> {
  const race = new Race(setup);
  const outcome = (): ContestResult => outcomeOf(race, plan, setup);
  const grids = plan.grids.map((grid) => grid.restarted());
  const publish = (): void => void (race.standings().length > 0 && hooks.onEarlyResult(outcome()));

  hooks.onStage('Scoring predictors');
  await race.add([...grids.map(({ centre }) => centre), ...plan.candidates]);
  if (race.standings().length === 0) return outcome();
  if (!plan.automatic) publish();
  await explore(race, grids);

  const consensus = plan.blends && consensusOf(race.standings(), setup.probes.weights);
  const members = consensus ? blendMembers(consensus) : [];
  const mixtures = plan.mixtures
    .flatMap((leading, k) => optimalMixture(`optimal-mixture/${k + 1}`, byHonest(race), leading, design) ?? [])
    .filter(({ parts = [] }) => !plan.automatic || parts.length > 1);
  await race.add([...(members.length > 1 ? [blendOf(members, design)] : []), ...mixtures]);
  if (grids.length + mixtures.length > 0) publish();

  hooks.onStage('Refining the leaders');
  const [{ candidate: leader }] = outcome().placings;
  if (plan.automatic) await race.add(curvesFor(leader, grids, design));
  await (isByConsensus(plan, setup) ? race.complete(() => outcome().placings.at(0)?.candidate) : race.settle());
  return outcome();
}

/** Scores each grid's flanks, and goes on past an end while the best value lies there. */
async function explore(race: Race, grids: ThetaGrid[]): Promise<void> {
  for (let next = grids.flatMap((grid) => grid.flanks()); next.length > 0;) {
    await race.add(next);
    race.withdraw(grids.flatMap((grid) => grid.unresolved(race.standings())));
    const standings = byHonest(race);
    next = grids.flatMap((grid) => grid.extension(standings, WORTH_EXTENDING * standings[0].honest));
  }
}

/** Values of θ around the fits that the leader is made of, so that its error can be drawn against θ. */
function curvesFor({ id, parts }: Candidate, grids: ThetaGrid[], { size }: Design): Candidate[] {
  const ids = (parts?.map((part) => part.id) ?? [id]).slice(0, isLean(size) ? 1 : undefined);
  return grids.filter(({ centre }) => ids.includes(centre.id)).flatMap((grid) => grid.curve());
}

function byHonest(race: Race): Standing[] {
  return race.standings().sort((a, b) => a.honest - b.honest);
}

/** A list or a θ grid that the user wrote, or an estimator that the user chose, is ranked by the estimator alone. */
function isByConsensus({ automatic, grids }: Plan, { rankBy }: RaceSetup): boolean {
  return automatic && grids.length > 0 && rankBy === 'stable';
}

function outcomeOf(race: Race, plan: Plan, setup: RaceSetup): ContestResult {
  const standings = race.standings();
  const consensus = isByConsensus(plan, setup) && consensusOf(standings, setup.probes.weights);
  const placings = standings.map((standing) => ({
    ...standing,
    estimate: consensus ? headline(consensus, standing) : standing.honest,
  }));
  return { placings: placings.sort((a, b) => a.estimate - b.estimate), failures: race.failures };
}
