import { formatNumber } from '../../messages/format-number';
import { KERNEL_LABELS } from '../../numerics/kernel-names';
import type { KrigingModel } from '../../study/model-types';
import type { BuiltInSpec } from './recipe-of';

const TREND_NAMES = { none: 'Simple kriging', constant: 'Kriging', linear: 'Universal kriging' };

function structureOf({ bends, responseBend, additive }: KrigingModel): string[] {
  const bent = responseBend ? ['bent'] : bends ? ['bent inputs'] : [];
  return additive ? [...bent, 'additive'] : bent;
}

function namesOf(spec: BuiltInSpec): { group: string; detail?: string } {
  switch (spec.family) {
    case 'kriging': {
      const nugget = spec.nugget > 0 ? `, nugget ${formatNumber(spec.nugget, 2)}` : '';
      return {
        group: `${TREND_NAMES[spec.trend]}, ${[KERNEL_LABELS[spec.kernel], ...structureOf(spec)].join(', ')}${nugget}`,
        detail: `θ = ${formatNumber(spec.theta)}`,
      };
    }
    case 'local-kriging': {
      const { group, detail } = namesOf({ ...spec, family: 'kriging' });
      return { group: `Local ${group[0].toLowerCase()}${group.slice(1)}, ${spec.neighbours} neighbours`, detail };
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
        group: spec.blend ? 'Blend' : 'Mixture',
        detail: spec.components
          .map((part, t) => `${Math.round(100 * spec.weights[t])}% ${shortName(part)}`)
          .join(' + '),
      };
    }
  }
}

/** The names that say what a predictor is in the terms of a study. */
export function formalNames(spec: BuiltInSpec): { group: string; label: string } {
  const { group, detail } = namesOf(spec);
  return { group, label: detail ? `${group}, ${detail}` : group };
}
