import { InputError } from '../../messages/problem';
import { decode, encodingNote, withDecoding, type DecodedText } from '../decode';
import type { Grid } from '../grid';
import type { SourceFile } from '../source';
import { jsonGrid } from './json-grid';

/**
 * Reads JSON whose encoding may be a guess. Under a wrong guess, half of a double-byte character can be a backslash and
 * break a string, so the syntax tells the code pages apart.
 */
export async function jsonGridInAnyEncoding(file: SourceFile, decoded: DecodedText, mostRows: number): Promise<Grid> {
  const attempt = (version: DecodedText): Grid | InputError => {
    try {
      return withDecoding(jsonGrid(file.name, version.text, mostRows), version);
    } catch (error) {
      if (error instanceof InputError && error.problems[0].code === 'invalid-json') return error;
      throw error;
    }
  };
  const faultsOf = (outcome: Grid | InputError): number =>
    outcome instanceof InputError ? Infinity : outcome.problems.filter(({ code }) => code === 'ragged-row').length;

  let best = attempt(decoded);
  for (const encoding of decoded.alternatives ?? []) {
    if (faultsOf(best) === 0) break;
    const other = attempt({ ...(await decode(file, encoding)), problems: [encodingNote(file.name, encoding)] });
    if (faultsOf(other) < faultsOf(best)) best = other;
  }
  if (!(best instanceof InputError)) return best;

  const { encoding = 'utf-8', problems } = decoded;
  if (encoding.startsWith('utf') && problems.length === 0) throw best;
  const [fault] = best.problems;
  const advice = `It was read as ${encoding}, which may be the wrong encoding: save it as UTF-8, or set "format.encoding" in the study.`;
  throw new InputError([{ ...fault, message: `${fault.message} ${advice}` }]);
}
