import { dot, leastBy, multiplied, plus, sum } from '../numerics/vectors';
import { CALIBRATION, type Calibration } from './calibration';
import { weightedMean } from './pooling';
import type { Standing } from './race';

/** A standing with its predictions at the probes. */
export type Voter = Standing & { predictions: Float64Array };

/** What the fits agree on: the best guess at the function, and how wrong it is. */
export interface Consensus {
  voters: Voter[];
  /** At the probes, whose weights these are. */
  predictions: Float64Array;
  probeWeights: Float64Array;
  /** Its own expected ISE. */
  error: number;
}

/** Undefined unless the search fitted some model. */
export function consensusOf(
  standings: Standing[],
  probeWeights: Float64Array,
  { sharpness, evidence, dissent }: Calibration = CALIBRATION,
): Consensus | undefined {
  const voters = votersAmong(standings);
  if (voters.length === 0) return undefined;
  // A predictor that owes its vote to its low estimate has no evidence of its own, and gets the best.
  const best = Math.max(...voters.map(({ candidate }) => candidate.evidence ?? -Infinity));
  // No error is known below the rounding of the predictions.
  const rounding = (Number.EPSILON * Math.max(...voters[0].predictions.map(Math.abs))) ** 2 || Number.MIN_VALUE;
  const errors = voters.map(({ honest }) => Math.max(honest, rounding));
  const logs = voters.map(
    ({ candidate }, t) => evidence * (candidate.evidence ?? best) - sharpness * Math.log(errors[t]),
  );
  const odds = logs.map((value) => Math.exp(value - Math.max(...logs)));
  const weights = odds.map((value) => value / sum(odds));
  const all = voters.map(({ predictions }) => predictions);
  const centre = { predictions: weightedMean(all, weights), probeWeights };
  // No residual has seen what the voters disagree on. A mean of roots keeps a poor voter from swamping the good ones.
  const roots = all.map((own, t) => Math.sqrt(errors[t] + dissent * departure(centre, own)));
  return { voters, ...centre, error: dot(weights, roots) ** 2 };
}

/** Every fit votes. So does the best of any other group, or of a fit's θ grid, if it beats all the fits. */
function votersAmong(standings: Standing[]): Voter[] {
  const all = standings.flatMap((standing): Voter[] => {
    const { predictions } = standing.score;
    return predictions && standing.candidate.mayVote !== false ? [{ ...standing, predictions }] : [];
  });
  const fitted = all.filter(({ candidate }) => Number.isFinite(candidate.evidence));
  if (fitted.length === 0) return [];
  const bar = Math.min(...fitted.map(({ honest }) => honest));
  const better = all.filter(({ honest }) => honest < bar);
  const bestOfGroup = ({ candidate: { group } }: Voter): Voter =>
    leastBy(
      better.filter(({ candidate }) => candidate.group === group),
      ({ honest }) => honest,
    );
  return [...fitted, ...new Set(better.map(bestOfGroup))];
}

/** The mean product, over the domain, of two predictors' departures from the consensus. */
export function departure(
  { predictions, probeWeights }: Pick<Consensus, 'predictions' | 'probeWeights'>,
  a: Float64Array,
  b: Float64Array = a,
): number {
  return dot(multiplied(plus(a, predictions, -1), plus(b, predictions, -1)), probeWeights);
}

/**
 * The headline. If the consensus is the function's expectation, any predictor's expected ISE is that of the consensus
 * plus the squared distance between the two.
 */
export function headline(consensus: Consensus, { score: { predictions }, honest }: Standing): number {
  return predictions ? consensus.error + departure(consensus, predictions) : honest;
}
