export type DecimalMark = '.' | ',';

/** No real number is longer, and the patterns below stay quick. */
const LONGEST = 400;
const NUMBER = /^([+-]?)([\d.,][\d.,'’ \u00a0\u2009\u202f]*?)(?:(?:[edq]| ?[x×*] ?10\^)([+-]?\d+))?$/i;
/** Excel's ="1.5", single quotes, and NumPy's repr. */
const WRAPPED = /^(?:="(.*)"|'(.*?)'?|np\.(?:float|int)\d+\((.*)\))$/;
const UNGROUPED = /^(?:\d+\.?|\d*[.,]\d+)$/;
/** Groups of three digits, or of two and then three as in India. */
const GROUPED = /^[1-9]\d{0,2}([^\d])(?:(?:\d{3}\1)*|(?:\d\d\1)+)\d{3}(?:(?!\1)[.,](\d+))?$/;
const AMBIGUOUS = /^\D{0,3}[1-9]\d{0,2}([.,])\d{3}\D*$/;

/**
 * The number that a whole cell spells, else NaN. `decimal` matters only where the cell leaves the mark open, as
 * 1,234 and 1.234 do. The result is multiplied by 10^shift without rounding twice.
 */
export function parseNumber(cell: string, decimal: DecimalMark = '.', shift = 0): number {
  // Most text is turned away by its first character, an ASCII one that comes after the digits.
  const first = cell.charCodeAt(0);
  if (cell === '' || (first > 57 && first < 128 && !WRAPPED.test(cell))) return NaN;
  if (decimal === '.' && shift === 0) {
    // Number() also reads 0x1F, 0b1, 0o7 and -Infinity.
    const plain = Number(cell);
    const second = cell.charCodeAt(1) | 32;
    if (Number.isFinite(plain) && second !== 120 && second !== 98 && second !== 111) return plain;
  }
  if (cell.length > LONGEST) return NaN;
  const match = NUMBER.exec(cell) ?? NUMBER.exec(respelled(cell));
  if (!match) return NaN;
  const [, sign, digits, exponent] = match;
  const open = exponent === undefined && ambiguousMark(digits);
  let mantissa = digits.replace(',', '.');
  if (open ? open !== decimal : !UNGROUPED.test(digits)) {
    const grouped = GROUPED.exec(digits);
    if (!grouped) return NaN;
    mantissa = digits.replaceAll(grouped[1], '').replace(',', '.');
  }
  const value = Number(`${sign}${mantissa}e${Number(exponent ?? 0) + shift}`);
  return Number.isFinite(value) ? value : NaN;
}

/** Invisible and full-width characters, typographic and accountants' minus signs, and Fortran's 0.123-105. */
function respelled(cell: string): string {
  return cell
    .replace(WRAPPED, '$1$2$3')
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/^\(([\d.].*)\)$|^([\d.].*)-$/, '-$1$2')
    .replace(/^([+-]?\d?\.\d{3,})([+-]\d{3})$/, '$1e$2');
}

/** The mark in a number such as 1,234, which may be a decimal mark or may group the digits. */
export function ambiguousMark(cell: string): DecimalMark | undefined {
  return cell.length > 24 ? undefined : (AMBIGUOUS.exec(cell)?.[1] as DecimalMark | undefined);
}

/** What a number shows about the marks: 0,5 has a decimal comma, and 1.234,5 also groups with points. */
export function marksShown(cell: string): { decimal?: DecimalMark; grouping?: DecimalMark } {
  if (ambiguousMark(cell) || Number.isNaN(parseNumber(cell))) return {};
  const marks = (cell.match(/[.,]/g) ?? []) as DecimalMark[];
  if (marks.length < 2) return { decimal: marks[0] };
  return { grouping: marks[0], decimal: otherMark(marks[0]) };
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

/** Text that reads back as `value` whichever mark a reader expects. */
export function writeNumber(value: number, decimal: DecimalMark = '.'): string {
  const text = String(value).replace('.', decimal);
  return ambiguousMark(text) ? `${text}0` : text;
}

/** The same for numbers that will stand in one column: all get as many decimals as the longest needs, or `least`. */
export function writeAlike(values: number[], decimal: DecimalMark = '.', least = 0): string[] {
  for (let places = least; places <= 12; places++) {
    const texts = values.map((value) => value.toFixed(places));
    const areExact = texts.every((text, i) => Number(text) === values[i] && text.length <= 17 && !ambiguousMark(text));
    if (areExact) return texts.map((text) => text.replace('.', decimal));
  }
  return values.map((value) => writeNumber(value, decimal));
}
