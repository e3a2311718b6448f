import { splitUnit } from '../../formats/cells/units';
import type { Field } from '../fields';
import type { Hints } from './split';

const OUTPUT =
  /^(?:(?:out(?:put)?|resp(?:onse)?|target|obj(?:ective)?|result|outcome|qoi)[\W_]?\d*|(?:response|objective|result)[:._].+)$/i;
const INPUT = /^(?:x|input|factor|param(?:eter)?)[\W_]?\d+$/i;
/** Nobody predicts the calendar. */
const CALENDAR = /^(?:year|month|week|day)$/i;
const COST =
  /^(?:(?:(?:run|cpu|wall|wall[\W_]?clock|solver?|compute|exec(?:ution)?)[\W_]?time|elapsed(?:[\W_]?time)?)(?:[\W_](?:s|sec|ms|min|h))?|(?:n[\W_]?)?iter(?:ation)?s)$/i;
const [BARE_MEAN, BARE_SPREAD] = [/^(?:mean|avg|average)$/i, /^(?:s\.?d\.?|std|st\.? ?dev|sem?|variance)$/i];
const WEIGHT = /^declust\w*[\W_]weights?$/i;
const SPREAD = /^(.+?)[\W_]+(?:sd|std|stdev|se|sem|stderr|err|unc|uncertainty)$|^(?:sd|std|se|sem)[\W_]+(.+)$/i;

export function bareName({ name }: Field): string {
  return splitUnit(name).bare;
}

/** The words of `stationLongitude_deg`, in lower case. */
export function wordsOf(field: Field): string[] {
  const parts = bareName(field).split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u);
  return parts.filter(Boolean).map((word) => word.toLowerCase());
}

export function isCost(field: Field): boolean {
  return COST.test(bareName(field));
}

/** What a run cost, the scatter of another column, or a row's weight: a result, but not the one that was sought. */
export function isSideResult(field: Field, fields: Field[]): boolean {
  const name = bareName(field);
  const match = SPREAD.exec(name);
  const stem = match?.[1] ?? match?.[2];
  const isItsMean = (other: Field): boolean =>
    BARE_SPREAD.test(name)
      ? BARE_MEAN.test(bareName(other))
      : bareName(other).replace(/[\W_](?:mean|avg)$|^(?:mean|avg)[\W_]/i, '') === stem;
  return fields.slice(fields.indexOf(field)).every(isCost) || WEIGHT.test(name) || fields.some(isItsMean);
}

/** What the names of a plain table's columns say. */
export function hintsIn(fields: Field[]): Hints {
  const hints: Hints = new Map();
  const names = fields.map(bareName);
  const stems = names.map((name) => /^(\D+?)[\W_]?\d+$/.exec(name)?.[1]);
  const isCoordinate = (name: string): boolean => /^[xz]$/i.test(name);
  // y is a coordinate beside x, and so are y1 and y2 unless they end the table.
  const isY = (j: number): boolean =>
    /^y$/i.test(names[j])
      ? j === names.length - 1 || !names.some(isCoordinate)
      : stems.slice(j).every((stem) => stem === 'y' || stem === 'Y');
  fields.forEach((field, j) => {
    // A numbered series that opens the table, and does not fill it, is its inputs.
    const opens = stems[j] !== undefined && stems[j] === stems[0] && stems[1] === stems[0] && stems.at(-1) !== stems[0];
    if (field.variable.kind === 'category') return;
    if (OUTPUT.test(names[j]) || isY(j)) hints.set(field, 1);
    else if (opens || CALENDAR.test(names[j]) || (INPUT.test(names[j]) && !names.every((name) => INPUT.test(name))))
      hints.set(field, -1);
  });
  return hints;
}
