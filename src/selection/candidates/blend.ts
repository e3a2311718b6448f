import type { Design } from '../../dataset/design';
import { dot, leastBy, range } from '../../numerics/vectors';
import type { SimplePredictorSpec } from '../../study/model-types';
import { departure, type Consensus, type Voter } from '../consensus';
import { candidateOf, type Candidate } from './candidate';
import { simplexMinimum, wholePercents } from './simplex';

/** Few enough to read and to export. More predict no better. */
const MOST_MEMBERS = 4;
/** Another member must take this share off the blend's estimate. */
const LEAST_GAIN = 0.005;

/** The few voters whose weighted mean comes nearest to the consensus, added one at a time. The heaviest is first. */
export function blendMembers(consensus: Consensus): { member: Voter; weight: number }[] {
  const voters = consensus.voters.filter(({ candidate }) => candidate.spec.family !== 'external');
  const gram = voters.map((s) => voters.map((t) => departure(consensus, s.predictions, t.predictions)));
  const mixOf = (chosen: number[]): { chosen: number[]; weights: number[]; estimate: number } => {
    const own = chosen.map((s) => chosen.map((t) => gram[s][t]));
    const weights = simplexMinimum(own);
    const distance = dot(
      own.map((row) => dot(row, weights)),
      weights,
    );
    return { chosen, weights, estimate: consensus.error + distance };
  };
  let mix = { chosen: [] as number[], weights: [] as number[], estimate: Infinity };
  while (mix.chosen.length < Math.min(MOST_MEMBERS, voters.length)) {
    const { chosen } = mix;
    const others = range(voters.length).filter((t) => !chosen.includes(t));
    const next = leastBy(
      others.map((t) => mixOf([...chosen, t])),
      ({ estimate }) => estimate,
    );
    if (!(next.estimate < (1 - LEAST_GAIN) * mix.estimate)) break;
    mix = next;
  }
  return wholePercents(mix.weights).map(({ index, weight }) => ({ member: voters[mix.chosen[index]], weight }));
}

export function blendOf(members: { member: Voter; weight: number }[], design: Design): Candidate {
  const parts = members.map(({ member }) => member.candidate);
  const components = parts.map(({ spec }) => spec as SimplePredictorSpec);
  const weights = members.map(({ weight }) => weight);
  const fits = parts.flatMap((part) => part.fits);
  return {
    ...candidateOf('blend', { family: 'mixture', components, weights, blend: true }, design, fits),
    parts,
    mayVote: false,
  };
}
