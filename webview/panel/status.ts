import type { Progress } from '../../src/selection/summaries';
import { type Child, h, Region } from '../dom';
import { act, reveal, send } from '../host';
import type { DatasetState, PageAction } from '../protocol';
import { problemList } from '../views/problems';
import { progressRing } from './toolkit';

/** What is being done to the dataset, or why there is no fresh result. */
export class StatusView {
  private readonly message = h('span');
  private readonly bar = h('progress', { max: 1, 'aria-label': 'Progress' });
  private readonly cancel = h('button', { class: 'link', 'data-action': 'cancel' }, 'Cancel');
  private readonly progress = h('div', { id: 'progress' }, progressRing(), this.message, this.cancel);
  /** These belong in the header, which stays in view. */
  readonly overlays = [this.bar, this.progress];
  private readonly cancelled = new Region(h('p', { id: 'status', class: 'row' }));
  private readonly failure = new Region(h('div', { id: 'failure', role: 'alert' }));
  readonly elements = [this.cancelled.element, this.failure.element];

  /** `stopView` is given while the open tab waits for an answer. */
  show({ name, status, stale, snapshot, overrides }: DatasetState, stopView?: () => void): void {
    const running = status.kind === 'running';
    this.bar.hidden = !running;
    this.progress.hidden = !running && !stopView;
    this.cancel.onclick = () => (running ? act('cancel') : stopView?.());
    if (running) this.showProgress(status.progress);
    else this.message.textContent = 'Working on this view…';
    const older = stale && snapshot ? ' What you see is out of date.' : '';
    this.cancelled.show([status.kind, older], () =>
      status.kind === 'cancelled' ? [h('span', {}, `Cancelled.${older}`), link('rerun', 'Run again')] : [],
    );
    const problems = status.kind === 'failed' ? status.problems.filter(({ severity }) => severity !== 'info') : [];
    const overridden = Object.keys(overrides).length > 0;
    const discard = { class: 'link', onclick: () => send({ type: 'override', overrides: {} }) };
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
              overridden && h('button', discard, 'Discard unsaved settings'),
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
