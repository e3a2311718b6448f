import { decode, utf16Kind } from '../formats/decode';
import type { SourceFile } from '../formats/source';
import { InputError } from '../messages/problem';
import { parseStudy } from './parse';
import type { Study } from './types';

function isUnicode({ content }: SourceFile): boolean {
  return typeof content === 'string' || !!utf16Kind(content) || !new TextDecoder().decode(content).includes('\ufffd');
}

/**
 * `parseStudy` for a file in any encoding. PowerShell 5.1's `Set-Content` and older editors write the system's code
 * page, which is guessed as a table's is, so that the two agree on their names.
 */
export async function loadStudy(file: SourceFile | undefined, overrides?: Record<string, unknown>): Promise<Study> {
  if (!file || isUnicode(file)) return parseStudy(file, overrides);
  const decoded = await decode(file).catch(() => undefined);
  try {
    return parseStudy({ ...file, content: decoded?.text ?? file.content }, overrides);
  } catch (error) {
    if (!(error instanceof InputError) || !decoded || error.problems[0].file !== file.name) throw error;
    const [fault, ...others] = error.problems;
    const advice = `The file is not valid UTF-8, and was read as ${decoded.encoding}. If that encoding is wrong, save it as UTF-8.`;
    throw new InputError([{ ...fault, message: `${fault.message} ${advice}` }, ...others]);
  }
}
