import { leastBy, range } from '../../numerics/vectors';
import type { Design } from '../../dataset/design';
import { rounded } from '../../study/translate';
import type { SpelledFit } from '../fitter';
import type { Standing } from '../race';
import { candidateOf, type Candidate } from './candidate';

const FARTHEST_STEP = 6;

/**
 * θ values a factor of two apart, around a fitted one. A finer grid predicts no better: it only gives the minimum more
 * estimates that are low by chance. The grid grows while its best value is at an end.
 */
export class ThetaGrid {
  private readonly steps = new Map<Candidate, number>();
  readonly centre: Candidate;

  constructor(
    private readonly id: string,
    private readonly fit: SpelledFit,
    private readonly design: Design,
    private readonly reach: number,
  ) {
    this.centre = this.at(0);
  }

  /** The same grid before any value was added. */
  restarted(): ThetaGrid {
    return new ThetaGrid(this.id, this.fit, this.design, this.reach);
  }

  /** The values on both sides of the centre that the grid starts with. */
  flanks(): Candidate[] {
    return range(this.reach).flatMap((k) => [this.at(-k - 1), this.at(k + 1)]);
  }

  /** The flanks of a grid that started with none. They only show how the error depends on θ. */
  curve(): Candidate[] {
    const steps = this.reach > 0 ? [] : range(gridReach(this.design.size)).flatMap((k) => [-k - 1, k + 1]);
    return steps.map((step) => ({ ...this.at(step), mayVote: false }));
  }

  /** Values flatter than the fit that need jitter: rounding shapes those more than their θ does. */
  unresolved(standings: Standing[]): Candidate[] {
    return standings
      .filter(({ score, candidate }) => score.jitter > 0 && (this.steps.get(candidate) ?? 0) < 0)
      .map(({ candidate }) => candidate);
  }

  /** The next value beyond the end at which the best one lies, if that one's cost is below `worthwhile`. */
  extension(standings: Standing[], worthwhile: number): Candidate[] {
    const cost = ({ honest }: Standing): number => honest;
    const own = standings.filter(({ candidate }) => this.steps.has(candidate));
    if (own.length < 2) return [];
    const best = leastBy(own, cost);
    const step = this.steps.get(best.candidate) ?? 0;
    const next = step + Math.sign(step);
    const isStillFalling = own.every((other) => other === best || cost(best) < cost(other) * 0.998);
    const isNew = ![...this.steps.values()].includes(next);
    return isNew && isStillFalling && cost(best) <= worthwhile && Math.abs(next) <= FARTHEST_STEP
      ? [this.at(next)]
      : [];
  }

  private at(step: number): Candidate {
    const { spelling } = this.fit;
    const theta = rounded(spelling.theta * 2 ** step);
    const candidate = {
      ...candidateOf(`${this.id}/${step}`, { family: 'kriging', ...spelling, theta }, this.design, [this.fit]),
      step,
      ...(step === 0 && { evidence: this.fit.evidence }),
    };
    this.steps.set(candidate, step);
    return candidate;
  }
}

/** How many steps a grid starts with on each side: each costs the cube of the rows. */
export function gridReach(rows: number): number {
  return rows > 1000 ? 1 : 2;
}
