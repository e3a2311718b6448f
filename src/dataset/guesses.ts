import { quoted, quotedList } from '../messages/plain-text';
import { CENSORED_RULES, type Limits, type TableSettings } from '../study/table-types';
import type { StudySettings } from '../study/types';
import { cellOf, type Field } from './fields';
import type { Cast } from './roles/cast';
import type { Guess } from './summary';

const namesOf = (fields: Field[]): string[] => fields.map(({ name }) => name);
export const listOf = (fields: Field[]): string => quotedList(namesOf(fields), 'and', 6);

export function rolesGuess(cast: Cast): Guess | undefined {
  const { inputs, outputs, response, rival, basis, guessed } = cast;
  if (!guessed.inputs) return undefined;
  const settingsFor = (division: Pick<Cast, 'inputs' | 'outputs'>): TableSettings => ({
    inputs: namesOf(division.inputs),
    outputs: namesOf(division.outputs),
    response: (division.outputs.includes(response) ? response : division.outputs[division.outputs.length - 1]).name,
  });
  const text = `${listOf(outputs)} ${outputs.length > 1 ? 'were taken for outputs' : 'was taken for the output'}${basis ? `, since ${basis}` : ''}.`;
  const stating = settingsFor(cast);
  const moved = cast.fields.filter((field) => rival && inputs.includes(field) !== rival.inputs.includes(field));
  if (!rival || moved.length === 0 || rival.inputs.length === 0)
    return { key: 'inputs', text, choices: [{ label: 'Keep these roles', settings: stating }] };

  const other = settingsFor(rival);
  if (other.response !== response.name) {
    const choices = [stating, other].map((settings) => ({ label: `Predict ${settings.response}`, settings }));
    const question = `Is ${quoted(response.name)} the result to predict, or is ${quoted(other.response ?? '')}? ${quoted(response.name)} was taken.`;
    return { key: 'response', text, question, choices };
  }
  const [verb, subject, labels] =
    moved.length > 1 ? ['Are', 'They were', ['Inputs', 'Outputs']] : ['Is', 'It was', ['An input', 'An output']];
  const [asInput, asOutput] = labels.map((label) => label.toLowerCase());
  const isInput = inputs.includes(moved[0]);
  return {
    key: 'inputs',
    text,
    question: `${verb} ${listOf(moved)} ${asInput} that you set, or ${asOutput} of the runs? ${subject} taken for ${isInput ? asInput : asOutput}.`,
    choices: [stating, other].map((settings, k) => ({ label: labels[isInput ? k : 1 - k], settings })),
  };
}

/** The guesses about groups, rows and the response's `limits`. */
export function* rowGuesses(
  { response, groups, trials }: Cast,
  limits: Limits | undefined,
  study: StudySettings,
): Generator<Guess> {
  if (groups && study.groups === undefined) {
    const choices = [
      { label: 'Keep the groups', settings: { groups: groups.name } },
      { label: 'No groups', settings: { groups: 'none' } },
    ];
    yield {
      key: 'groups',
      isQuiet: true,
      text: `Rows with the same ${quoted(groups.name)} are a group, and are left out together.`,
      choices,
    };
  }
  // A chance is from 0 to 1, which is no guess.
  if (limits && !response.variable.labels) {
    const [low, high] = limits;
    const side = low === null ? `above ${high}` : high === null ? `below ${low}` : `outside ${low} to ${high}`;
    const stating = (pair: Limits): TableSettings => ({
      limits: { ...(study.limits as object), [response.name]: pair },
    });
    const choices = [
      { label: 'Keep the limits', settings: stating(limits) },
      { label: 'No limits', settings: stating([null, null]) },
    ];
    yield {
      key: 'limits',
      isQuiet: true,
      text: `${quoted(response.name)} is never ${side} in the rows, so no prediction is.`,
      choices,
    };
  }
  const { status } = trials;
  const rows = Array.from(response.values.keys());
  if (status && study.keep === undefined && rows.some((row) => trials.against(row))) {
    const cells = [...new Set(rows.filter((row) => !trials.against(row)).map((row) => cellOf(status, row)))].sort();
    const choices: Guess['choices'] = [
      { label: 'Finished runs only', settings: { keep: { [status.name]: cells } } },
      { label: 'All rows', settings: { keep: 'all' } },
    ];
    yield { key: 'keep', text: `Runs that did not finish, by ${quoted(status.name)}, were skipped.`, choices };
  }
  if (response.censored.size > 0 && study.censored === undefined) {
    const labels = { skip: 'Skip them', limit: 'Use the limit', half: 'Use half the limit' } as const;
    const choices = CENSORED_RULES.map((censored) => ({ label: labels[censored], settings: { censored } }));
    yield { key: 'censored', text: `Rows where ${quoted(response.name)} is censored were skipped.`, choices };
  }
}
