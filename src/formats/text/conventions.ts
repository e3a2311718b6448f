import { kindOf } from '../cells/marks';
import type { Heading } from '../grid';
import { Records, WHITESPACE, type Start } from './records';

export const GSLIB = 'GSLIB';
/** GSLIB's programs take a value of this size or more for a missing one. */
export const GSLIB_LIMIT = 1e21;

const DAKOTA_OUTPUT = /^(?:response_fn|obj_fn|nln_ineq_con|nln_eq_con|least_sq_term)(?:_\d+)?$/;

/** GSLIB and GeoEAS: a title, the number of columns (then perhaps a grid's size), and a name on each line. */
export function gslibPreamble(text: string): { names: string[]; start: Start } | undefined {
  const lines = /([^\r\n]*)(?:\r\n?|\n)/y;
  lines.exec(text);
  const [, second = ''] = lines.exec(text) ?? [];
  const count = Number(/^\s*(\d{1,4})(?:\s|$)/.exec(second)?.[1] ?? 0);
  if (count === 0) return undefined;
  const names: string[] = [];
  while (names.length < count) {
    const name = lines.exec(text)?.[1].trim();
    if (name === undefined || /^[#%]\s/.test(name) || kindOf(name.split(/[\s,;]/, 1)[0]) === 'number') return undefined;
    names.push(name);
  }
  const start = { offset: lines.lastIndex, line: count + 3 };
  const rows = new Records(text, WHITESPACE, 5, start);
  const fits = Array.from({ length: rows.count }, (_, row) => rows.width(row)).includes(count);
  return fits ? { names, start } : undefined;
}

/** Excel's way to name the separator, on a first line of its own. */
export function separatorLine(text: string): { separator: string; start: Start } | undefined {
  const match = /^\ufeff?"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(text);
  return match ? { separator: match[1], start: { offset: match[0].length, line: 2 } } : undefined;
}

/** Recognises a program's export, and applies what it says about its columns. */
export function knownExport(
  records: Records,
  headings: Heading[],
): { format: string; headings: Heading[] } | undefined {
  const comments = records.comments.slice(0, 100).map(({ text }) => text);
  if (comments.some((text) => text.startsWith('%eval_id'))) {
    const firstOutput = headings.findIndex(({ name }) => DAKOTA_OUTPUT.test(name));
    const marked = headings.map((heading, column) => ({
      ...heading,
      isOutput: firstOutput >= 0 && column >= firstOutput,
    }));
    return { format: 'Dakota tabular', headings: marked };
  }
  if (comments.some((text) => /^% ?Version[,:;\s]+COMSOL/.test(text))) return { format: 'COMSOL export', headings };

  // Ansys heads its columns P1, P2…, and spells them out in a comment: "P1 - Width [mm]".
  const cells = comments.flatMap((text) => new Records(text.replace(/^#\s*/, ''), records.separator, 1).cells(0));
  const parameters = new Map(
    cells.map((cell) => /^(P\d+) - (.+)$/.exec(cell)).flatMap((match) => (match ? [[match[1], match[2]]] : [])),
  );
  if (!headings.some(({ name }) => parameters.has(name))) return undefined;
  return {
    format: 'Ansys design points',
    headings: headings.map((heading) => ({ ...heading, name: parameters.get(heading.name) ?? heading.name })),
  };
}
