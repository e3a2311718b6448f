import { dot, leastBy, mean, plus } from '../../src/numerics/vectors';
import type { Calibration } from '../../src/selection/calibration';
import { blendMembers } from '../../src/selection/candidates/blend';
import { consensusOf, headline } from '../../src/selection/consensus';
import { pooledScore } from '../../src/selection/pooling';
import { doubtOf } from '../../src/selection/uncertainty';
import type { Trial } from './cases';

export const meanSquare = (errors: ArrayLike<number>) => dot(errors, errors) / errors.length;

/** The blend that these constants give in a trial, with its estimate and its true error. */
export function replay({ ranked, probeWeights, errors, groups }: Trial, calibration: Calibration) {
  const consensus = consensusOf(ranked, probeWeights, calibration)!;
  const members = blendMembers(consensus);
  const score = pooledScore(
    members.map(({ member }) => member.score),
    members.map(({ weight }) => weight),
    probeWeights,
  );
  const own = members.map(({ member }) => errors.get(member.candidate.id)!);
  const blended = members.reduce<Float64Array>(
    (total, { weight }, t) => plus(total, own[t], weight),
    new Float64Array(own[0].length),
  );
  const estimate = headline(consensus, { ...members[0].member, score });
  const others = () =>
    ranked
      .filter(({ candidate }) => candidate.id !== 'blend')
      .map((other) => ({ estimate: headline(consensus, other), truth: meanSquare(errors.get(other.candidate.id)!) }));
  return { estimate, truth: meanSquare(blended), doubt: doubtOf(score, groups), score, others };
}

export function quantile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

const SHARPNESSES = [0.5, 0.75, 1, 1.5];
const EVIDENCES = [0, 0.025, 0.05, 0.1];
const DISSENTS = [0.25, 0.5, 0.75, 1];

export function derive(trials: Trial[]): Calibration {
  const unknown = { below: NaN, above: NaN, tie: NaN };
  // Halving the winner's error is worth as much as halving the factor by which its estimate is off.
  const loss = (calibration: Calibration) =>
    mean(
      trials.map((trial) => {
        const { estimate, truth } = replay(trial, calibration);
        const [said, real] = [estimate + trial.floor, truth + trial.floor];
        return Math.log(real / trial.floor) + Math.abs(Math.log(said / real));
      }),
    );
  const tried = SHARPNESSES.flatMap((sharpness) =>
    EVIDENCES.flatMap((evidence) => DISSENTS.map((dissent) => ({ sharpness, evidence, dissent, ...unknown }))),
  );
  const { calibration } = leastBy(
    tried.map((each) => ({ calibration: each, loss: loss(each) })),
    (each) => each.loss,
  );

  // Errors below the floor are of no use to anyone, and are mostly rounding.
  const outcomes = trials
    .map((trial) => replay(trial, calibration))
    .filter(({ estimate }, k) => estimate > trials[k].floor);
  const misses = outcomes.map(({ estimate, truth, doubt }) => Math.log(truth / estimate) / doubt);
  const upsets = outcomes.flatMap(({ estimate, truth, doubt, others }) =>
    others()
      .filter((other) => other.truth < truth)
      .map((other) => Math.log(other.estimate / estimate) / doubt),
  );
  const rounded = (value: number) => Number(value.toPrecision(2));
  return {
    ...calibration,
    // One truth in thirty lies beyond each end, not one in twenty, since functions that were not seen are missed more often.
    below: rounded(-quantile(misses, 1 / 30)),
    above: rounded(quantile(misses, 29 / 30)),
    // Nine in ten of the predictors that truly beat the winner are shown as tied with it.
    tie: rounded(quantile(upsets, 0.9)),
  };
}
