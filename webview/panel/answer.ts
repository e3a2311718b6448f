import type { Snapshot } from '../../src/insight/views';
import { type Child, h, Region } from '../dom';
import { reveal } from '../host';
import { lastChange } from '../logic/change';
import { guessedTopics, readingFacts } from '../logic/reading';
import type { SettingsPart } from '../logic/saved-state';
import type { ErrorUnits } from '../logic/units';
import type { HistoryPoint } from '../protocol';
import { ProblemList } from '../views/problems';
import { changeView, verdictView } from '../views/verdict';
import { questionView } from './guesses';
import type { Store } from './store';
import type { StudyControls } from './study-controls';

/** What was read, whether it can be trusted, what the last edit did, and the warnings. */
export class Answer {
  private readonly reading = new Region(h('p', { id: 'reading', class: 'note' }));
  private readonly question = new Region(h('div', { id: 'question' }));
  private readonly verdict = new Region(h('div', { id: 'verdict' }));
  private readonly change = new Region(h('div', { 'aria-live': 'polite' }));
  private readonly problems: ProblemList;
  readonly element: HTMLElement;

  constructor(
    private readonly store: Store,
    private readonly study: StudyControls,
  ) {
    this.problems = new ProblemList(reveal, (problemsOpen) => store.update({ problemsOpen }));
    const parts = [
      this.reading.element,
      this.question.element,
      this.verdict.element,
      this.change.element,
      this.problems.element,
    ];
    this.element = h('section', { id: 'answer', class: 'result' }, ...parts);
  }

  /** While an early ranking is `passing`, the warnings of the last full one stay. */
  show(snapshot: Snapshot, history: HistoryPoint[], units: ErrorUnits, passing: boolean): void {
    const { result } = snapshot;
    const { verdictOpen, problemsOpen } = this.store.state;
    const change = result.trust === 'blind' ? undefined : lastChange(history, units);
    this.showReading(snapshot);
    const tossUp = snapshot.guesses.find(({ question }) => question);
    this.question.show([JSON.stringify(tossUp)], () => [tossUp && questionView(tossUp, this.study)]);
    this.verdict.element.dataset.open = String(verdictOpen);
    this.verdict.show([result, verdictOpen], () => {
      const onclick = (): void => this.store.update({ verdictOpen: !verdictOpen });
      const more = { id: 'more-verdict', class: 'link', 'aria-expanded': verdictOpen, onclick };
      return verdictView(result, h('button', more, verdictOpen ? 'Less' : 'More'));
    });
    if (passing) return;
    this.change.show([JSON.stringify(change)], () => [change && changeView(change)]);
    const unasked = result.problems.filter(({ code }) => !tossUp || code !== 'doubtful-roles');
    this.problems.show(unasked, result.data.file, problemsOpen);
  }

  /** The guesses are named here, and spelled out beside their controls. */
  private showReading(snapshot: Snapshot): void {
    const [facts, guessed] = [readingFacts(snapshot), guessedTopics(snapshot)];
    const { unsaved } = this.study;
    const link = (id: string, text: string, settingsPart: SettingsPart): Child[] => [
      ' · ',
      h('button', { id, class: 'link', onclick: () => this.store.update({ settingsOpen: true, settingsPart }) }, text),
    ];
    this.reading.show([JSON.stringify([facts, guessed]), unsaved], () => [
      facts.join(' · '),
      ...guessed.flatMap(({ topics, part }, index) =>
        link(`guessed-${part}`, index === 0 ? `guessed: ${topics}` : topics, part),
      ),
      ...(unsaved ? link('unsaved', 'unsaved settings', this.store.state.settingsPart) : []),
    ]);
  }
}
