import { checkFileSize, decode, withDecoding } from './decode';
import { withDurations } from './durations';
import { extensionOf } from './file-names';
import type { Grid } from './grid';
import { inputError } from '../messages/problem';
import type { SourceFile } from './source';
import type { FormatEntry } from './format-entry';
import { textGrid } from './text/text-grid';

export interface ReadOptions {
  mostRows: number;
  /** What the study says about this very file. */
  format?: FormatEntry;
  /** What the study says about the dataset, for a file that goes with it. Used only where that file is ambiguous. */
  fallback?: FormatEntry;
  /** The names of the only columns that will be used, when they are known. */
  needed?: string[];
}

/** Reads a file of any format. The content decides which it is, since names often mislead. */
export async function readGrid(file: SourceFile, options: ReadOptions): Promise<Grid> {
  const { mostRows, format = {}, fallback = {} } = options;
  checkFileSize(file);
  const { name, content } = file;
  if (typeof content !== 'string') {
    const signature = String.fromCharCode(...content.subarray(0, 4));
    if (signature === 'PK\x03\x04')
      return (await import('./workbook/workbook-grid')).workbookGrid(name, content, options);
    if (signature === '\xd0\xcf\x11\xe0') {
      const message = 'This is an old .xls workbook, or one with a password. Save it as a plain .xlsx or as CSV.';
      throw inputError('not-a-table', message, { file: name });
    }
  }
  const decoded = await decode(file, format.encoding, fallback.encoding);
  const grid = isJson(name, decoded.text)
    ? await (await import('./json/legacy-encodings')).jsonGridInAnyEncoding(file, decoded, mostRows)
    : withDecoding(textGrid(name, decoded.text, mostRows, format, fallback), decoded);
  return withDurations(grid);
}

function isJson(name: string, text: string): boolean {
  const start = text
    .slice(0, 100_000)
    .replace(/^[ \t\ufeff]*(?:#|\/\/|```).*/gm, '')
    .trimStart();
  if (/json/.test(extensionOf(name))) return /^[{[/]/.test(start);
  return /^(?:\{\s*"|\[\s*[{["]|\[\s*-?[\d.]+\s*,)/.test(start);
}
