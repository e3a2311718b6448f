import { terminalSafe } from '../../messages/plain-text';

export type Table = number[] | number[][] | string[] | string[][];

const WIDTH = 100;

export function isMatrix(value: Table): value is number[][] | string[][] {
  return Array.isArray(value[0]);
}

/** A number at full precision. NumPy cannot calculate with a long run of digits, which Python takes for an integer. */
export function numeral(value: number): string {
  return Math.abs(value) < 1e15 ? String(value) : value.toExponential();
}

/** Numbers, and text as `spell` writes it. */
export function cellsOf(values: (number | string)[], spell: (text: string) => string): string[] {
  return values.map((value) => (typeof value === 'string' ? spell(value) : numeral(value)));
}

/** The lines of a comma-separated list. */
export function wrapped(cells: string[]): string[] {
  const lines: string[] = [];
  for (const text of cells) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + text.length < WIDTH) lines[last] += `, ${text}`;
    else lines.push(text);
  }
  return lines;
}

/** Lines between brackets: side by side when there is only one. */
export function bracketed(open: string, lines: string[], close: string, indent: string): string {
  if (lines.length < 2) return `${open}${lines.join('')}${close}`;
  return `${open}\n${lines.map((line) => indent + line).join(',\n')}\n${close}`;
}

/** A vector or a matrix as the nested lists of Python and TypeScript. */
export function listLines(value: Table, spell: (text: string) => string): string[] {
  return isMatrix(value) ? value.map((row) => `[${cellsOf(row, spell).join(', ')}]`) : wrapped(cellsOf(value, spell));
}

/** Each line stays one line, in ASCII. */
export function commented(mark: string, ...lines: string[]): string {
  return lines.map((line) => `${mark} ${escaped(terminalSafe(line))}`.trimEnd()).join('\n');
}

/** Escapes each UTF-16 unit outside printable ASCII. */
export function escaped(text: string): string {
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A string for Python or R in ASCII. R can hold neither a zero nor half of a surrogate pair. */
export function stringLiteral(text: string): string {
  const escape = (character: string): string => `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`;
  const storable = text.replace(/[\0\p{Cs}]/gu, '\ufffd');
  return `"${storable.replace(/["\\]/g, '\\$&').replace(/[^ -~]/gu, escape)}"`;
}

export function snakeCase(words: string): string {
  return words.replaceAll('-', '_');
}

/** The lines that apply; `false` and `undefined` stand for one that does not. */
export function block(...lines: (string | false | undefined)[]): string {
  return lines.filter((line) => typeof line === 'string').join('\n');
}

/** What the helpers do, for their comments in every language. */
export const PURPOSES = {
  radial: 'A weighted sum over the rows of a kernel. Each part of the kernel has a row of scales and a share.',
  legendre: 'A weighted sum of products of Legendre polynomials, one factor for each coordinate.',
  shepard: 'The mean of the values, weighted by inverse distance.',
  local: 'Kriging from the nearest rows, each the mean of its count of runs. The trend has 0, 1 or 1 + d terms.',
  trend: 'Gram-Schmidt on the trend, with what simple kriging misses of each term. A dependent term drops out.',
  bend: 'Maps [low, high] onto itself by log(1 + (exp(a) - 1) t) / a, and goes on straight before the pole.',
  unbend: 'The inverse of a bend, going on straight where it would grow exponentially.',
  globe: 'One of the three coordinates of a place on a sphere, from its angles in radians.',
  labels: 'The index from 0 of each label: as spelt, else the only one that means the same.',
  dates: 'Days since 1970-01-01. A time with no zone is in UTC.',
  clock: 'A time as a fraction of a day in UTC, or NaN.',
  find: 'The one column that has a spelling of an input. Only a name with no unit may differ in case.',
} as const;
