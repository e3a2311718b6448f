import type { Snapshot } from '../../../src/insight/views';
import { type Child, h, Region, setAttributes } from '../../dom';
import { act } from '../../host';
import { partOf, shownGuesses } from '../../logic/reading';
import { SETTINGS_PARTS, type SettingsPart } from '../../logic/saved-state';
import { icon } from '../../views/icons';
import { guessList } from '../guesses';
import type { Store } from '../store';
import type { StudyControls } from '../study-controls';
import { button } from '../toolkit';
import { checkControls } from './checks';
import { columnControls } from './column-controls';
import type { Form } from './form';
import { predictorControls } from './predictors';
import { regionControls } from './region';

const PARTS: Record<SettingsPart, [label: string, build: (form: Form) => Child[]]> = {
  columns: ['Columns', columnControls],
  region: ['Region', regionControls],
  checks: ['Test and groups', checkControls],
  predictors: ['Predictors', predictorControls],
};

/** Controls for the study, one part at a time. */
export class Settings {
  readonly element: HTMLElement;
  private readonly parts = SETTINGS_PARTS.map((settingsPart) =>
    h(
      'button',
      { id: `part-${settingsPart}`, onclick: () => this.store.update({ settingsPart }) },
      PARTS[settingsPart][0],
    ),
  );
  private readonly fields = new Region(h('div', { class: 'fields' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly discard = button({ 'data-action': 'discard', onclick: () => this.study.discard() }, 'Discard');
  private readonly unsaved = h('span', { class: 'muted' }, 'Not saved yet');

  constructor(
    private readonly store: Store,
    private readonly study: StudyControls,
  ) {
    const close = { class: 'icon-button', 'aria-label': 'Close the settings', onclick: () => this.close() };
    this.element = h(
      'section',
      { id: 'settings', 'aria-label': 'Settings' },
      h('nav', {}, ...this.parts, h('button', close, icon('close'))),
      this.fields.element,
      this.complaint,
      h(
        'div',
        { class: 'row' },
        button({ appearance: 'primary', 'data-action': 'saveStudy', onclick: () => act('saveStudy') }, 'Save study'),
        this.discard,
        h('button', { class: 'link', 'data-action': 'openStudy', onclick: () => act('openStudy') }, 'Open study file'),
        this.unsaved,
      ),
    );
  }

  show(snapshot: Snapshot): void {
    const { study } = this;
    const { settingsOpen, settingsPart } = this.store.state;
    this.element.hidden = !settingsOpen;
    if (!settingsOpen) return;
    this.unsaved.hidden = !study.unsaved;
    setAttributes(this.discard, { disabled: !study.unsaved });
    this.parts.forEach((part, index) =>
      setAttributes(part, { 'aria-current': SETTINGS_PARTS[index] === settingsPart }),
    );
    const { columns, result } = snapshot;
    const guesses = shownGuesses(snapshot);
    const form: Form = { snapshot, study, complain: (text) => (this.complaint.textContent = text) };
    const sources = [settingsPart, study.settings, study.roles, columns, guesses, result.domain];
    this.fields.show([JSON.stringify(sources)], () => {
      form.complain('');
      const own = guesses.filter((guess) => partOf(guess) === settingsPart);
      return [guessList(own, study), ...PARTS[settingsPart][1](form)];
    });
  }

  private close(): void {
    this.store.update({ settingsOpen: false });
    document.getElementById('settings-toggle')?.focus();
  }
}
