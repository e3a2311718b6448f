import type { ColumnSummary } from '../../../src/dataset/summary';
import { countOf } from '../../../src/messages/format-number';
import type { Kind } from '../../../src/study/table-types';
import { type Child, h, svg } from '../../dom';
import { canBeLogged, entryOf, withKind, withLog } from '../../logic/overrides';
import { assign, type Role, roleOf } from '../../logic/roles';
import { explained } from '../../views/tooltip';
import { checkbox, dropdown, labelled } from '../toolkit';
import type { Form } from './form';

const ROLES: [Role, string, string][] = [
  ['input', 'Input', 'Something that you set or know beforehand.'],
  ['response', 'Predict', 'The output that the panel is about.'],
  ['output', 'Output', 'Another result. It is never used to predict.'],
  ['unused', 'Ignore', 'Plays no part.'],
];

const KIND_LABELS: Record<Kind, string> = {
  continuous: 'Number',
  integer: 'Whole number',
  levels: 'Fixed levels',
  category: 'Category',
  switch: 'On or off',
  date: 'Date or time',
  longitude: 'Longitude',
  latitude: 'Latitude',
};

const LOG =
  'Use the logarithm. It helps with positive values that span powers of ten. The response’s errors are then in per cent.';

/** Every column, with its histogram and its role. */
export function columnControls(form: Form): Child[] {
  const rows = form.snapshot.columns.map((column) => columnRow(form, column));
  return [inputSpan(form), h('ul', { id: 'columns', 'aria-label': 'Columns' }, ...rows)];
}

/** Most tables have their inputs side by side, so two choices can settle any number of columns. */
function inputSpan({ snapshot, study, complain }: Form): Child {
  const usable = snapshot.columns.filter(({ kind }) => kind !== undefined);
  const names = usable.map(({ name }) => name);
  const places = study.roles.inputs.map((name) => names.indexOf(name));
  if (names.length < 5 || places.includes(-1)) return undefined;
  const ends = [Math.min(...places), Math.max(...places)];
  const choose = (end: number, place: number): void => {
    const [first, last] = end === 0 ? [place, Math.max(place, ends[1])] : [Math.min(place, ends[0]), place];
    const { roles } = study;
    const gained = names.filter(
      (name, at) => at >= first && at <= last && (at < ends[0] || at > ends[1]) && name !== roles.response,
    );
    const lost = usable.filter(({ name }, at) => (at < first || at > last) && roles.inputs.includes(name));
    // What follows the inputs is a result, and what comes before them is a label.
    const results = lost
      .filter((column) => column.canBeOutput && usable.indexOf(column) > last)
      .map(({ name }) => name);
    const steps: [string[], Role][] = [
      [gained, 'input'],
      [lost.map(({ name }) => name), 'unused'],
      [results, 'output'],
    ];
    const next = steps.reduce<typeof roles | undefined>((now, step) => now && assign(now, ...step), roles);
    if (next) study.setRoles(next);
    else complain('That would leave no input.');
  };
  const lists = ['first', 'last'].map((id, end) =>
    dropdown(
      { id: `${id}-input`, 'aria-label': `The ${id} input` },
      names.map((name, place) => [String(place), name]),
      String(ends[end]),
      (place) => choose(end, Number(place)),
    ),
  );
  return h('div', { class: 'row' }, labelled('Inputs run from', lists[0]), labelled('to', lists[1]));
}

function columnRow(form: Form, column: ColumnSummary): HTMLElement {
  const { settings, roles } = form.study;
  const { name, values, missing, reason, kinds } = column;
  const role = roleOf(roles, name);
  const kind = entryOf(settings.kinds, name) ?? column.kind;
  const why = (role === column.role || column.role === 'groups') && reason !== 'stated' && reason;
  const facts = [values, missing > 0 && `${countOf(missing, 'gap')}`, why].filter(Boolean).join(' · ');
  const logged = role === 'input' ? canBeLogged(kind) : role !== 'unused';
  return h(
    'li',
    { 'data-column': name, 'data-role': role },
    histogram(column),
    h('div', { class: 'about' }, h('strong', {}, name), h('div', { class: 'note' }, facts)),
    h(
      'div',
      { class: 'row' },
      roleSwitch(form, column, role),
      role === 'input' &&
        kind !== undefined &&
        dropdown(
          {
            'aria-label': `Kind of ${name}`,
            'data-kind': name,
            'data-key': `kind ${name}`,
            disabled: kinds.length < 2,
          },
          [...new Set([...kinds, kind])].map((option) => [option, KIND_LABELS[option]]),
          kind,
          (chosen) => form.study.change((now) => withKind(now, name, chosen)),
        ),
      logged &&
        checkbox(
          { 'data-log': name, 'data-key': `log ${name}`, 'aria-label': `Logarithm of ${name}`, ...explained(LOG) },
          'Log',
          entryOf(settings.transform, name) === 'log',
          (log) => form.study.change((now) => withLog(now, name, log)),
        ),
    ),
  );
}

function roleSwitch({ study }: Form, { name, kind, canBeOutput }: ColumnSummary, current: Role): HTMLElement {
  const options = ROLES.map(([role, label, explanation]) => {
    const suits = role === 'unused' || (role === 'input' ? kind !== undefined : canBeOutput);
    const input = h('input', {
      type: 'radio',
      class: 'unseen',
      name: `role of ${name}`,
      'data-key': `${role} ${name}`,
      checked: role === current,
      disabled: role !== current && !(suits && assign(study.roles, [name], role)),
      onchange: () => study.assign(name, role),
    });
    return h('label', { 'data-choice': role, 'data-tip': explanation }, input, label);
  });
  return h('div', { class: 'switch', role: 'radiogroup', 'aria-label': `Role of ${name}` }, ...options);
}

function histogram({ histogram: counts }: ColumnSummary): SVGElement {
  const tallest = Math.max(...counts, 1);
  const bars = counts.map((count, bin) => {
    const height = count > 0 ? Math.max(0.08, count / tallest) : 0;
    return svg('rect', { x: bin + 0.08, width: 0.84, y: 1 - height, height });
  });
  const box = { viewBox: `0 0 ${Math.max(1, counts.length)} 1`, preserveAspectRatio: 'none' };
  return svg('svg', { class: 'histogram', 'aria-hidden': true, ...box }, ...bars);
}
