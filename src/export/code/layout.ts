import type { Basis, Program } from './program';

const WIDTH = 100;

export function isMatrix(value: number[] | number[][]): value is number[][] {
  return Array.isArray(value[0]);
}

/** Numbers at full precision, as lines of a comma-separated list. */
export function wrapped(values: number[]): string[] {
  const lines: string[] = [];
  for (const text of values.map(String)) {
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
export function listLines(value: number[] | number[][]): string[] {
  return isMatrix(value) ? value.map((row) => `[${row.join(', ')}]`) : wrapped(value);
}

export function commented(mark: string, lines: string[]): string {
  return lines.map((line) => `${mark} ${line}`.trimEnd()).join('\n');
}

/** A string for Python or R in plain ASCII, where only harmless characters stand for themselves. */
export function stringLiteral(text: string): string {
  const escape = (character: string): string => `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`;
  return `"${text.replace(/[^\w ()[\].,/%+-]/gu, escape)}"`;
}

/** The intercept, then each summand as a call on the scaled point `u`. `nameOf` spells a helper's name, and `pass` hands a basis over. */
export function summands(
  { calls, intercept }: Program,
  nameOf: (helper: string) => string,
  pass = (basis: Basis): string => nameOf(basis),
): string[] {
  const written = calls.map(
    ({ helper, basis, values }) => `${nameOf(helper)}(${['u', ...values, ...(basis ? [pass(basis)] : [])].join(', ')})`,
  );
  return intercept !== 0 || written.length === 0 ? [String(intercept), ...written] : written;
}

export function snakeCase(helper: string): string {
  return helper.replace('-', '_');
}

/** The lines that apply; `false` stands for one that does not. */
export function block(...lines: (string | false)[]): string {
  return lines.filter((line) => line !== false).join('\n');
}
