import { formatNumber } from '../../messages/format-number';
import type { ValueGrid, PredictorSpec } from '../../study/types';
import { KERNEL_LABELS } from '../../numerics/kernel-names';
import type { Points } from '../../numerics/points';
import { range } from '../../numerics/vectors';
import type { Recipe } from '../../predictors/build';
import type { Fit } from '../../fitting/fit';

/** A predictor to be judged. */
export interface Candidate {
  id: string;
  label: string;
  group: string;
  spec: PredictorSpec;
  recipe: Recipe;
  /** The fits that chose any of its settings from the responses. */
  fits: Fit[];
  /** Its θ is at this end of a grid that the user gave. */
  edge?: 'lowest' | 'highest';
  /** For the user's own object, whose predictions no recipe can give. */
  predict?: (points: Points) => Float64Array;
}

export type BuiltInSpec = Exclude<PredictorSpec, { family: 'external' }>;

const TREND_NAMES = { none: 'Simple kriging', constant: 'Kriging', linear: 'Universal kriging' };

function namesOf(spec: BuiltInSpec): { group: string; detail?: string } {
  switch (spec.family) {
    case 'kriging': {
      const nugget = spec.nugget > 0 ? `, nugget ${formatNumber(spec.nugget, 2)}` : '';
      return {
        group: `${TREND_NAMES[spec.trend]}, ${KERNEL_LABELS[spec.kernel]}${nugget}`,
        detail: `θ = ${formatNumber(spec.theta)}`,
      };
    }
    case 'polynomial':
      return { group: 'Polynomial', detail: `degree ${spec.degree}` };
    case 'bayesian-polynomial':
      return { group: 'Bayesian polynomial', detail: `${spec.terms.length} terms` };
    case 'spline':
      return { group: 'Spline', detail: spec.kind.replace('-', ' ') };
    case 'idw':
      return { group: 'Inverse distance', detail: `power ${formatNumber(spec.power)}` };
    case 'mean':
      return { group: 'Mean' };
    case 'mixture': {
      const shortName = (part: BuiltInSpec): string =>
        part.family === 'kriging' ? KERNEL_LABELS[part.kernel] : namesOf(part).group.toLowerCase();
      return {
        group: 'Mixture',
        detail: spec.components
          .map((part, t) => `${Math.round(100 * spec.weights[t])}% ${shortName(part)}`)
          .join(' + '),
      };
    }
  }
}

/** `id` must not hold a fitted value, so that it survives an edit of the data. */
export function candidateOf(id: string, spec: BuiltInSpec, fits: Fit[] = []): Candidate {
  const { group, detail } = namesOf(spec);
  return { id, group, label: detail ? `${group}, ${detail}` : group, spec, recipe: spec, fits };
}

export function gridSize(grid: ValueGrid): number {
  return typeof grid === 'number' ? 1 : Array.isArray(grid) ? grid.length : grid.steps;
}

export function gridValues(grid: ValueGrid): number[] {
  if (typeof grid === 'number') return [grid];
  if (Array.isArray(grid)) return [...new Set(grid)];
  const { from, to, steps, spacing } = grid;
  const at = (share: number): number => (spacing === 'log' ? from * (to / from) ** share : from + (to - from) * share);
  return [...new Set(range(steps).map((k) => Number(at(k / Math.max(steps - 1, 1)).toPrecision(12))))];
}

/** Which end of a user's grid a θ is at. One or two values are a choice, not a grid. */
export function edgeOf(theta: number, thetas: number[]): Candidate['edge'] {
  if (thetas.length < 3) return undefined;
  return theta === Math.min(...thetas) ? 'lowest' : theta === Math.max(...thetas) ? 'highest' : undefined;
}

export function listOf<T>(value: T | T[]): T[] {
  return Array.isArray(value) ? [...new Set(value)] : [value];
}

export function ones(count: number): number[] {
  return range(count).map(() => 1);
}
