import type { Snapshot } from '../../src/insight/views';
import type { Problem } from '../../src/messages/problem';
import type { Result } from '../../src/verdict/result';
import { type Attributes, type Child, h, Region, setAttributes } from '../dom';
import { reveal } from '../host';
import { lastChange } from '../logic/change';
import { guessedTopics, readingFacts } from '../logic/reading';
import type { SettingsPart } from '../logic/saved-state';
import type { ErrorUnits } from '../logic/units';
import type { HistoryPoint } from '../protocol';
import { problemCount, problemList } from '../views/problems';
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
  private readonly problems = new Region(h('section', { id: 'problems', 'aria-label': 'Warnings' }));
  private listed: Problem[] = [];
  readonly element: HTMLElement;

  constructor(
    private readonly store: Store,
    private readonly study: StudyControls,
  ) {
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
    const change = lastChange(history, units);
    const tossUp = snapshot.guesses.find(({ question }) => question);
    if (!passing) this.listed = result.problems.filter(({ code }) => !tossUp || code !== 'doubtful-roles');
    this.showReading(snapshot);
    this.question.show([JSON.stringify(tossUp)], () => [tossUp && questionView(tossUp, this.study)]);
    setAttributes(this.element, { 'data-open': verdictOpen, 'data-problems-open': problemsOpen });
    this.verdict.show([result, verdictOpen], () => {
      const onclick = (): void => this.store.update({ verdictOpen: !verdictOpen });
      const more = { id: 'more-verdict', class: 'link', 'aria-expanded': verdictOpen, onclick };
      return verdictView(result, h('button', more, verdictOpen ? 'Less' : 'More'));
    });
    if (passing) return;
    this.change.show([JSON.stringify(change)], () => [change && changeView(change)]);
    const shown = problemsOpen ? gravestFirst(this.listed) : firstWarning(this.listed, result);
    this.problems.show([JSON.stringify(shown)], () => [
      shown.length > 0 && problemList(shown, result.data.file, reveal),
    ]);
  }

  /** The guesses are named here, and spelled out beside their controls. */
  private showReading(snapshot: Snapshot): void {
    const { store } = this;
    const [facts, guessed, count] = [readingFacts(snapshot), guessedTopics(snapshot), problemCount(this.listed)];
    const { unsaved } = this.study;
    const { problemsOpen } = store.state;
    const link = (attributes: Attributes, text: string): Child[] => [
      ' · ',
      h('button', { class: 'link', ...attributes }, text),
    ];
    const opening = (id: string, part: () => SettingsPart): Attributes => ({
      id,
      onclick: () => store.update({ settingsOpen: true, settingsPart: part() }),
    });
    const onclick = (): void => store.update({ problemsOpen: !problemsOpen });
    this.reading.show([JSON.stringify([facts, guessed]), unsaved, count, problemsOpen], () => [
      facts.join(' · '),
      ...guessed.flatMap(({ topics, part }, index) =>
        link(
          opening(`guessed-${part}`, () => part),
          index === 0 ? `guessed: ${topics}` : topics,
        ),
      ),
      ...(count ? link({ id: 'more-problems', 'aria-expanded': problemsOpen, onclick }, count) : []),
      ...(unsaved
        ? link(
            opening('unsaved', () => store.state.settingsPart),
            'unsaved settings',
          )
        : []),
    ]);
  }
}

function gravestFirst(problems: Problem[]): Problem[] {
  return problems.toSorted((a, b) => Number(a.severity === 'info') - Number(b.severity === 'info'));
}

/** The one warning that is in plain view: the first that the verdict has not given already. */
function firstWarning(problems: Problem[], { doubts }: Result): Problem[] {
  return problems.filter(({ severity, code }) => severity !== 'info' && code !== doubts[0]?.code).slice(0, 1);
}
