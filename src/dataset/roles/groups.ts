import { sum, variance } from '../../numerics/vectors';
import { cellOf, type Field } from '../fields';
import { countSettings, tallyOf } from '../tally';
import { isIdentifier } from './identifiers';
import { wordsOf } from './names';

/** Things that are sampled, and of which the next one will be a new one. */
const SAMPLED =
  /^(?:(?:bore|drill)?hole|bhid|well|station|track|transect|traverse|flight|run|sim|simulation|series|trajectory|subject|patient|specimen)$/;
/** Words that may also name a category, such as one of three production lines. */
const AMBIGUOUS = /^(?:line|site|profile|case|sample|test|experiment|core|unit|id)$/;
const SUFFIX = /^(?:id|no|nr|num|number|name|code|label|index)$/;
const FEWEST_GROUPS = 3;
/** Text with fewer values than this is a category, unless its name says otherwise. */
const MANY_LABELS = 8;
/** An input that keeps less of its variance within the groups tells where a group is. */
const TIGHT = 0.05;

/** Each row's group, counting from 0 in the order of the sorted cells. A row with an empty cell is a group of its own. */
export function groupsOf(field: Field, rows: number[]): number[] {
  const keys = rows.map((row) => (Number.isNaN(field.values[row]) ? cellOf(field, row) : field.values[row]));
  const names = [...new Set(keys.filter((key) => key !== ''))];
  const indexes = new Map(
    names.sort((a, b) => Number(`${a}` > `${b}`) - Number(`${a}` < `${b}`)).map((key, i) => [key, i]),
  );
  let next = indexes.size;
  return keys.map((key) => indexes.get(key) ?? next++);
}

/**
 * The columns that name holes, lines, stations or runs, the likeliest first. A category of a design is crossed with
 * the inputs; a group sits at its own value of some input.
 */
export function groupColumns(candidates: Field[], inputs: Field[], rows: number[]): Field[] {
  const found = candidates.flatMap((field) => {
    const { labels, kind } = field.variable;
    const { distinct: numbers, areWhole } = tallyOf(field.values);
    const isNumbered = !kind && !field.unit && areWhole;
    const rank = rankOfName(field);
    if (!labels && !(isNumbered && (rank < 2 || isIdentifier(field)))) return [];
    if (2 * numbers.length > field.values.length) return [];
    const of = groupsOf(field, rows);
    const count = new Set(of).size;
    if (count < (rank < 2 ? FEWEST_GROUPS : MANY_LABELS) || 2 * count > rows.length) return [];
    // A "hole" or an "ID" of 10, 12 or 16 is a diameter.
    if (isNumbered && count < MANY_LABELS && numbers[numbers.length - 1] - numbers[0] > count) return [];
    return rank === 0 || isNested(field, inputs, rows, of) ? [{ field, rank, count }] : [];
  });
  return found.sort((a, b) => a.rank - b.rank || b.count - a.count).map(({ field }) => field);
}

/** Runs 1, 2 and 3 of every setting are no groups: leaving one out leaves its twins in. */
export function numbersRepeats(field: Field, inputs: Field[], rows: number[]): boolean {
  return 2 * countSettings(inputs, rows) <= rows.length && !isNested(field, inputs, rows, groupsOf(field, rows));
}

function isNested(field: Field, inputs: Field[], rows: number[], of: number[]): boolean {
  return inputs.some((input) => input !== field && !input.variable.labels && isTight(input, rows, of));
}

/** 0 for a name that says groups, 1 for one that may, and 2 for any other. */
export function rankOfName(field: Field): number {
  const words = wordsOf(field);
  const hasSuffix = words.length > 1 && SUFFIX.test(words[words.length - 1]);
  const word = words.at(hasSuffix ? -2 : -1) ?? '';
  // As a number, "distance to well" is no well.
  if (words.length > 3 || (words.length > 1 && !hasSuffix && !field.variable.labels)) return 2;
  return SAMPLED.test(word) ? 0 : AMBIGUOUS.test(word) ? 1 : 2;
}

function isTight({ values }: Field, rows: number[], of: number[]): boolean {
  const members: number[][] = [];
  rows.forEach((row, i) => Number.isNaN(values[row]) || (members[of[i]] ??= []).push(values[row]));
  const groups = members.filter(Boolean);
  const all = groups.flat();
  return sum(groups.map((group) => group.length * variance(group))) < TIGHT * all.length * variance(all);
}
