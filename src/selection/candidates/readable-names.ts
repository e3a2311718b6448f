import { formatNumber } from '../../messages/format-number';
import { radialParts, type Process } from '../../model/process';
import { KERNEL_LABELS, type KernelName } from '../../numerics/kernel-names';
import { kernelValue } from '../../numerics/kernel-rows';
import { sum } from '../../numerics/vectors';
import { isKriging, type KrigingModel } from '../../study/model-types';
import type { Candidate } from './candidate';

/** At this strength, a bend is e times as steep at one end of its range as at the other. */
export const STRONG_BEND = 1;

const KRIGING: Record<KernelName, string> = {
  matern12: 'Rough kriging',
  matern32: 'Fairly smooth kriging',
  matern52: 'Smooth kriging',
  gaussian: 'Very smooth kriging',
  'inverse-multiquadric': 'Far-reaching kriging',
};

/** The search's predictors in an engineer's words, with the terms of a study in the details. */
export function readableNames(candidate: Candidate, response: string): Pick<Candidate, 'label' | 'details'> {
  const { spec, recipe, parts, step, label } = candidate;
  if (spec.family === 'mixture' && parts) {
    const kind = spec.components.every(({ family }) => family === 'kriging') ? 'kriging models' : 'models';
    return { label: `${spec.blend ? 'Blend' : 'Optimal mixture'} of ${parts.length} ${kind}`, details: label };
  }
  if (!isKriging(spec) || !('covariance' in recipe) || step === undefined) return candidate;
  const words = [
    KRIGING[spec.kernel] + scaleWords(spec, response),
    spec.family === 'local-kriging' && `from the ${spec.neighbours} nearest rows`,
    spec.additive && (additiveShare(recipe) > 0.5 ? 'mostly additive' : 'partly additive'),
    spec.nugget > 0 && 'with noise',
    step !== 0 && recipe.family === 'kriging' && `ranges ${step > 0 ? '÷' : '×'} ${2 ** Math.abs(step)}`,
  ];
  const details = [
    `${KERNEL_LABELS[spec.kernel]}, θ = ${formatNumber(spec.theta)}`,
    spec.nugget > 0 && `nugget ${formatNumber(spec.nugget, 2)}`,
    spec.responseBend && `response bent by ${formatNumber(spec.responseBend, 2)}`,
  ];
  return { label: words.filter(Boolean).join(', '), details: details.filter(Boolean).join(', ') };
}

function scaleWords({ responseBend = 0, bends }: KrigingModel, response: string): string {
  if (responseBend >= STRONG_BEND) return ` on a logarithmic ${response}`;
  if (responseBend <= -STRONG_BEND) return ` on a saturating ${response}`;
  return responseBend !== 0 ? ' on bent scales' : bends ? ' on bent inputs' : '';
}

/** The additive parts' share of the variation between two points that differ as random ones do: by 0.4 of each range. */
export function additiveShare(process: Process): number {
  const variations = radialParts(process).map(
    ({ basis, weight, scale }) => weight * (1 - kernelValue(basis as KernelName, 0.4 * Math.hypot(...scale))),
  );
  return sum(variations.slice(1)) / sum(variations) || 0;
}
