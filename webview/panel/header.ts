import type { Progress } from '../../src/selection/summaries';
import { type Child, h, Region, setAttributes, stepByKey } from '../dom';
import { act, reveal, send } from '../host';
import type { DatasetState, PageAction } from '../protocol';
import { icon } from '../views/icons';
import { problemList } from '../views/problems';
import { explained } from '../views/tooltip';
import { button, progressRing } from './toolkit';

/** The dataset's name, what is being done to it, and what can be done with the result. */
export class Header {
  private readonly name = h('h1');
  private readonly message = h('div', { id: 'progress' });
  private readonly bar = h('progress', { max: 1, 'aria-label': 'Progress' });
  private readonly status = new Region(h('div', { id: 'status' }));
  private readonly actions: HTMLElement;
  readonly element: HTMLElement;
  readonly failure = new Region(h('div', { id: 'failure', role: 'alert' }));

  constructor(toggleSettings: HTMLElement, exportMap: () => void) {
    const predict = explained('Predict with the selected predictor at the rows of another file');
    this.actions = h(
      'div',
      { class: 'actions' },
      toggleSettings,
      button({ 'data-action': 'predict', ...predict, onclick: () => act('predict') }, 'Predict…'),
      exportMenu(exportMap),
    );
    this.element = h('header', {}, this.bar, this.name, this.status.element, this.actions, this.message);
  }

  show({ name, status, stale, snapshot, overrides }: DatasetState): void {
    this.name.textContent = name;
    this.actions.hidden = !snapshot;
    this.bar.hidden = this.message.hidden = status.kind !== 'running';
    if (status.kind === 'running') this.showProgress(status.progress);
    this.status.show([status.kind, stale, snapshot === undefined], () => {
      const outdated = stale && snapshot && h('span', { class: 'badge' }, 'stale');
      if (status.kind === 'running')
        return [
          progressRing(),
          h('span', { class: 'activity' }, stale && snapshot ? 'Updating' : 'Estimating'),
          link('cancel', 'Cancel'),
        ];
      return [
        outdated,
        ...(status.kind === 'cancelled' ? [h('span', {}, 'Cancelled.'), link('rerun', 'Run again')] : []),
      ];
    });
    const problems = status.kind === 'failed' ? status.problems.filter(({ severity }) => severity !== 'info') : [];
    const overridden = Object.keys(overrides).length > 0;
    this.failure.show([JSON.stringify(problems), overridden, snapshot === undefined], () =>
      problems.length === 0
        ? []
        : [
            problemList(problems, name, reveal),
            h(
              'p',
              { class: 'row' },
              snapshot && h('span', { class: 'muted' }, 'The last good result is shown below.'),
              link('rerun', 'Run again'),
              link('openStudy', 'Open study file'),
              overridden &&
                h(
                  'button',
                  { class: 'link', onclick: () => send({ type: 'override', overrides: {} }) },
                  'Discard unsaved settings',
                ),
            ),
          ],
    );
  }

  showProgress({ fraction, message }: Progress): void {
    this.bar.value = fraction;
    this.message.textContent = message;
  }
}

function link(action: PageAction, text: string): Child {
  return h('button', { class: 'link', 'data-action': action, 'data-key': action, onclick: () => act(action) }, text);
}

function exportMenu(exportMap: () => void): HTMLElement {
  const entries: [PageAction | 'exportMap', string][] = [
    ['exportModel', 'Model as code…'],
    ['exportReport', 'Report as HTML…'],
    ['exportRanking', 'Ranking as CSV…'],
    ['exportMap', 'Map as CSV…'],
  ];
  const items = entries.map(([action, text]) => {
    const onclick = (): void => {
      close();
      if (action === 'exportMap') exportMap();
      else act(action);
    };
    return h('button', { role: 'menuitem', tabindex: -1, 'data-action': action, onclick }, text);
  });
  const menu = h('div', { role: 'menu', 'aria-label': 'Export' }, ...items);
  const opener = button({ id: 'export', 'aria-haspopup': 'menu' }, 'Export', icon('chevron'));
  const setOpen = (open: boolean): void => {
    menu.hidden = !open;
    setAttributes(opener, { 'aria-expanded': open });
    if (open) items[0].focus();
  };
  const close = (): void => {
    opener.focus();
    setOpen(false);
  };
  setOpen(false);
  opener.addEventListener('click', () => setOpen(Boolean(menu.hidden)));
  menu.addEventListener('keydown', (event) => {
    const next = stepByKey(event.key, items.indexOf(event.target as HTMLButtonElement), items.length);
    if (next !== undefined) items[next].focus();
    else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
  });
  const holder = h('div', { class: 'menu-holder' }, opener, menu);
  holder.addEventListener('focusout', ({ relatedTarget }) => holder.contains(relatedTarget as Node) || setOpen(false));
  return holder;
}
