import { splitQuantity } from '../cells/units';
import { countKind, kindsOf, SAMPLED_CELLS, type Profile } from './profile';
import { Records, WHITESPACE } from './records';
import { SEPARATORS } from './separator';

/** Words and marks that a sentence has and a list of names does not. */
export const PROSE = /(?:^|\s)(?:the|by|of|from|with|for|and|on|is|are)\s|:(?:\s|$)/;

/** `%C,%Mn,y`, `#,x,y` and `# of blades,y` begin with a name, not with a comment's mark. */
export function uncommented(text: string, separator: string): string {
  const end = text.indexOf(separator);
  const isName =
    /^[#%]/.test(text) && (end === 1 || /^. of /.test(text) || (text[1] !== ' ' && text.includes(separator + text[0])));
  return isName && end > 0 ? `"${text.slice(0, end)}"${text.slice(end)}` : text.replace(/^[#%!/ \u00a0]+/, '');
}

/** Cuts a line into one name a column, trying the ways in which headers differ from their rows. */
export function namesIn(line: string, records: Records, profile: Profile): string[] | undefined {
  const { separator } = records;
  const cut = (by: string, text = line): string[] => new Records(text, by, 1).cells(0);
  const names = separator === '\t' ? realigned(cut(separator), records, profile) : cut(separator);
  if (separator === WHITESPACE && !line.includes('"') && cut(',').length === profile.filled) return cut(',');
  if (separator === WHITESPACE ? names.length === profile.filled : names.length >= profile.filled) return names;

  const others = SEPARATORS.filter((other) => other !== separator).map((other) => cut(other));
  if (separator === WHITESPACE) {
    const glued = line.replace(/(?<![ \t])[ \t]+(?=[[(])/g, '\u00a0');
    others.unshift(cut(WHITESPACE, glued), cut('\t', line.trim().replace(/\s\s+/g, '\t')));
    // Text from a web page has spaces that do not break.
    others.push(cut(WHITESPACE, line.replaceAll('\u00a0', ' ')));
  }
  const fitting = others.find(
    (other) => other.length === profile.filled && (names.length === 1 || separator === WHITESPACE),
  );
  if (fitting && !(separator !== WHITESPACE && PROSE.test(line))) return fitting;
  return names.length === profile.filled - 1 && hasRowNames(records, profile) ? ['', ...names] : undefined;
}

/** Tabs that were doubled to line things up leave names over empty columns, and columns under no name. */
function realigned(names: string[], records: Records, { width, typical }: Profile): string[] {
  if (width > SAMPLED_CELLS || names[0] === '') return names;
  const columns = [...Array(width).keys()];
  const used = columns.filter((column) => typical.some((record) => records.cell(record, column) !== ''));
  const given = names.filter(Boolean);
  if (given.length !== used.length || used.every((column) => names[column])) return names;
  return columns.map((column) => given[used.indexOf(column)] ?? '');
}

/** R writes no name above its row names, which are distinct and have no decimals. */
function hasRowNames(records: Records, { typical }: Profile): boolean {
  const labels = typical.map((record) => records.cell(record, 0));
  const areQuoted = typical.every((record) => records.isQuoted(record, 0));
  const rise = labels.every(
    (label, index) => /^\d+$/.test(label) && (index === 0 || Number(label) > Number(labels[index - 1])),
  );
  // Between commas, 1,2,5 under two names may as well be 1 and 2.5.
  const areIntegers = (record: number): boolean => /^[-\d,\s]*$/.test(records.source(record));
  if (records.separator === ',' && typical.every(areIntegers)) return false;
  return new Set(labels).size === labels.length && (areQuoted || rise || !kindsOf(labels).includes('number'));
}

/** Not a title padded with separators, nor a data row with a bad cell. */
export function areNames(names: string[], { numeric, filled }: Profile): boolean {
  const used = numeric.map((column) => names[column] ?? '');
  const kinds = kindsOf(used);
  if (filled > 1 && names.slice(1).every((name) => name === '')) return false;
  const numbers = used.filter((_, index) => kinds[index] === 'number');
  // Years, wavelengths and the likes of "5 bar" name columns: distinct, and after the names that are words.
  const areLabels =
    (numbers.every((name) => /^\d{3,4}$/.test(name)) || numbers.every((name) => splitQuantity(name))) &&
    new Set(numbers).size === numbers.length &&
    kinds.lastIndexOf('text') < kinds.indexOf('number');
  return kinds.includes('text') && (numbers.length === 0 || areLabels || countKind(kinds, 'text') > 2 * numbers.length);
}
