import type { Variable } from '../../../src/dataset/dataset';
import { type Child, h } from '../../dom';
import { EXPLANATIONS } from '../../logic/explanations';
import { type DomainKind, domainKind, entryOf, withDomain } from '../../logic/overrides';
import { parseBounds } from '../../logic/typed';
import { valueText } from '../../logic/units';
import { dropdown, textField } from '../toolkit';
import { field, fileControls, type Form } from './form';

const KINDS: [DomainKind, string][] = [
  ['rows', 'The box around the rows'],
  ['bounds', 'A box with my own bounds'],
  ['hull', 'The convex hull of the rows'],
  ['file', 'The sites listed in a file'],
  ['distributions', 'The study’s distributions'],
];

export function regionControls(form: Form): Child[] {
  const { study } = form;
  const current = domainKind(study.settings);
  const offered = KINDS.filter(
    ([kind]) => kind === current || (kind === 'hull' ? study.roles.inputs.length === 2 : kind !== 'distributions'),
  );
  const details = h('div', { class: 'domain-details' }, ...detailsOf(form, current));
  const choose = (kind: DomainKind): void => {
    details.replaceChildren(...detailsOf(form, kind));
    // Bounds and a file take effect once they are given.
    if (kind === current || kind === 'file' || kind === 'bounds') return;
    study.change((now) => withDomain(now, kind === 'hull' ? { hull: true } : {}));
  };
  return [
    field(
      'Region',
      EXPLANATIONS.region,
      dropdown({ id: 'domain', 'aria-label': 'Region' }, offered, current, choose),
      details,
    ),
  ];
}

function detailsOf(form: Form, kind: DomainKind): HTMLElement[] {
  const { data, domain } = form.snapshot.result;
  if (kind === 'file') return [fileControls(form, 'domain', 'File of sites', form.study.settings.domain?.file)];
  if (kind !== 'bounds') return [];
  return data.inputs.flatMap((input, index) => (input.labels ? [] : boundFields(form, input, domain.bounds[index])));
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
      return withDomain(now, { bounds: Object.fromEntries(parsed ? [...others, [name, parsed]] : others) });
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
