import { ESTIMATORS, type Estimator } from '../study/types';
import type { Sites } from '../numerics/sites';
import { isNumericalError } from '../numerics/numerical-error';
import { clamp, dot, leastBy, mean, plus } from '../numerics/vectors';
import type { Candidate } from './candidates/candidate';
import type { Keyed } from '../numerics/keyed';
import type { Judging, Score } from './score';
import type { RunTask } from './tasks';

/** A candidate and what is known of its error so far. */
export interface Standing {
  candidate: Candidate;
  score: Score;
  values: Record<Estimator, number>;
  /** At the same few sites for every built-in predictor. */
  predictions: Float64Array;
}

export interface RaceSetup {
  judging: Judging;
  rankBy: Estimator;
  sites: Keyed<Sites>;
  /** A well-spread few of the sites; absent when every predictor gets them all. */
  screeningSites?: Keyed<Sites>;
  run: RunTask;
  /** Called with the number of sites each time a score is finished. */
  onScored(sites: number): void;
}

interface Entry {
  candidate: Candidate;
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
    const { screeningSites, sites } = this.setup;
    const entries: Entry[] = candidates.map((candidate) => ({ candidate }));
    this.entries.push(...entries);
    const outcomes = await Promise.all(
      entries.map(async (entry) => {
        // The user's own matrices are tied to the whole list of sites.
        const screen = entry.candidate.recipe.family === 'matrices' ? undefined : screeningSites;
        try {
          entry[screen ? 'screened' : 'full'] = await this.score(entry.candidate, screen ?? sites);
          return [];
        } catch (error) {
          if (isNumericalError(error)) return [{ candidate: entry.candidate, reason: error.message }];
          throw error;
        }
      }),
    );
    this.failures.push(...outcomes.flat());
  }

  /** Scores contenders on all sites until none is left. Values are compared after multiplying by `handicap`. */
  async settle(handicap: (candidate: Candidate) => number): Promise<void> {
    const { rankBy, sites } = this.setup;
    for (let batch = 2; ; batch = Math.min(2 * batch, 8)) {
      const field = this.estimates();
      const cost = ({ candidate, values }: Standing): number => values[rankBy] * handicap(candidate);
      const bar = Math.min(...field.filter(({ entry }) => entry.full).map(cost));
      const isContender = (standing: (typeof field)[number]): boolean =>
        cost(standing) < bar ||
        (rankBy !== 'loo' && cost(standing) * (1 - STANDARD_ERRORS * standing.error) < bar * (1 - TOLERANCE));
      const contenders = field
        .filter((standing) => !standing.entry.full && isContender(standing))
        .sort((a, b) => cost(a) - cost(b));
      if (contenders.length === 0) return;
      await Promise.all(
        contenders.slice(0, batch).map(async ({ entry }) => (entry.full = await this.score(entry.candidate, sites))),
      );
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
      return [{ entry, candidate, score, predictions: (screened ?? score).predictions, ...corrected }];
    });
  }

  private async score({ recipe }: Candidate, sites: Keyed<Sites>): Promise<Score> {
    const score = await this.setup.run('score', { judging: this.setup.judging, recipe, sites });
    this.setup.onScored(sites.points.count);
    return score;
  }
}

/** A map over its mean, less 1. */
function relative(map: Float64Array): Float64Array {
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
