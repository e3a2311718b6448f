import { AFTER_DAY, CLOCK, MONTHS, NO, PUNCTUATION, YES } from '../inputs';
import { PURPOSES } from '../layout';
import type { Reader } from '../scope';

export const ROW = `/** A row's values, in the order of SPELLINGS. */
function inOrder(row: Row): unknown[] {
  if (typeof row !== 'object' || Array.isArray(row) || ArrayBuffer.isView(row)) {
    const values = Array.from(row as ArrayLike<unknown>);
    if (values.length !== SPELLINGS.length) throw new RangeError(\`Each row of x needs \${SPELLINGS.length} inputs.\`);
    return values;
  }
  const names = Object.keys(row);
  const found = SPELLINGS.map((spellings) => findColumn(names, spellings));
  if (new Set(found).size < found.length)
    throw new RangeError(\`One column cannot stand for two inputs. The columns are \${JSON.stringify(names)}.\`);
  return found.map((name) => (row as Record<string, unknown>)[name]);
}

/** ${PURPOSES.find} */
function findColumn(names: string[], spellings: string[]): string {
  const words = (name: string): string => name.replace(/${PUNCTUATION}/g, ' ').trim();
  const only = (spelling: string, form: (name: string) => string): string | undefined => {
    const matches = names.filter((name) => form(name) !== '' && form(name) === form(spelling));
    if (matches.length > 1) throw new RangeError(\`Several columns could be "\${spellings[0]}": \${JSON.stringify(matches)}.\`);
    return matches[0];
  };
  let found: string | undefined;
  for (const spelling of spellings) found = found ?? only(spelling, String) ?? only(spelling, words);
  found = found ?? only(spellings[spellings.length - 1]!, (name) => words(name).toLowerCase());
  if (found !== undefined) return found;
  throw new RangeError(\`There is no column "\${spellings[0]}" among \${JSON.stringify(names)}. Rename one, or pass arrays in order.\`);
}`;

export const READERS: Record<Reader, string> = {
  'read-numbers': `function readNumbers(value: unknown, name: string): number {
  if (value === null || value === undefined || String(value).trim() === '') return NaN;
  if (typeof value === 'number' || !Number.isNaN(Number(value))) return Number(value);
  throw new RangeError(\`A value in "\${name}" is not a number: \${String(value)}\`);
}`,
  'read-logs': `function readLogs(value: unknown, name: string): number {
  const number = readNumbers(value, name);
  if (number <= 0) throw new RangeError(\`"\${name}" must be above 0.\`);
  return Math.log(number);
}`,
  'read-longitudes': `function readLongitudes(value: unknown, name: string, west: number): number {
  const degrees = readNumbers(value, name);
  return degrees - 360 * Math.floor((degrees - west) / 360);
}`,
  'read-labels': `/** ${PURPOSES.labels} */
function readLabels(value: unknown, name: string, labels: string[], isSwitch: boolean): number {
  const meaning = (text: string): string | number => {
    if (isSwitch && /${YES}/i.test(text)) return 1;
    if (isSwitch && /${NO}/i.test(text)) return 0;
    return text === '' || Number.isNaN(Number(text)) ? text.toLowerCase() : Number(text);
  };
  const text = asText(value);
  const alike = labels.indexOf(text) >= 0 ? [text] : labels.filter((label) => meaning(label) === meaning(text));
  if (alike.length === 1) return labels.indexOf(alike[0]!);
  throw new RangeError(\`"\${text}" in "\${name}" does not occur in the rows that were used, which have \${JSON.stringify(labels)}.\`);
}`,
  'read-dates': `/** ${PURPOSES.dates} */
function readDates(value: unknown, name: string, forms: string[][]): number {
  const months = '${MONTHS}'.split(' ');
  const text = asText(value).toLowerCase();
  const day = text.replace(/${AFTER_DAY}/, '');
  const time = dayFraction(text.slice(day.length).replace(/^[t, ]+/, '') || '0:00');
  for (const [pattern = '', order = ''] of forms) {
    const found = new RegExp(pattern).exec(day);
    if (!found) continue;
    const [y = '', m = '', d = '1'] = ['y', 'm', 'd'].map((part) => found.slice(1)[order.indexOf(part)]);
    const year = y.length === 4 ? Number(y) : 1969 + ((Number(y) + 31) % 100);
    const month = Number(m) || 1 + months.findIndex((each) => each.startsWith(m));
    const date = new Date(Date.UTC(year, month - 1, Number(d)));
    if (date.getUTCMonth() === month - 1 && !Number.isNaN(time)) return date.getTime() / 86400000 + time;
  }
  throw new RangeError(\`"\${asText(value)}" in "\${name}" is not a date such as 2024-03-31.\`);
}`,
  'read-times': `function readTimes(value: unknown, name: string): number {
  const time = dayFraction(asText(value).toLowerCase());
  if (Number.isNaN(time)) throw new RangeError(\`"\${asText(value)}" in "\${name}" is not a time such as 14:30:00.\`);
  return time;
}`,
  'day-fraction': `/** ${PURPOSES.clock} */
function dayFraction(text: string): number {
  if (!/${CLOCK}/.test(text)) return NaN;
  const rest = text.replace(/^[\\d:.,]+/, '');
  const [hour = 0, minutes = 0, seconds = 0] = text.slice(0, text.length - rest.length).replace(',', '.').split(':').map(Number);
  const hours = /[ap]/.test(rest) ? (hour % 12) + (rest.includes('p') ? 12 : 0) : hour;
  const [zoneHours = 0, zoneMinutes = 0] = (rest.match(/\\d\\d/g) ?? []).map(Number);
  const zone = (rest.includes('-') ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  return (3600 * hours + 60 * (minutes - zone) + seconds) / 86400;
}`,
  'as-text': `function asText(value: unknown): string {
  return value instanceof Date ? String(value.toJSON()) : String(value).trim();
}`,
};
