import { LIMITS } from '../messages/limits';
import { inputError, type Problem } from '../messages/problem';
import type { Grid } from './grid';
import type { SourceFile } from './source';

export interface DecodedText {
  text: string;
  /** Absent when the file came as text. */
  encoding?: string;
  problems: Problem[];
  /** When the encoding is a guess: the double-byte code pages that are possible too, the likeliest first. */
  alternatives?: string[];
}

const WESTERN = 'windows-1252';
/** In these the second byte of a character may be that of a backslash or a bracket. */
const DOUBLE_BYTE = ['shift_jis', 'gb18030', 'big5'];

export const SIZE_LIMIT = `${LIMITS.fileBytes / 2 ** 20} MB`;

export function checkFileSize({ name, content }: SourceFile): void {
  if (content.length <= LIMITS.fileBytes) return;
  const message = `The file is larger than the limit of ${SIZE_LIMIT}. Keep only the rows and columns that you need.`;
  throw inputError('file-too-large', message, { file: name });
}

/** A file's text. A byte-order mark comes first, then the `given` encoding, then UTF-8, then a guess. */
export async function decode(file: SourceFile, given?: string, fallback?: string): Promise<DecodedText> {
  const { content } = file;
  const decoded =
    typeof content === 'string'
      ? { text: content, problems: [] }
      : await decodeBytes(file.name, content, given, fallback);
  // DOS programs end a file with Ctrl-Z, and an interrupted write can leave zeros.
  let end = decoded.text.length;
  while (end > 0 && '\0\x1a'.includes(decoded.text[end - 1])) end--;
  const text = decoded.text.slice(0, end);

  const start = text.slice(0, 4096);
  const controls = start.match(/[^\P{Cc}\s\x7f-\x9f]/gu) ?? [];
  if (controls.length > 2 + start.length / 50) {
    const message = 'This is a binary file, not a table. Save the data as CSV (UTF-8), JSON or .xlsx.';
    throw inputError('not-a-table', message, { file: file.name });
  }
  return { ...decoded, text };
}

/** Adds to a grid how its text was decoded. */
export function withDecoding(grid: Grid, { encoding, problems }: DecodedText): Grid {
  return { ...grid, reading: { ...grid.reading, encoding }, problems: [...problems, ...grid.problems] };
}

async function decodeBytes(file: string, bytes: Uint8Array, given?: string, fallback?: string): Promise<DecodedText> {
  const marked =
    utf16Kind(bytes) ?? (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined);
  const known = marked ?? given;
  if (known) return { text: decodeAs(known, bytes), encoding: known, problems: [] };

  const text = decodeAs('utf-8', bytes);
  const firstBroken = text.indexOf('\ufffd');
  if (firstBroken < 0) return { text, encoding: 'utf-8', problems: [] };

  const beyondAscii = text.slice(Math.max(firstBroken - 50_000, 0), firstBroken + 50_000).replace(/\p{ASCII}+/gu, '');
  const mostlyUtf8 = beyondAscii.replaceAll('\ufffd', '').length >= 0.7 * beyondAscii.length;
  if (mostlyUtf8) return { text, encoding: 'utf-8', problems: [encodingNote(file, 'utf-8')] };
  const [encoding, ...others] = fallback ? [fallback] : await guessCodePages(bytes);
  const alternatives = others.filter((other) => DOUBLE_BYTE.includes(other));
  return { text: decodeAs(encoding, bytes), encoding, problems: [encodingNote(file, encoding)], alternatives };
}

export function encodingNote(file: string, encoding: string): Problem {
  const reading =
    encoding === 'utf-8' ? 'Some bytes are not valid UTF-8' : `The file is not UTF-8, and was read as ${encoding}`;
  const message = `${reading}. If names look wrong, set "format.encoding" in the study.`;
  // Letter statistics often go wrong on a few words, and a broken byte has lost its letter.
  return { severity: encoding === WESTERN ? 'info' : 'warning', code: 'guessed-encoding', message, file };
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Outside a stream, some versions of Node read windows-1252 as Latin-1 and lose € and the dashes.
  return decoder.encoding === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** Letter statistics say little about a few accents among digits, so those are taken as Western European. */
async function guessCodePages(bytes: Uint8Array): Promise<string[]> {
  const cells = String.fromCharCode(...bytes.subarray(0, 30_000)).split(/[\t\r\n,;"]/);
  if (bytes.length > 30_000) cells.pop();
  const words = cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(' ');
  const sample = Uint8Array.from(words, (character) => character.charCodeAt(0));
  const fits = (name: string): boolean => {
    try {
      // No name holds controls, the pieces of boxes or private characters.
      return !/^utf/i.test(name) && !/[\ufffd\x80-\x9f\u2500-\u259f\ue000-\uf8ff]/.test(decodeAs(name, sample));
    } catch {
      return false;
    }
  };
  const hasRuns = /[\x80-\xff]{3}|[\x80-\xff].[\x80-\xff].[\x80-\xff]/.test(words);
  const ranked = hasRuns ? (await import('chardet')).analyse(sample).map(({ name }) => name.toLowerCase()) : [];
  return [...new Set([...ranked.filter(fits), WESTERN, ...DOUBLE_BYTE.filter(fits)])];
}

/** UTF-16 by its byte-order mark, or by the zero bytes that digits and separators have in it. */
export function utf16Kind(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, 2000);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 4 && zeros[0] < length / 20) return 'utf-16le';
  return zeros[0] > length / 4 && zeros[1] < length / 20 ? 'utf-16be' : undefined;
}
