import type { Snapshot } from '../../src/insight/views';
import { h, Region, setAttributes } from '../dom';
import { act, send } from '../host';
import { effectiveSettings, roleNames } from '../logic/overrides';
import type { Overrides } from '../protocol';
import { explained } from '../views/tooltip';
import { domainFields } from './settings-domain';
import { type Form, roleFields, searchFields } from './settings-fields';
import type { Store } from './store';
import { button } from './toolkit';

/** Controls for the study. A change takes effect at once, and reaches the study file only on "Save study". */
export class Settings {
  readonly toggle: HTMLElement;
  readonly element: HTMLElement;
  private readonly fields = new Region(h('div', { class: 'fields' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly save = button(
    { appearance: 'primary', 'data-action': 'saveStudy', onclick: () => act('saveStudy') },
    'Save study',
  );
  private readonly discard = button({ 'data-action': 'discard', onclick: () => this.override({}) }, 'Discard');
  private readonly unsaved = h('span', { class: 'muted' }, 'Not saved yet');
  private overrides: Overrides = {};

  constructor(private readonly store: Store) {
    this.toggle = button(
      {
        id: 'settings-toggle',
        ...explained('Choose the response, the inputs, the domain and the predictors to try'),
        onclick: () => {
          store.update({ settingsOpen: !store.state.settingsOpen });
          if (store.state.settingsOpen) window.scrollTo(0, 0);
        },
      },
      'Settings',
    );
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

  /** Lays a change over those made so far. */
  change(change: Overrides): void {
    this.override({ ...this.overrides, ...change });
  }

  show({ result, study, numericColumns }: Snapshot, overrides: Overrides): void {
    this.overrides = overrides;
    const { settingsOpen } = this.store.state;
    const unsaved = Object.keys(overrides).length > 0;
    this.element.hidden = !settingsOpen;
    this.unsaved.hidden = !unsaved;
    setAttributes(this.toggle, { 'aria-expanded': settingsOpen, 'data-unsaved': unsaved });
    setAttributes(this.discard, { disabled: !unsaved });
    if (!settingsOpen) return;

    const settings = effectiveSettings(study, overrides);
    const roles = roleNames(settings, result.data);
    const { transform, domain, search, predictors } = settings;
    const form: Form = {
      settings,
      roles,
      columns: numericColumns,
      extents: new Map(result.data.inputs.map(({ name }, input) => [name, result.domain.bounds[input]])),
      change: (build) => this.change(build(effectiveSettings(study, this.overrides))),
      complain: (text) => (this.complaint.textContent = text),
    };
    this.fields.show([JSON.stringify([roles, numericColumns, transform, domain, search, Boolean(predictors)])], () => {
      form.complain('');
      return [...roleFields(form), ...domainFields(form), ...searchFields(form)];
    });
  }

  private override(overrides: Overrides): void {
    this.overrides = overrides;
    this.complaint.textContent = '';
    send({ type: 'override', overrides });
  }
}
