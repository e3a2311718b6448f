import { leastBy, mean, median } from '../../src/numerics/vectors';
import type { Calibration } from '../../src/selection/calibration';
import { intervalOf, isTied } from '../../src/selection/uncertainty';
import { DESIGN_KINDS } from '../support/designs';
import type { Trial } from './cases';
import { meanSquare, replay } from './derive';

const HEADER = [
  ...['Rows', 'Cases', 'True ISE / best plain fit', '`estimate` off by', 'LOO off by'],
  ...['Interval covers', 'Its high / low', 'Better ones tied'],
];

function measure(trial: Trial, calibration: Calibration) {
  const { estimate, truth, doubt, score, others } = replay(trial, calibration);
  const over = (a: number, b: number) => (a + trial.floor) / (b + trial.floor);
  const offBy = (value: number) => Math.max(over(value, truth), over(truth, value));
  const plain = trial.ranked.filter(
    ({ candidate: { id, spec } }) => spec.family !== 'mixture' && !/bent|additive/.test(id),
  );
  const [low, high] = intervalOf(estimate, score, trial.groups, calibration);
  return {
    gain: over(truth, meanSquare(trial.errors.get(leastBy(plain, ({ honest }) => honest).candidate.id)!)),
    estimate: offBy(estimate),
    loo: offBy(score.values.loo),
    covered: Number(low <= truth && truth <= high),
    width: over(high, low),
    tied: others()
      .filter((other) => other.truth < truth)
      .map((other) => Number(isTied(other.estimate, estimate, doubt, calibration))),
  };
}

/** A row for each kind of design, and for all of them without noise and with it. Ratios are geometric means. */
export function report(trials: Trial[], calibration: Calibration) {
  const measured = trials.map((trial) => ({ ...trial, ...measure(trial, calibration) }));
  const geometric = (values: number[]) => Math.exp(mean(values.map(Math.log))).toFixed(2);
  const percent = (values: number[]) => `${Math.round(100 * mean(values))}%`;
  const row = (name: string, group: typeof measured) => [
    name,
    group.length,
    geometric(group.map(({ gain }) => gain)),
    `${geometric(group.map(({ estimate }) => estimate))}×`,
    `${geometric(group.map(({ loo }) => loo))}×`,
    percent(group.map(({ covered }) => covered)),
    median(group.map(({ width }) => width)).toFixed(1),
    percent(group.flatMap(({ tied }) => tied)),
  ];
  const exact = measured.filter(({ noise }) => noise === 0);
  return [
    HEADER,
    ...DESIGN_KINDS.map((kind) =>
      row(
        kind,
        exact.filter((each) => each.kind === kind),
      ),
    ),
    row('all without noise', exact),
    row(
      'all with noise',
      measured.filter(({ noise }) => noise > 0),
    ),
  ];
}
