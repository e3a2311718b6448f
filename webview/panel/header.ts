import type { Snapshot } from '../../src/insight/views';
import { type Attributes, type Child, h, Region, setAttributes } from '../dom';
import { act } from '../host';
import { inputsPhrase, regionPhrase } from '../logic/reading';
import type { SettingsPart } from '../logic/saved-state';
import { bareName } from '../logic/units';
import type { DatasetState, PageAction } from '../protocol';
import { icon } from '../views/icons';
import { explained } from '../views/tooltip';
import { menuButton, type MenuItem } from './menu';
import type { Store } from './store';
import type { StudyControls } from './study-controls';
import { button } from './toolkit';

/** The question that is being answered, each part of which can be changed, and what can be done with the answer. */
export class Header {
  private readonly name = h('h1');
  private readonly question = new Region(h('div', { id: 'roles' }));
  private readonly settingsToggle: HTMLElement;
  private readonly actions: HTMLElement;
  readonly element: HTMLElement;

  constructor(
    private readonly store: Store,
    private readonly study: StudyControls,
    exportMap: () => void,
  ) {
    this.settingsToggle = h(
      'button',
      {
        id: 'settings-toggle',
        class: 'icon-button',
        'aria-label': 'Settings',
        ...explained('Settings: the columns, the region, the checks and the predictors to try'),
        onclick: () => this.toggle(store.state.settingsPart),
      },
      icon('settings'),
    );
    this.actions = h('div', { class: 'actions' }, this.settingsToggle, exportMenu(exportMap));
    this.element = h('header', {}, this.name, this.question.element, this.actions);
  }

  show({ name, snapshot }: DatasetState): void {
    this.name.textContent = name;
    this.name.classList.toggle('unseen', snapshot !== undefined);
    this.actions.hidden = !snapshot;
    if (!snapshot) return;
    const { settingsOpen, settingsPart } = this.store.state;
    const { data, domain } = snapshot.result;
    setAttributes(this.settingsToggle, { 'aria-expanded': settingsOpen, 'data-unsaved': this.study.unsaved });
    this.question.show([JSON.stringify([data, domain, snapshot.study, settingsOpen, settingsPart])], () => [
      this.responseMenu(snapshot),
      h('span', {}, 'from ', this.opener('columns', inputsPhrase(data), data.inputs.map(bareName).join(', '))),
      h(
        'span',
        {},
        'over ',
        this.opener('region', regionPhrase(snapshot), `Errors are averaged over ${domain.description}.`),
      ),
    ]);
  }

  private responseMenu({ result, numericColumns }: Snapshot): HTMLElement {
    const { response, outputs } = result.data;
    const items = [...new Set([...outputs, ...numericColumns])].map((name): MenuItem => ({
      text: name,
      attributes: { 'data-response': name },
      checked: name === response.name,
      choose: () => this.study.chooseResponse(name),
    }));
    const opener = phrase({ id: 'response', ...explained('The column to predict') }, bareName(response));
    return menuButton(opener, 'The column to predict', items);
  }

  private opener(part: SettingsPart, text: string, explanation: string): HTMLElement {
    const { settingsOpen, settingsPart } = this.store.state;
    const expanded = settingsOpen && settingsPart === part;
    return phrase(
      { id: `open-${part}`, 'aria-expanded': expanded, ...explained(explanation), onclick: () => this.toggle(part) },
      text,
    );
  }

  private toggle(part: SettingsPart): void {
    const { settingsOpen, settingsPart } = this.store.state;
    this.store.update({ settingsOpen: !settingsOpen || settingsPart !== part, settingsPart: part });
    if (this.store.state.settingsOpen) window.scrollTo(0, 0);
  }
}

function phrase(attributes: Attributes, text: Child): HTMLElement {
  return h('button', { class: 'phrase', ...attributes }, h('span', {}, text), icon('chevron'));
}

function exportMenu(exportMap: () => void): HTMLElement {
  const entries: [PageAction | 'exportMap', string][] = [
    ['predict', 'Predictions for another table…'],
    ['exportModel', 'Model as code…'],
    ['copyAsStudy', 'Model as a study, to the clipboard'],
    ['exportReport', 'Report as HTML…'],
    ['exportRanking', 'Ranking as CSV…'],
    ['exportMap', 'Map as CSV…'],
  ];
  const items = entries.map(([action, text]) => ({
    text,
    attributes: { 'data-action': action },
    choose: () => (action === 'exportMap' ? exportMap() : act(action)),
  }));
  return menuButton(button({ id: 'export' }, 'Export', icon('chevron')), 'Export', items);
}
