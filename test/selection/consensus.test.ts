import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dot, plus, range, sum } from '../../src/numerics/vectors';
import { CALIBRATION } from '../../src/selection/calibration';
import { blendMembers } from '../../src/selection/candidates/blend';
import { consensusOf, departure, headline } from '../../src/selection/consensus';
import type { Standing } from '../../src/selection/race';
import { doubtOf, intervalOf, isTied } from '../../src/selection/uncertainty';
import { expectClose } from '../support/close';
import { makeDesign } from '../support/designs';

function standing(predictions: number[], honest: number, evidence?: number, group = 'g') {
  const candidate = { group, evidence, spec: { family: 'kriging' } };
  return { candidate, honest, score: { predictions: Float64Array.from(predictions) } } as Standing;
}
const HALVES = Float64Array.of(0.5, 0.5);

describe('the consensus', () => {
  /** The second fit's weight over the first's, read off predictions of 0 and 1. */
  const odds = (honest: number, evidence: number) => {
    const [share] = consensusOf([standing([0, 0], 1, 0), standing([1, 1], honest, evidence)], HALVES)!.predictions;
    return share / (1 - share);
  };

  it('weights a fit by a power of its estimate, and by its evidence', () => {
    expectClose(odds(4, 0), 4 ** -CALIBRATION.sharpness, 1e-12);
    expectClose(odds(1, 10), Math.exp(10 * CALIBRATION.evidence), 1e-12);
    expect(CALIBRATION.sharpness).toBeGreaterThan(0);
  });

  it('gives each predictor the error of the fits, their spread, and its own distance from them', () => {
    const fits = [standing([0, 0], 3, 0), standing([2, 4], 3, 0)];
    const consensus = consensusOf(fits, HALVES)!;
    const error = 3 + 2.5 * CALIBRATION.dissent;
    expectClose(headline(consensus, standing([1, 2], 99)), error, 1e-12);
    expectClose(headline(consensus, standing([1, 8], 99)), error + 18, 1e-12);
    expect(error).toBeGreaterThan(3);
  });

  it('averages the fits’ typical errors, not their squares', () => {
    const fits = [standing([1, 1], 1, 0), standing([1, 1], 9, 0)];
    expectClose(consensusOf(fits, HALVES, { ...CALIBRATION, sharpness: 0 })!.error, 4, 1e-12);
  });

  it('admits another predictor only if it beats every fit, and then the best of its group', () => {
    const others = [
      standing([1, 1], 2),
      standing([1, 1], 0.5),
      standing([1, 1], 0.4),
      standing([1, 1], 0.9, undefined, 'h'),
    ];
    const { voters } = consensusOf([standing([0, 0], 1, 0), ...others], HALVES)!;
    expect(voters.map(({ honest }) => honest)).toEqual([1, 0.4, 0.9]);
    expect(consensusOf(others, HALVES)).toBeUndefined();
  });

  it('is followed more nearly by the blend, of at most four members, than by any one fit', () => {
    const property = fc.property(fc.nat(999), fc.integer({ min: 1, max: 12 }), (seed, count) => {
      const fits = makeDesign('random', count, 20, seed).map((row) => standing(row, 0.02 + row[0] / 50, 9 * row[1]));
      const consensus = consensusOf(fits, new Float64Array(20).fill(0.05))!;
      const members = blendMembers(consensus);
      const blend = members.reduce(
        (total, { member, weight }) => plus(total, member.predictions, weight),
        new Float64Array(20),
      );
      expect(members.length).toBeLessThanOrEqual(4);
      expect(sum(members.map(({ weight }) => weight))).toBeCloseTo(1, 12);
      for (const { predictions } of consensus.voters)
        expect(departure(consensus, blend)).toBeLessThanOrEqual(departure(consensus, predictions));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('intervals and ties', () => {
  const even = (count: number) => ({
    gamma: new Float64Array(count).fill(1),
    residuals: new Float64Array(count).fill(1),
  });

  it('doubt falls as the root of the rows, counts a group as one row, and grows with one large residual, even of no weight', () => {
    expectClose(doubtOf(even(100)), 0.2, 1e-12);
    expectClose(
      doubtOf(
        even(100),
        range(100).map((i) => i >> 2),
      ),
      doubtOf(even(25)),
      1e-12,
    );
    const { gamma, residuals } = even(100);
    expectClose(doubtOf({ gamma: gamma.with(0, 0), residuals: residuals.with(0, 1e3) }), 1.1, 0.01);
  });

  it('an interval is no narrower than the chance error of a mean of squared normal residuals', () => {
    const [low, high] = intervalOf(1, even(100));
    // The 5% and 95% points of χ² with 100 degrees of freedom.
    expect(low).toBeLessThan(100 / 124.3);
    expect(high).toBeGreaterThan(100 / 77.9);
  });

  it('14.9 is tied with 14.8 when the interval is 11 to 20, and 20 is not', () => {
    const doubt = Math.log(20 / 11) / dot([CALIBRATION.below, CALIBRATION.above], [1, 1]);
    expect([14.9, 20].map((estimate) => isTied(estimate, 14.8, doubt))).toEqual([true, false]);
  });
});
