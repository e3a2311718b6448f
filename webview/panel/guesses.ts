import type { Guess } from '../../src/dataset/summary';
import { type Child, h } from '../dom';
import type { ShownGuess } from '../logic/reading';
import { icon } from '../views/icons';
import type { StudyControls } from './study-controls';
import { button } from './toolkit';

/** Each guess, with a link that confirms it and one for each other reading. */
export function guessList(guesses: ShownGuess[], study: StudyControls): Child {
  const items = guesses.map(({ key, text, choices }) => {
    const links = choices.map(({ label, settings }, index) =>
      h(
        'button',
        { class: 'link', 'data-key': `guess ${key} ${index}`, onclick: () => study.change(() => settings) },
        label,
      ),
    );
    return h(
      'li',
      { class: 'with-icon', 'data-guess': key },
      icon('info'),
      h('span', {}, `Guessed: ${text}`, h('span', { class: 'row' }, ...links)),
    );
  });
  return items.length > 0 && h('ul', { class: 'problems guesses' }, ...items);
}

/** A toss-up, for the user to settle. The first choice is the one that the result rests on. */
export function questionView({ key, question, choices }: Guess, study: StudyControls): HTMLElement {
  const buttons = choices.map(({ label, settings }, index) =>
    button(
      {
        appearance: index === 0 ? 'primary' : 'secondary',
        'data-key': `answer ${key} ${index}`,
        onclick: () => study.change(() => settings),
      },
      label,
    ),
  );
  return h(
    'div',
    { class: 'question', role: 'group', 'aria-label': question },
    h('p', {}, question),
    h('div', { class: 'row' }, ...buttons),
  );
}
