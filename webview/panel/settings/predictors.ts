import { KERNEL_LABELS, KERNELS } from '../../../src/numerics/kernel-names';
import type { ValueGrid } from '../../../src/study/model-types';
import { SEARCH_FAMILIES, type SearchEntry, type SearchFamily } from '../../../src/study/types';
import { type Child, h } from '../../dom';
import { EXPLANATIONS } from '../../logic/explanations';
import { withSearch } from '../../logic/overrides';
import { parseGrid } from '../../logic/typed';
import { checkbox, textField } from '../toolkit';
import { choices, field, type Form } from './form';

const FAMILY_LABELS: Record<SearchFamily, string> = {
  kriging: 'Kriging',
  polynomial: 'Polynomials',
  spline: 'Splines',
  idw: 'Inverse distance',
  mean: 'Mean',
  mixture: 'Blends',
};

export function predictorControls(form: Form): Child[] {
  const { study } = form;
  if (study.settings.predictors) {
    const search = { id: 'search-again', class: 'link', onclick: () => study.change(() => ({ predictors: null })) };
    return [
      h('p', {}, 'The study file lists its own predictors. ', h('button', search, 'Search automatically instead')),
    ];
  }
  const {
    families = SEARCH_FAMILIES,
    kernels = KERNELS,
    theta,
    bend = true,
    additive = true,
  } = study.settings.search ?? {};
  const set = (change: SearchEntry): void => study.change((now) => withSearch(now, change));
  const kernelLabel = (name: (typeof KERNELS)[number]): string =>
    KERNEL_LABELS[name].replace(/^./, (first) => first.toUpperCase());
  const kriging = [
    field(
      'Bends',
      'Lets the rows choose a logarithm, or something like it, for each input and for the response.',
      checkbox({ id: 'search-bend' }, 'Try bent scales', bend, (on) => set({ bend: on && undefined })),
    ),
    field(
      'Separate effects',
      'Helps when each input acts mostly by itself.',
      checkbox({ id: 'search-additive' }, 'Try an additive part', additive, (on) => set({ additive: on && undefined })),
    ),
    field(
      'Smoothness',
      'The kernels of kriging, from rough (Matérn 1/2) to very smooth (Gaussian).',
      ...choices('kernel', KERNELS, kernels, kernelLabel, (chosen) => set({ kernels: chosen })),
    ),
    field('Values of θ', EXPLANATIONS.kriging, ...gridControls(form, theta)),
  ];
  const { response, outputs } = study.roles;
  return [
    outputs.length > 1 && h('p', { class: 'note' }, `These apply to ${response}. Each output keeps its own.`),
    field(
      'Kinds of predictor',
      'Fewer kinds give a quicker answer.',
      ...choices(
        'family',
        SEARCH_FAMILIES,
        families,
        (name) => FAMILY_LABELS[name],
        (chosen) => set({ families: chosen }),
      ),
    ),
    ...(families.includes('kriging') ? kriging : []),
  ];
}

function gridControls({ study, complain }: Form, grid: ValueGrid | undefined): Child[] {
  const set = (theta: ValueGrid | undefined): void => study.change((now) => withSearch(now, { theta }));
  const automatic =
    grid !== undefined && h('button', { class: 'link', onclick: () => set(undefined) }, 'Make automatic');
  if (typeof grid === 'number' || Array.isArray(grid)) return [h('span', {}, [grid].flat().join(', ')), automatic];
  const apply = (): void => {
    const texts = fields.map(({ value }) => value);
    if (!grid && texts.includes('')) return complain('');
    const parsed = parseGrid(texts, spacing.checked ? 'log' : 'linear');
    if (typeof parsed === 'string') complain(parsed);
    else set(parsed);
  };
  const fields = (['from', 'to', 'steps'] as const).map((key) =>
    textField({ id: `theta-${key}`, placeholder: key, size: 4 }, `θ grid: ${key}`, String(grid?.[key] ?? ''), apply),
  );
  const spacing = checkbox({ id: 'theta-log' }, 'Log spacing', !grid || grid.spacing === 'log', apply);
  return [...fields, spacing, automatic || h('span', { class: 'muted' }, 'Automatic until all three are filled')];
}
