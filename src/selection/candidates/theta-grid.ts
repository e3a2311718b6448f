import { leastBy, range } from '../../numerics/vectors';
import { rounded, type Fit } from '../fitting/fit';
import type { Standing } from '../race';
import { T } from '../tune';
import { candidateOf, type Candidate } from './candidate';

const FARTHEST_STEP = 15;
const STEPS_ADDED = 2;

/** θ values in equal ratios around a fitted one. The grid grows while its best value is at an end. */
export class ThetaGrid {
  private readonly steps = new Map<Candidate, number>();
  readonly centre: Candidate;

  constructor(
    private readonly id: string,
    private readonly fit: Fit,
    private readonly reach: number,
  ) {
    this.centre = this.at(0);
  }

  /** The same grid before any value was added. */
  restarted(): ThetaGrid {
    return new ThetaGrid(this.id, this.fit, this.reach);
  }

  /** The values on both sides of the centre that the grid starts with. */
  flanks(): Candidate[] {
    return range(this.reach).flatMap((k) => [this.at(-k - 1), this.at(k + 1)]);
  }

  /** Values so much flatter than the fit that they need jitter when it does not. Rounding would shape those. */
  unresolved(standings: Standing[]): Candidate[] {
    const own = standings.filter(({ candidate }) => this.steps.has(candidate));
    const allowed =
      T.jit === 1 ? (own.find(({ candidate }) => candidate === this.centre)?.score.jitter ?? 0) : T.jit === 0 ? 0 : 1;
    return own
      .filter(({ score, candidate }) => score.jitter > allowed && candidate !== this.centre)
      .map(({ candidate }) => candidate);
  }

  /** More values beyond the end at which the best one lies, if its cost is below `worthwhile`. */
  extension(standings: Standing[], cost: (standing: Standing) => number, worthwhile: number): Candidate[] {
    const own = standings.filter(({ candidate }) => this.steps.has(candidate));
    if (own.length < 2) return [];
    const best = leastBy(own, cost);
    const step = this.steps.get(best.candidate) ?? 0;
    const isAtEnd = [...this.steps.values()].every((other) => Math.sign(other - step) !== Math.sign(step));
    const stillFalling = own.every((other) => other === best || cost(best) < cost(other) * 0.998);
    if (step === 0 || !isAtEnd || !stillFalling || cost(best) > worthwhile || Math.abs(step) >= FARTHEST_STEP)
      return [];
    return range(Math.min(STEPS_ADDED, this.reach)).map((k) => this.at(step + Math.sign(step) * (k + 1)));
  }

  private at(step: number): Candidate {
    const { process } = this.fit;
    // A smooth kernel's error changes much faster with θ than a Matérn kernel's does.
    const octaves = process.kernel.startsWith('matern') ? T.mStep : T.gStep;
    const theta = rounded(process.theta * 2 ** (step * octaves));
    const candidate = candidateOf(`${this.id}/${step}`, { family: 'kriging', ...process, theta }, [this.fit]);
    this.steps.set(candidate, step);
    return candidate;
  }
}

/** How many steps a grid starts with on each side: each costs the cube of the rows. */
export function gridReach(rows: number): number {
  return rows > 1000 ? 1 : T.reach;
}
