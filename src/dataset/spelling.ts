import { isTimeAlone, parseDate, writeDate } from '../formats/cells/date';
import { parseNumber } from '../formats/cells/number';
import { quoted, quotedList } from '../messages/plain-text';
import type { Variable } from './dataset';

// Between the one number that holds an input's value and the value as users write it. Pages import this file too.

const YES = /^(?:true|t|yes|y|on|pass|1)$/i;
const NO = /^(?:false|f|no|n|off|fail|0)$/i;

/** A category or a switch, whose number is an index in its `labels`. */
export function hasLabels({ kind }: Variable): boolean {
  return kind === 'category' || kind === 'switch';
}

/** What a word for yes or no says, and undefined for any other text. */
export function truthOf(text: string): boolean | undefined {
  return YES.test(text) ? true : NO.test(text) ? false : undefined;
}

/** The user's value: text for a category, a switch or a date, and a longitude in the table's own convention. */
export function spellValue(variable: Variable, held: number): string | number {
  if (variable.labels) return variable.labels[snapValue(variable, held)];
  if (variable.kind === 'date') return writeDate(held, variable.clock);
  const { circle } = variable;
  return circle && held !== circle.written + 360 ? turned(held, circle.written) : held;
}

/** The number that holds a user's value, or NaN. `whyUnread` then says why. */
export function readValue(variable: Variable, value: string | number | boolean | Date): number {
  if (variable.labels) return labelIndex(variable, String(value).trim());
  if (variable.kind === 'date') {
    if (value instanceof Date) return value.getTime() / 86_400_000;
    const text = String(value).trim();
    return isTimeAlone(text) === (variable.clock === 'time') ? parseDate(text, variable.dayFirst) : NaN;
  }
  const number = typeof value === 'string' ? parseNumber(value.trim()) : value;
  return typeof number === 'number' && Number.isFinite(number) ? onCircle(variable, number) : NaN;
}

/** The cause, which a message can go on from. */
export function whyUnread({ name, kind, labels, clock }: Variable, value: unknown): string {
  const cell = `${quoted(String(value))} in ${quoted(name)}`;
  if (labels) return `${cell} does not occur in the rows that were used, which have ${quotedList(labels, 'and', 12)}`;
  if (kind !== 'date') return `${cell} is not a number`;
  return `${cell} is not ${clock === 'time' ? 'a time such as 14:30:00' : 'a date such as 2024-03-31'}`;
}

/** The nearest value that the input can take: a label's index, a level, a whole number, a whole day or second. */
export function snapValue({ kind, labels, levels, clock }: Variable, held: number): number {
  if (labels) return Math.min(Math.max(Math.round(held), 0), labels.length - 1);
  if (levels) return levels.reduce((best, level) => (Math.abs(level - held) < Math.abs(best - held) ? level : best));
  if (kind === 'date' && clock) return Math.round(held * 86_400) / 86_400;
  return kind ? Math.round(held) + 0 : held;
}

/** Any spelling of a longitude, as it is held. Other values pass unchanged. */
export function onCircle({ circle }: Variable, value: number): number {
  return circle ? turned(value, circle.from) : value;
}

/** The same direction in [from, from + 360), without the rounding error of adding a turn. */
function turned(degrees: number, from: number): number {
  const turns = Math.floor((degrees - from) / 360);
  return turns === 0 || Number.isNaN(turns) ? degrees : Number((degrees - 360 * turns).toFixed(11));
}

/** The label itself; else the only one that is the same number, the same truth or the same but for case. */
function labelIndex({ kind, labels = [] }: Variable, text: string): number {
  // The apostrophe is the one that keeps a spreadsheet from running a label in our own CSV.
  const exact = labels.includes(text) ? labels.indexOf(text) : labels.findIndex((label) => `'${label}` === text);
  if (exact >= 0) return exact;
  const meaning = (label: string): string | number | boolean => {
    const number = parseNumber(label);
    const truth = kind === 'switch' ? truthOf(Number.isNaN(number) ? label : String(number)) : undefined;
    return truth ?? (Number.isNaN(number) ? label.normalize('NFC').toLowerCase() : number);
  };
  const alike = labels.filter((label) => meaning(label) === meaning(text));
  return alike.length === 1 ? labels.indexOf(alike[0]) : NaN;
}
