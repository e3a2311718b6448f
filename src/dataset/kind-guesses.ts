import type { Kind, TableSettings } from '../study/table-types';
import type { StudySettings } from '../study/types';
import { AMBIGUOUS_DATE, type Field } from './fields';
import { listOf } from './guesses';
import type { Cast } from './roles/cast';
import type { Guess } from './summary';

const KIND_WORDS: Record<Kind, string> = {
  continuous: 'a number',
  integer: 'a whole number',
  levels: 'one of its levels',
  category: 'a category',
  switch: 'a switch',
  date: 'a date or time',
  longitude: 'a longitude',
  latitude: 'a latitude',
};

/** `kinds` are the inputs', and `exhausted` the whole numbers among them that were read as continuous. */
export function* kindGuesses(cast: Cast, kinds: Kind[], exhausted: Field[], study: StudySettings): Generator<Guess> {
  const kindOf = (field: Field): Kind => kinds[cast.inputs.indexOf(field)];
  const stating = (fields: Field[], as: (field: Field) => Kind): TableSettings => ({
    kinds: { ...study.kinds, ...Object.fromEntries(fields.map((field) => [field.name, as(field)])) },
  });
  const special = cast.inputs.filter((field) => kindOf(field) !== 'continuous' && !cast.kinds.has(field));
  if (special.length > 0) {
    const choices = [{ label: 'Keep these kinds', settings: stating(special, kindOf) }];
    const freed = (field: Field): Kind => (kindOf(field) === 'integer' ? 'continuous' : kindOf(field));
    if (special.some((field) => kindOf(field) === 'integer'))
      choices.push({ label: 'Allow fractions', settings: stating(special, freed) });
    const parts = [...new Set(special.map(kindOf))].map(
      (kind) => `${listOf(special.filter((field) => kindOf(field) === kind))} as ${KIND_WORDS[kind]}`,
    );
    yield { key: 'kinds', text: `Read ${parts.join('; ')}.`, choices };
  }
  if (exhausted.length > 0) {
    const choices = [
      { label: 'Allow fractions', settings: stating(exhausted, () => 'continuous') },
      { label: 'Whole numbers only', settings: stating(exhausted, () => 'integer') },
    ];
    const text = `${listOf(exhausted)} may take fractions, since few whole-number settings or none are left to predict.`;
    yield { key: 'kinds', text, choices, isQuiet: true };
  }
  const dates = cast.inputs.filter(({ problems }) => problems.some(({ code }) => code === AMBIGUOUS_DATE));
  if (dates.length > 0) {
    const choices: Guess['choices'] = [
      { label: 'Day first', settings: { dateOrder: 'day-first' } },
      { label: 'Month first', settings: { dateOrder: 'month-first' } },
    ];
    const { dayFirst } = dates[0].variable;
    const text = `${listOf(dates)} was read with the ${dayFirst ? 'day' : 'month'} first.`;
    const question = `Does the day or the month come first in ${listOf(dates)}?`;
    yield { key: 'dateOrder', text, question, choices: dayFirst ? choices : choices.reverse() };
  }
}
