import { writeNumber } from '../cells/number';
import { writeClock } from '../durations';

/** What a cell's number format makes of its number. A `clock` is a time of day; a `duration` may pass 24 hours. */
export type Shown = 'number' | 'percent' | 'date' | 'clock' | 'duration';

const DAY = 86_400;
/** The serial numbers of 1970-01-01. */
const [EPOCH, EPOCH_1904] = [25_569, 24_107];

/** The formats that a workbook names only by their numbers, with those of East Asian and Thai locales. */
export function builtInFormat(id: number): Shown {
  const within = (...ranges: [number, number][]): boolean => ranges.some(([low, high]) => id >= low && id <= high);
  if (within([9, 10], [67, 68])) return 'percent';
  if (within([45, 47], [78, 80])) return 'duration';
  if (within([18, 21], [32, 33], [75, 76])) return 'clock';
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? 'date' : 'number';
}

export function customFormat(code: string): Shown {
  // Quoted and escaped characters are only printed; other brackets hold a colour, a locale or a condition.
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|e[+-]/gi, '').toLowerCase();
  if (symbols.includes('[')) return 'duration';
  if (/[0#?]/.test(symbols.replace(/s[.,]0+/g, 's'))) return symbols.includes('%') ? 'percent' : 'number';
  if (/[yd]/.test(symbols)) return 'date';
  if (symbols.includes('h')) return 'clock';
  if (symbols.includes('s')) return 'duration';
  return symbols.includes('m') ? 'date' : 'number';
}

/** A stored number as a CSV file would spell it, but with all its digits. Dates are ISO 8601. */
export function numberText(value: number, shown: Shown, startsIn1904: boolean): string {
  if (shown === 'number') return writeNumber(value);
  if (shown === 'percent') return `${hundredfold(value)}%`;
  // A moment of some day may show only its time.
  if (shown === 'duration' || (shown === 'clock' && value < 366)) return writeClock(value * DAY);
  // Excel counts a 29 February 1900, which never was.
  const days = startsIn1904 ? value - EPOCH_1904 : value - EPOCH + Number(value < 60);
  const iso: string | null = new Date(Math.round(days * DAY * 1000)).toJSON();
  return iso === null ? '#VALUE!' : isoText(iso);
}

/** Without a zone, which a workbook does not know, and without a time that is zero. */
export function isoText(iso: string): string {
  return iso.replace(/(?:\.0+)?Z?$/, '').replace(/T00:00:00$/, '');
}

/** Moves the decimal point, since a product would round: 0.07 × 100 is 7.000000000000001. */
function hundredfold(value: number): string {
  const [mantissa, exponent] = String(value).split('e');
  if (exponent !== undefined) return `${mantissa}e${Number(exponent) + 2}`;
  const [whole, fraction = ''] = mantissa.split('.');
  const moved = (whole + fraction.slice(0, 2).padEnd(2, '0')).replace(/^(-?)0+(?=\d)/, '$1');
  const rest = fraction.slice(2);
  // Three decimals could pass for a group of thousands.
  return rest === '' ? moved : `${moved}.${rest}${rest.length === 3 ? '0' : ''}`;
}
