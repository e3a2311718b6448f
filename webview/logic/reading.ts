import type { Guess } from '../../src/dataset/summary';
import type { Snapshot } from '../../src/insight/views';
import { countOf } from '../../src/messages/format-number';
import type { StudySettings } from '../../src/study/types';
import type { Result } from '../../src/verdict/result';
import { groupBy } from './ranking-groups';
import type { SettingsPart } from './saved-state';
import { bareName } from './units';

// How the table was read, in a few words.

/** A list of names is spelled out up to this many characters. */
const SHORT = 18;

function namesOr(names: string[], fallback: string, room = SHORT): string {
  return names.join(', ').length <= room ? names.join(', ') : fallback;
}

/** "x, y", or "8 inputs". */
export function inputsPhrase({ inputs }: Result['data']): string {
  return namesOr(inputs.map(bareName), countOf(inputs.length, 'input'));
}

/** What follows "over". */
export function regionPhrase({ result: { domain, data }, study }: Snapshot): string {
  switch (domain.kind) {
    case 'box':
      if (study.domain?.bounds) return 'your bounds';
      return data.inputs.length > 1 ? 'their box' : 'its range';
    case 'simplex':
      return 'their mixtures';
    case 'like-rows':
      return 'points like the rows';
    case 'distributions':
      return 'your distributions';
    case 'file':
      return 'your sites';
    default:
      return 'the rows’ region';
  }
}

/** The rows that were used, and the columns that play no part. */
export function readingFacts({ result: { data, groups } }: Snapshot): string[] {
  const unused = data.leftOut
    .map(({ name }) => name)
    .filter((name) => !data.outputs.includes(name) && name !== groups?.column);
  return [
    countOf(data.rows, 'row') + (groups ? ` in ${countOf(groups.count, 'group')}` : ''),
    ...(data.outputs.length > 1 ? [countOf(data.outputs.length, 'output')] : []),
    ...(unused.length > 0 ? [`${namesOr(unused, countOf(unused.length, 'column'))} left out`] : []),
  ];
}

/** A guess about the table, or one about the region. */
export interface ShownGuess extends Omit<Guess, 'key' | 'choices'> {
  key: Guess['key'] | 'domain';
  choices: { label: string; settings: StudySettings }[];
}

/** All that the study left open and that could well be otherwise. A box, and no groups, are what anyone would expect. */
export function shownGuesses({ guesses, result: { domain, groups }, study }: Snapshot): ShownGuess[] {
  const shown: ShownGuess[] = [...guesses];
  if (domain.reason)
    shown.push({
      key: 'domain',
      text: `Not all of the box is used. ${domain.reason}`,
      choices: [
        { label: 'Keep this region', settings: { domain: { ...study.domain, region: 'rows' } } },
        { label: 'Use the whole box', settings: { domain: { ...study.domain, region: 'box' } } },
      ],
    });
  if (groups && groups.column === undefined && study.groups === undefined)
    shown.push({
      key: 'groups',
      text: `The rows lie in ${countOf(groups.count, 'tight group')}, and each is left out whole.`,
      choices: [
        { label: 'Keep the groups', settings: { groups: 'auto' } },
        { label: 'No groups', settings: { groups: 'none' } },
      ],
    });
  return shown;
}

const TOPICS: Partial<Record<string, string>> = {
  domain: 'region',
  repeats: 'repeats',
  dateOrder: 'dates',
  kinds: 'kinds',
  groups: 'groups',
  limits: 'limits',
  keep: 'rows to keep',
  censored: 'censored cells',
};

/** The part of the settings that holds a guess's control. */
export function partOf({ key }: ShownGuess): SettingsPart {
  if (key === 'domain') return 'region';
  return key === 'groups' || key === 'limits' || key === 'censored' ? 'checks' : 'columns';
}

/** What was guessed, such as "roles, kinds", for each part of the settings. */
export function guessedTopics(snapshot: Snapshot): { part: SettingsPart; topics: string }[] {
  return [...groupBy(shownGuesses(snapshot), partOf).values()].map((own) => ({
    part: partOf(own[0]),
    topics: [...new Set(own.map(({ key }) => TOPICS[key] ?? 'roles'))].join(', '),
  }));
}
