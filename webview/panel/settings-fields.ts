import { SEARCH_FAMILIES, type SearchFamily, type StudySettings } from '../../src/study/types';
import type { ValueGrid } from '../../src/study/model-types';
import { KERNEL_LABELS, KERNELS } from '../../src/numerics/kernel-names';
import { type Child, h } from '../dom';
import { THETA_NOTE } from '../charts/estimates';
import { isLog, parseGrid, type RoleNames, withLog, withResponse, withRoles, withSearch } from '../logic/overrides';
import type { Overrides } from '../protocol';
import { explained } from '../views/tooltip';
import { checkbox, type Control, dropdown, textField } from './toolkit';

/** What the controls are built from. */
export interface Form {
  settings: StudySettings;
  roles: RoleNames;
  columns: string[];
  /** The domain's present extent in each input. */
  extents: Map<string, [number, number]>;
  /** `build` is given the newest settings, which may be ahead of those on screen. */
  change(build: (settings: StudySettings) => Overrides): void;
  complain(text: string): void;
}

const FAMILY_LABELS: Record<SearchFamily, string> = {
  kriging: 'Kriging',
  polynomial: 'Polynomials',
  spline: 'Splines',
  idw: 'Inverse distance',
  mean: 'Mean',
  mixture: 'Mixture',
};

export function field(name: string, explanation: string, ...controls: Child[]): Child[] {
  return [
    h('span', { class: 'field-name', ...explained(explanation) }, name),
    h('div', { class: 'row', role: 'group', 'aria-label': name, 'aria-description': explanation }, ...controls),
  ];
}

/** Check boxes of which at least one stays checked. */
function choices<Name extends string>(
  kind: string,
  all: readonly Name[],
  chosen: readonly Name[],
  label: (name: Name) => string,
  change: (chosen: Name[]) => void,
): Control[] {
  const boxes: Control[] = all.map((name) => {
    const disabled = chosen.length === 1 && chosen[0] === name;
    const attributes = { [`data-${kind}`]: name, 'data-key': `${kind} ${name}`, disabled };
    return checkbox(attributes, label(name), chosen.includes(name), () => {
      // Those already chosen keep their order, which a study's `shape` depends on.
      const ordered = [...new Set([...chosen, ...all])];
      change(ordered.filter((entry) => boxes[all.indexOf(entry)]?.checked));
    });
  });
  return boxes;
}

export function roleFields({ settings, roles, columns, change }: Form): Child[] {
  const { response, inputs } = roles;
  const candidates = [...new Set([...columns, ...inputs])].filter((name) => name !== response);
  return [
    ...field(
      'Response',
      'The column to predict.',
      dropdown(
        { id: 'response', 'aria-label': 'Response' },
        [...new Set([...columns, response])].map((name) => [name, name]),
        response,
        (name) => change((now) => withResponse(now, roles, name)),
      ),
    ),
    ...field(
      'Inputs',
      'The columns to predict it from.',
      ...choices('input', candidates, inputs, String, (chosen) =>
        change((now) => withRoles(now, { response, inputs: chosen })),
      ),
    ),
    ...field(
      'Logarithm of',
      'Helps with a positive column that spans decades. Errors of a logged response are relative: 0.1 is about 10%.',
      ...[response, ...inputs].map((name) =>
        checkbox({ 'data-log': name, 'data-key': `log ${name}` }, name, isLog(settings, name), (log) =>
          change((now) => withLog(now, name, log)),
        ),
      ),
    ),
  ];
}

export function searchFields(form: Form): Child[] {
  const { settings, change } = form;
  if (settings.predictors) {
    const note = 'The study file lists its own predictors, so families, kernels and θ are chosen there.';
    return field('Predictors', note, h('span', { class: 'muted' }, note));
  }
  const { families = SEARCH_FAMILIES, kernels = KERNELS, theta } = settings.search ?? {};
  const familyBoxes = choices(
    'family',
    SEARCH_FAMILIES,
    families,
    (name) => FAMILY_LABELS[name],
    (chosen) => change((now) => withSearch(now, { families: chosen })),
  );
  const kernelBoxes = choices(
    'kernel',
    KERNELS,
    kernels,
    (name) => KERNEL_LABELS[name].replace(/^./, (first) => first.toUpperCase()),
    (chosen) => change((now) => withSearch(now, { kernels: chosen })),
  );
  const kriging = [
    ...field(
      'Kernels',
      'How smooth kriging takes the response to be, from rough (Matérn 1/2) to very smooth.',
      ...kernelBoxes,
    ),
    ...field('θ grid', `${THETA_NOTE} Leave the fields empty to have the grid chosen.`, ...gridControls(form, theta)),
  ];
  return [
    ...field('Families', 'The kinds of predictor to try.', ...familyBoxes),
    ...(families.includes('kriging') ? kriging : []),
  ];
}

function gridControls({ change, complain }: Form, grid: ValueGrid | undefined): Child[] {
  const set = (theta: ValueGrid | undefined): void => change((now) => withSearch(now, { theta }));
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
