import type { Snapshot } from '../../src/insight/views';
import { h, Region, setAttributes } from '../dom';
import { act } from '../host';
import { domainFields } from './settings-domain';
import { type Form, roleFields, searchFields } from './settings-fields';
import type { Store } from './store';
import type { StudyControls } from './study-controls';
import { button } from './toolkit';

/** Controls for the study. A change takes effect at once, and reaches the study file only on "Save study". */
export class Settings {
  readonly element: HTMLElement;
  private readonly fields = new Region(h('div', { class: 'fields' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly save = button(
    { appearance: 'primary', 'data-action': 'saveStudy', onclick: () => act('saveStudy') },
    'Save study',
  );
  private readonly discard = button({ 'data-action': 'discard', onclick: () => this.study.discard() }, 'Discard');
  private readonly unsaved = h('span', { class: 'muted' }, 'Not saved yet');

  constructor(
    private readonly store: Store,
    private readonly study: StudyControls,
  ) {
    const open = h(
      'button',
      { class: 'link', 'data-action': 'openStudy', onclick: () => act('openStudy') },
      'Open study file',
    );
    this.element = h(
      'section',
      { id: 'settings', 'aria-label': 'Settings' },
      this.fields.element,
      this.complaint,
      h('div', { class: 'row' }, this.save, this.discard, open, this.unsaved),
    );
  }

  show({ result, numericColumns }: Snapshot): void {
    const { settingsOpen } = this.store.state;
    const { unsaved, settings, roles } = this.study;
    this.element.hidden = !settingsOpen;
    this.unsaved.hidden = !unsaved;
    setAttributes(this.discard, { disabled: !unsaved });
    if (!settingsOpen) return;

    const { transform, domain, search, predictors } = settings;
    const form: Form = {
      settings,
      roles,
      columns: numericColumns,
      extents: new Map(result.data.inputs.map(({ name }, input) => [name, result.domain.bounds[input]])),
      change: (build) => this.study.change(build),
      complain: (text) => (this.complaint.textContent = text),
    };
    this.fields.show([JSON.stringify([roles, numericColumns, transform, domain, search, Boolean(predictors)])], () => {
      form.complain('');
      return [...roleFields(form), ...domainFields(form), ...searchFields(form)];
    });
  }
}
