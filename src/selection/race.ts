import type { Fit } from '../fitting/fit';
import { ESTIMATORS, type Estimator } from '../model/names';
import { isNumericalError } from '../numerics/numerical-error';
import { clamp, dot, leastBy, mean, plus } from '../numerics/vectors';
import type { Candidate } from './candidates/candidate';
import { scoreOf, type Assessment } from './assess';
import type { Score } from './score';
import type { RunSelectionTask } from './tasks';

/** A candidate and what is known of its error so far. */
export interface Standing {
  candidate: Candidate;
  score: Score;
  values: Record<Estimator, number>;
  /** The ranking estimator's value, times the optimism of what was fitted. */
  honest: number;
}

export interface RaceSetup extends Assessment {
  rankBy: Estimator;
  /** Whether predictors are scored on the probes first. Otherwise each gets all the sites at once. */
  isAdaptive: boolean;
  run: RunSelectionTask;
  optimismOf(fit: Fit): Promise<number>;
  /** Called with the number of sites each time a score is finished. */
  onScored(sites: number): void;
}

interface Entry {
  candidate: Candidate;
  optimism: number;
  screened?: Score;
  full?: Score;
}

/** A contender is one that could beat the leader by more than TOLERANCE, within this many standard errors. */
const STANDARD_ERRORS = 2;
const TOLERANCE = 0.005;

/**
 * Adaptive integration. Every predictor is scored on a few sites, then only the contenders on all of them.
 * Which those are depends on the scores alone, never on the order in which threads finish.
 */
export class Race {
  readonly failures: { candidate: Candidate; reason: string }[] = [];
  private entries: Entry[] = [];

  constructor(private readonly setup: RaceSetup) {}

  async add(candidates: Candidate[]): Promise<void> {
    const entries: Entry[] = candidates.map((candidate) => ({ candidate, optimism: 1 }));
    this.entries.push(...entries);
    // The user's own matrices are tied to the whole list of sites.
    await this.score(entries, ({ recipe }) =>
      this.setup.isAdaptive && recipe.family !== 'matrices' ? 'screened' : 'full',
    );
  }

  /** Scores contenders on all sites until none is left. */
  async settle(): Promise<void> {
    const { rankBy } = this.setup;
    for (let batch = 2; ; batch = Math.min(2 * batch, 8)) {
      const field = this.estimates();
      const cost = ({ honest }: Standing): number => honest;
      const bar = Math.min(...field.filter(({ entry }) => entry.full).map(cost));
      const isContender = (standing: (typeof field)[number]): boolean =>
        cost(standing) < bar ||
        (rankBy !== 'loo' && cost(standing) * (1 - STANDARD_ERRORS * standing.error) < bar * (1 - TOLERANCE));
      const contenders = field
        .filter((standing) => !standing.entry.full && isContender(standing))
        .sort((a, b) => cost(a) - cost(b));
      if (contenders.length === 0) return;
      await this.score(
        contenders.slice(0, batch).map(({ entry }) => entry),
        () => 'full',
      );
    }
  }

  /** Scores the leader on all sites, and then any other that this puts in the lead. */
  async complete(leader: () => Candidate | undefined): Promise<void> {
    for (;;) {
      const leading = leader();
      const entry = this.entries.find(({ candidate, full }) => candidate === leading && !full);
      if (!entry) return;
      await this.score([entry], () => 'full');
    }
  }

  withdraw(candidates: Candidate[]): void {
    this.entries = this.entries.filter(({ candidate }) => !candidates.includes(candidate));
  }

  /** In the order of arrival. */
  standings(): Standing[] {
    return this.estimates();
  }

  /** A screened value is corrected by how far the same few sites were off for the leader. */
  private estimates(): (Standing & { entry: Entry; error: number })[] {
    const compared = this.entries.flatMap(({ screened, full }) => (screened && full ? [{ screened, full }] : []));
    const leader = compared.length > 0 ? leastBy(compared, ({ full }) => full.values[this.setup.rankBy]) : undefined;
    return this.entries.flatMap((entry) => {
      const { candidate, full, screened } = entry;
      const score = full ?? screened;
      if (!score) return [];
      const corrected = !full && leader ? correctedValues(score, leader) : { values: score.values, error: 0 };
      return [{ entry, candidate, score, ...corrected, honest: entry.optimism * corrected.values[this.setup.rankBy] }];
    });
  }

  /** An entry that the arithmetic cannot score leaves the race. */
  private async score(entries: Entry[], passOf: (candidate: Candidate) => 'screened' | 'full'): Promise<void> {
    const { setup } = this;
    const outcomes = await Promise.all(
      entries.map(async (entry) => {
        const { candidate } = entry;
        const pass = passOf(candidate);
        const sites = pass === 'full' ? setup.sites : setup.probes;
        try {
          const [score, optimisms] = await Promise.all([
            scoreOf(candidate.recipe, { ...setup, sites }, setup.run),
            Promise.all(candidate.fits.map((fit) => setup.optimismOf(fit))),
          ]);
          entry[pass] = score;
          entry.optimism = Math.exp(mean(optimisms.map(Math.log)) || 0);
          setup.onScored(sites.points.count);
          return [];
        } catch (error) {
          if (isNumericalError(error)) return [{ candidate, reason: error.message }];
          throw error;
        }
      }),
    );
    this.failures.push(...outcomes.flat());
    this.withdraw(outcomes.flat().map(({ candidate }) => candidate));
  }
}

/** A map over its mean, less 1. */
function relative(map: Float64Array = new Float64Array(1)): Float64Array {
  const level = mean(map);
  const result = new Float64Array(map.length);
  for (let i = 0; i < map.length; i++) result[i] = map[i] / level - 1 || 0;
  return result;
}

/** The leader's map as a control variate; `error` is the relative standard error that remains. */
function correctedValues(
  score: Score,
  leader: { screened: Score; full: Score },
): { values: Score['values']; error: number } {
  const [own, control] = [relative(score.map), relative(leader.screened.map)];
  const slope = clamp(dot(own, control) / dot(control, control) || 0, 0, 1.5);
  const unexplained = plus(own, control, -slope);
  const values = { ...score.values };
  for (const name of ESTIMATORS) {
    const ratio = leader.full.values[name] / leader.screened.values[name];
    if (ratio > 0 && Number.isFinite(ratio)) values[name] *= ratio ** slope;
  }
  return { values, error: Math.sqrt(dot(unexplained, unexplained)) / own.length };
}
