import type { Snapshot } from '../../src/insight/views';
import { h, Region } from '../dom';
import { reveal } from '../host';
import { lastChange } from '../logic/change';
import { readingFacts } from '../logic/reading';
import type { ErrorUnits } from '../logic/units';
import type { HistoryPoint } from '../protocol';
import { ProblemList } from '../views/problems';
import { changeView, verdictView } from '../views/verdict';
import type { Store } from './store';

/** What was read, whether it can be trusted, what the last edit did, and the warnings. */
export class Answer {
  private readonly reading = h('p', { id: 'reading', class: 'note' });
  private readonly verdict = new Region(h('div', { id: 'verdict' }));
  private readonly change = new Region(h('div', { 'aria-live': 'polite' }));
  private readonly problems: ProblemList;
  readonly element: HTMLElement;

  constructor(private readonly store: Store) {
    this.problems = new ProblemList(reveal, (problemsOpen) => store.update({ problemsOpen }));
    const parts = [this.reading, this.verdict.element, this.change.element, this.problems.element];
    this.element = h('section', { id: 'answer', class: 'result' }, ...parts);
  }

  /** While an early ranking is `passing`, the warnings of the last full one stay. */
  show(snapshot: Snapshot, history: HistoryPoint[], units: ErrorUnits, passing: boolean): void {
    const { result } = snapshot;
    const { verdictOpen, problemsOpen } = this.store.state;
    const change = lastChange(history, units);
    this.reading.textContent = readingFacts(snapshot).join(' · ');
    this.verdict.element.dataset.open = String(verdictOpen);
    this.verdict.show([result, verdictOpen], () => {
      const onclick = (): void => this.store.update({ verdictOpen: !verdictOpen });
      const more = { id: 'more-verdict', class: 'link', 'aria-expanded': verdictOpen, onclick };
      return verdictView(result, h('button', more, verdictOpen ? 'Less' : 'More'));
    });
    if (passing) return;
    this.change.show([JSON.stringify(change)], () => [change && changeView(change)]);
    this.problems.show(result.problems, result.data.file, problemsOpen);
  }
}
