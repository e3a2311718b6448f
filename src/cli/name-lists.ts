import { findName } from '../formats/names';
import { inspect } from '../library/inspect';
import { isStream } from '../library/replace-file';
import { quoted } from '../messages/plain-text';
import { inputError } from '../messages/problem';

/** The parser of a flag that lists columns. */
export function names(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

/** PowerShell passes an unquoted `a,b` as `a b`. */
function mayHaveLostCommas(value: unknown): value is [string] {
  return Array.isArray(value) && value.length === 1 && typeof value[0] === 'string' && value[0].includes(' ');
}

/** The columns that `text` lists with spaces between them. A name may hold spaces too, so every cut is tried. */
export function splitAtSpaces(text: string, columns: string[]): string[] {
  if (columns.includes(text)) return [text];
  const words = text.split(/ +/);
  // readings[k] holds up to two ways to read the first k words.
  const readings: string[][][] = [[[]]];
  for (let end = 1; end <= words.length; end++) {
    const found = readings.flatMap((heads, start) => {
      const column = heads.length > 0 ? findName(columns, words.slice(start, end).join(' ')) : -1;
      return column < 0 ? [] : heads.map((head) => [...head, columns[column]]);
    });
    readings.push(found.slice(0, 2));
  }
  const [one, other] = readings[words.length];
  if (!other) return one ?? [text];
  const [first, second] = [one, other].map((list) => quoted(list.join(',')));
  throw inputError(
    'ambiguous-names',
    `${quoted(text)} may mean ${first} or ${second}. Put the list in quotes, with its commas.`,
  );
}

/** The flags, with every list of columns that the shell joined taken apart again. */
export async function withListsRestored<Flags extends { study?: string }>(data: string, flags: Flags): Promise<Flags> {
  const joined = Object.entries<unknown>(flags).filter((entry): entry is [string, [string]] =>
    mayHaveLostCommas(entry[1]),
  );
  // A pipe cannot be read twice.
  if (joined.length === 0 || (await isStream(data)) || (await isStream(flags.study ?? ''))) return flags;
  // Whatever is wrong with the table is reported by the verb itself.
  const seen = await inspect(data, { study: flags.study }).catch(() => undefined);
  const columns = seen?.columns.map(({ name }) => name) ?? [];
  return { ...flags, ...Object.fromEntries(joined.map(([flag, [text]]) => [flag, splitAtSpaces(text, columns)])) };
}
