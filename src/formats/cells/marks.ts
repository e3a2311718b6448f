import { parseNumber } from './number';

/** Stands for an empty cell where whitespace separates the cells. */
export const PLACEHOLDER = '?';

/** #DIV/0!, #NAME?, #N/A and their translations. */
export const SPREADSHEET_ERROR = /#(?:[\p{Lu}/0¡¿_]{3,14}[!?]|N\/[ABD]|NV|NA|Н\/Д)(?![\p{L}\d])/u;

const WAITING = /^(?:|\?|todo|tbd|pending|planned)$/i;
const MISSING = new RegExp(
  String.raw`^(?:[+-]?(?:[qs]?nan[qs]?(?:\(\w*\))?|inf(?:inity)?|∞|1\.#[a-z]+0*)|<?n[./]?[ad]\.?>?|nat|null|none|nil|` +
    String.raw`missing|undefined|fail(?:ed|ure)?|crash(?:ed)?|diverged|timeout|err(?:or|:\d+)?|\\n|[-–—.*#?]+|${SPREADSHEET_ERROR.source})$`,
  'iu',
);

/** `empty` waits for a value; `missing` says that there is none. */
export type CellKind = 'number' | 'empty' | 'missing' | 'text';

export function kindOf(cell: string): CellKind {
  if (!Number.isNaN(parseNumber(cell))) return 'number';
  if (WAITING.test(cell)) return 'empty';
  if (cell.length > 60) return 'text';
  return MISSING.test(cell) ? 'missing' : 'text';
}

/** A code for "no value" that lies far from every real value of the column, if there is one. */
export function sentinelIn(values: Float64Array): number | undefined {
  const isCode = (value: number): boolean =>
    Math.abs(value) >= 1e20 || (Math.abs(value) >= 99 && /^(?:-99+(?:\.9+|\.25)?|9{4,}(?:\.9+)?)$/.test(String(value)));
  const code = values.find(isCode);
  if (code === undefined) return undefined;
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value !== code && !Number.isNaN(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  const gap = Math.max(low - code, code - high);
  const onlyNegative = code < 0 && code > -1e20 && low >= 0;
  return low <= high && (onlyNegative || gap > (Math.abs(code) >= 1e20 ? 1e6 : 3) * (high - low)) ? code : undefined;
}
