import { strFromU8, strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import readWorkbook, { type Sheet } from 'read-excel-file/universal';
import { writeNumber } from './cells/number';
import { SIZE_LIMIT } from './decode';
import { checkExtent, type Grid } from './grid';
import { LIMITS } from '../messages/limits';
import { quoted, quotedList } from '../messages/plain-text';
import { InputError, inputError, type Problem } from '../messages/problem';
import type { FormatEntry } from './format-entry';
import { textGrid } from './text/text-grid';

/** Reads one sheet of an .xlsx file as tab-separated text, so that titles, units and totals are found as in any table. */
export async function workbookGrid(
  file: string,
  bytes: Uint8Array,
  mostRows: number,
  format: FormatEntry,
): Promise<Grid> {
  const sheets = await readSheets(file, bytes);
  const tables = sheets.filter((sheet) => numericRows(sheet) > 0);
  const sheet = format.sheet === undefined ? (likeliest(tables) ?? sheets[0]) : named(file, sheets, format.sheet);
  const text = sheet.data.map((row) => row.map(cellText).join('\t')).join('\n');
  const grid = textGrid(file, text, mostRows, { ...format, separator: '\t' });

  const problems: Problem[] = grid.problems.map((problem) => ({ ...problem, column: undefined, endColumn: undefined }));
  const others = tables.filter((other) => other !== sheet).map((other) => other.sheet);
  if (format.sheet === undefined && others.length > 0) {
    const message = `The sheet ${quoted(sheet.sheet)} was read. To read ${quotedList(others, 'or')}, set "format.sheet" in the study.`;
    problems.unshift({ severity: 'warning', code: 'several-sheets', message, file });
  }
  return {
    ...grid,
    reading: { ...grid.reading, format: 'Excel workbook', sheet: sheet.sheet, separator: undefined },
    place: (row) => ({ file, line: grid.line(row) }),
    append: undefined,
    problems,
  };
}

function numericRows({ data }: Sheet): number {
  return data.filter((row) =>
    row.some((cell) => typeof cell === 'number' || (typeof cell === 'string' && /^-?[\d.,]+$/.test(cell))),
  ).length;
}

/** The first sheet that is not tiny beside the longest, as notes and summaries are. */
function likeliest(sheets: Sheet[]): Sheet | undefined {
  const counts = sheets.map(numericRows);
  const enough = Math.min(Math.max(...counts) / 2, 10);
  return sheets.find((_, index) => counts[index] >= enough);
}

function named(file: string, sheets: Sheet[], name: string | number): Sheet {
  const sheet =
    typeof name === 'number'
      ? sheets[name - 1]
      : sheets.find((other) => other.sheet.toLowerCase() === name.toLowerCase());
  if (sheet) return sheet;
  const names = quotedList(sheets.map((other) => other.sheet));
  throw inputError(
    'unknown-sheet',
    `"format.sheet" asks for sheet ${quoted(String(name))}, but the workbook has ${names}.`,
    { file },
  );
}

function cellText(cell: unknown): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return writeNumber(cell);
  const text = cell instanceof Date ? (cell.toJSON() ?? 'date') : String(cell).replace(/[\t\r\n]+/g, ' ');
  return `"${text.replaceAll('"', '""')}"`;
}

async function readSheets(file: string, bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(file, bytes);
    const extent = { cells: 0 };
    for (const name of Object.keys(parts).filter((part) => /sheets\/[^/]*\.xml$/.test(part))) {
      parts[name] = strToU8(prepareSheet(file, strFromU8(parts[name]), extent));
    }
    const sheets = await readWorkbook(zipSync(parts, { level: 0, mtime: '2000-01-01' }).slice().buffer);
    if (sheets.length > 0) return sheets;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw inputError(
    'not-a-table',
    'This is a damaged workbook, or an archive of another kind. Save the data as .xlsx or CSV.',
    { file },
  );
}

/** The XML parts. Their declared sizes are checked before anything is inflated, and then their real ones as they grow. */
function unpack(file: string, bytes: Uint8Array): Record<string, Uint8Array> {
  const isXml = ({ name }: { name: string }): boolean => /\.(?:xml|rels)$/.test(name);
  let size = 0;
  const count = (more: number): false => {
    size += more;
    if (size <= LIMITS.fileBytes) return false;
    const message = `Unpacked, the workbook is larger than the limit of ${SIZE_LIMIT}. Save only the sheet that you need.`;
    throw inputError('file-too-large', message, { file });
  };
  unzipSync(bytes, { filter: (part) => isXml(part) && count(part.originalSize) });

  size = 0;
  const stream = new Unzip((part) => {
    part.ondata = (_, chunk) => void (size += chunk?.length ?? 0);
    if (isXml(part)) part.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 8192) {
    stream.push(bytes.subarray(at, at + 8192));
    count(0);
  }
  return unzipSync(bytes, { filter: isXml });
}

/**
 * The library reads an error such as #DIV/0! as an empty cell, which would make a failed run a planned one, and it
 * allocates every cell up to the last one, even if that only has a style.
 */
function prepareSheet(file: string, xml: string, extent: { cells: number }): string {
  const prepared = xml
    .replace(/<(?:\w+:)?c\s[^<>]*\/>/g, (cell) => (/\sr=/.test(cell) ? '' : cell))
    .replace(/<(?:\w+:)?row\s[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, (row) => (/\sr=/.test(row) ? '' : row))
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g, '$1str');
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of prepared.matchAll(/\sr\s*=\s*["']([A-Za-z]*)([^"'<>]*)/g)) {
    rows = Math.max(rows, Number(digits) || 0);
    columns = Math.max(
      columns,
      [...letters].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkExtent(file, rows, columns);
  // An empty row costs as much memory as several cells.
  extent.cells += rows * Math.max(columns, 8);
  checkExtent(file, extent.cells, 1);
  return prepared;
}
