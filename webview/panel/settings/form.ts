import type { Snapshot } from '../../../src/insight/views';
import { type Child, h } from '../../dom';
import { send } from '../../host';
import type { FileRole } from '../../protocol';
import type { StudyControls } from '../study-controls';
import { button, type Control, checkbox, textField } from '../toolkit';

/** What the controls are built from. */
export interface Form {
  snapshot: Snapshot;
  study: StudyControls;
  complain(text: string): void;
}

/** A named group of controls, with what it is for. */
export function field(name: string, explanation: string, ...controls: Child[]): HTMLElement {
  return h(
    'div',
    { class: 'field', role: 'group', 'aria-label': name },
    h('p', {}, h('strong', {}, name), ' ', h('span', { class: 'note' }, explanation)),
    h('div', { class: 'row' }, ...controls),
  );
}

/** Check boxes of which at least one stays checked. */
export function choices<Name extends string>(
  kind: string,
  all: readonly Name[],
  chosen: readonly Name[],
  label: (name: Name) => string,
  change: (chosen: Name[]) => void,
): Control[] {
  const boxes: Control[] = all.map((name) => {
    const disabled = chosen.length === 1 && chosen[0] === name;
    const attributes = { [`data-${kind}`]: name, 'data-key': `${kind} ${name}`, disabled };
    return checkbox(attributes, label(name), chosen.includes(name), () =>
      change(all.filter((_, index) => boxes[index].checked)),
    );
  });
  return boxes;
}

/** The path of a table, typed or chosen in the editor. */
export function fileControls({ study }: Form, role: FileRole, label: string, path = ''): HTMLElement {
  const attributes = { id: `${role}-file`, placeholder: 'A path from the table’s folder' };
  return h(
    'div',
    { class: 'file' },
    textField(attributes, label, path, (typed) => study.chooseFile(role, typed.trim() || undefined)),
    button({ id: `browse-${role}`, onclick: () => send({ type: 'browse', role }) }, 'Browse…'),
    path !== '' &&
      h('button', { class: 'link', id: `remove-${role}`, onclick: () => study.chooseFile(role, undefined) }, 'Remove'),
  );
}
