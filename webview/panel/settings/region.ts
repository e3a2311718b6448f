import type { Variable } from '../../../src/dataset/dataset';
import type { DomainEntry } from '../../../src/study/domain-types';
import { type Child, h } from '../../dom';
import { EXPLANATIONS } from '../../logic/explanations';
import { entryOf, type RegionChoice, regionChoice, withDomain } from '../../logic/overrides';
import { parseBounds, parseNumber } from '../../logic/typed';
import { valueText } from '../../logic/units';
import { checkbox, dropdown, labelled, textField } from '../toolkit';
import { field, fileControls, type Form } from './form';

const CHOICES: [RegionChoice, string][] = [
  ['auto', 'Let the rows decide'],
  ['box', 'The whole box around the rows'],
  ['rows', 'Only where the rows lie'],
  ['sum', 'A mixture, whose inputs add up'],
  ['bounds', 'My own bounds'],
  ['file', 'The sites listed in a file'],
  ['hull', 'The convex hull of the rows'],
  ['distributions', 'The study’s distributions'],
];

/** The other choices take effect once their fields are filled. */
const ENTRIES: Partial<Record<RegionChoice, DomainEntry>> = {
  auto: {},
  box: { region: 'box' },
  rows: { region: 'rows' },
  hull: { hull: true },
};

export function regionControls(form: Form): Child[] {
  const { study, snapshot } = form;
  const current = regionChoice(study.settings);
  const count = study.roles.inputs.length;
  const suits = { distributions: false, hull: count === 2, sum: count > 1, rows: count > 1 };
  const offered = CHOICES.filter(([choice]) => choice === current || (entryOf<boolean>(suits, choice) ?? true));
  const details = h('div', { class: 'domain-details' }, ...detailsOf(form, current));
  const choose = (choice: RegionChoice): void => {
    details.replaceChildren(...detailsOf(form, choice));
    const entry = ENTRIES[choice];
    if (entry && choice !== current) study.change((now) => withDomain(now, entry));
  };
  return [
    field(
      'Region',
      EXPLANATIONS.region,
      dropdown({ id: 'domain', 'aria-label': 'Region' }, offered, current, choose),
      details,
    ),
    h('p', { id: 'region-now', class: 'note' }, `Errors are now averaged over ${snapshot.result.domain.description}.`),
  ];
}

function detailsOf(form: Form, choice: RegionChoice): HTMLElement[] {
  const { data, domain } = form.snapshot.result;
  if (choice === 'file') return [fileControls(form, 'domain', 'File of sites', form.study.settings.domain?.file)];
  if (choice === 'sum') return [sumFields(form)];
  if (choice !== 'bounds') return [];
  return data.inputs.flatMap((input, index) => (input.labels ? [] : boundFields(form, input, domain.bounds[index])));
}

function sumFields({ snapshot, study, complain }: Form): HTMLElement {
  const stated = study.settings.domain?.sum;
  const names = snapshot.result.data.inputs.filter(({ labels }) => !labels).map(({ name }) => name);
  const apply = (): void => {
    const [of, equals] = [names.filter((_, index) => boxes[index].checked), parseNumber(total.value)];
    if (of.length < 2 || Number.isNaN(equals))
      return complain('Tick at least two inputs, and enter what they add up to.');
    study.change((now) => withDomain(now, { sum: { of, equals }, bounds: now.domain?.bounds }));
  };
  const boxes = names.map((name) =>
    checkbox({ 'data-share': name, 'data-key': `share ${name}` }, name, stated?.of.includes(name) ?? true, apply),
  );
  const total = textField({ id: 'sum-total', size: 5 }, 'What they add up to', String(stated?.equals ?? ''), apply);
  return h('div', { class: 'row' }, ...boxes, labelled('add up to', total));
}

/** An empty field leaves that end where it is, and two leave the input at the range of the rows. */
function boundFields({ study, complain }: Form, input: Variable, extent: [number, number]): HTMLElement[] {
  const { name } = input;
  const stated = entryOf(study.settings.domain?.bounds, name);
  const present = extent.map((end) => valueText(input, end, 12));
  const apply = (): void => {
    const texts = fields.map(({ value }) => value.trim());
    const parsed = texts.some(Boolean)
      ? parseBounds(
          input,
          texts.map((text, end) => text || present[end]),
        )
      : undefined;
    if (typeof parsed === 'string') return complain(parsed);
    study.change((now) => {
      const others = Object.entries(now.domain?.bounds ?? {}).filter(([other]) => other !== name);
      const bounds = Object.fromEntries(parsed ? [...others, [name, parsed]] : others);
      return withDomain(now, { bounds, region: now.domain?.region });
    });
  };
  const fields = ['lowest', 'highest'].map((end, index) =>
    textField(
      { 'data-key': `${end} ${name}`, placeholder: present[index], size: 10 },
      `${name}: ${end}`,
      stated ? valueText(input, stated[index], 12) : '',
      apply,
    ),
  );
  return [h('span', {}, name), ...fields];
}
