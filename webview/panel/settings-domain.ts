import { type Child, h } from '../dom';
import { type DomainKind, domainKind, isLog, parseBounds, withDomain } from '../logic/overrides';
import { field, type Form } from './settings-fields';
import { dropdown, textField } from './toolkit';

const KINDS: [DomainKind, string][] = [
  ['rows', 'The box around the rows'],
  ['bounds', 'A box with given bounds'],
  ['hull', 'The convex hull of the rows'],
  ['file', 'The sites of a file'],
  ['distributions', 'The study’s distributions'],
];

export function domainFields(form: Form): Child[] {
  const { settings, roles, extents, change } = form;
  const current = domainKind(settings);
  const offered = KINDS.filter(
    ([kind]) => kind === current || (kind === 'hull' ? roles.inputs.length === 2 : kind !== 'distributions'),
  );
  const details = h('div', { class: 'domain-details' }, ...detailsOf(form, current));
  const choose = (kind: DomainKind): void => {
    // A file takes effect once it has been named.
    details.replaceChildren(...(kind === 'file' || kind === current ? detailsOf(form, kind) : []));
    if (kind === current || kind === 'file') return;
    const bounds = Object.fromEntries([...extents].filter(([name]) => roles.inputs.includes(name)));
    change((now) => withDomain(now, kind === 'hull' ? { hull: true } : kind === 'bounds' ? { bounds } : {}));
  };
  return field(
    'Domain',
    'Where you will use the predictor. Its error is averaged over this region.',
    dropdown({ id: 'domain', 'aria-label': 'Domain' }, offered, current, choose),
    details,
  );
}

function detailsOf(form: Form, kind: DomainKind): HTMLElement[] {
  if (kind === 'bounds') return form.roles.inputs.flatMap((name) => boundFields(form, name));
  if (kind !== 'file') return [];
  const attributes = { id: 'domain-file', placeholder: 'sites.csv, relative to the dataset’s folder' };
  return [
    textField(attributes, 'File of sites', form.settings.domain?.file ?? '', (file) =>
      form.change((now) => withDomain(now, { file: file.trim() || undefined })),
    ),
  ];
}

/** Empty fields leave an input at the range of the rows. */
function boundFields({ settings, change, complain }: Form, name: string): HTMLElement[] {
  const given = new Map(Object.entries(settings.domain?.bounds ?? {})).get(name);
  const apply = (): void => {
    const texts = fields.map(({ value }) => value);
    const parsed = texts.join('').trim() === '' ? undefined : parseBounds(texts, isLog(settings, name));
    if (typeof parsed === 'string') return complain(`${name}: ${parsed}`);
    change((now) => {
      const others = Object.entries(now.domain?.bounds ?? {}).filter(([input]) => input !== name);
      return withDomain(now, { bounds: Object.fromEntries(parsed ? [...others, [name, parsed]] : others) });
    });
  };
  const fields = ['lowest', 'highest'].map((end, index) =>
    textField(
      { 'data-key': `${end} ${name}`, placeholder: end, size: 10 },
      `${name}: ${end}`,
      String(given?.[index] ?? ''),
      apply,
    ),
  );
  return [h('span', {}, name), ...fields];
}
