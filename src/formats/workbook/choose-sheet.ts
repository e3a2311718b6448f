import { quoted, quotedList } from '../../messages/plain-text';
import { inputError, type Problem } from '../../messages/problem';
import type { Book, Sheet } from './book';
import { rowsOf, type Cell } from './rows';

/** A sheet with this many rows of numbers is a table, however long the others are. */
const ENOUGH_ROWS = 10;
const SAMPLED_ROWS = 2000;

/** The sheet that the study names; else the first visible one that is not tiny beside the longest, as notes are. */
export function chooseSheet(
  file: string,
  book: Book,
  wanted?: string | number,
): { part: string; name: string; problems: Problem[] } {
  const { sheet, problems } =
    wanted === undefined ? likeliest(file, book) : { sheet: named(file, book.sheets, wanted), problems: [] };
  if (sheet.part !== undefined) return { part: sheet.part, name: sheet.name, problems };
  throw inputError('unknown-sheet', `The sheet ${quoted(sheet.name)} has no cells: it is a chart or the like.`, {
    file,
  });
}

function likeliest(file: string, book: Book): { sheet: Sheet; problems: Problem[] } {
  const tables = book.sheets
    .map((sheet) => ({ ...sheet, rows: numericRows(book, sheet) }))
    .filter(({ rows }) => rows > 0);
  const longest = (among: typeof tables): number => among.reduce((most, { rows }) => Math.max(most, rows), 0);
  const visible = tables.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 0 ? visible : tables;
  const enough = longest(candidates) / 2;
  const sheet = candidates.find(({ rows }) => rows >= enough);
  if (!sheet) return { sheet: book.sheets.find(({ part }) => part) ?? book.sheets[0], problems: [] };

  // One row of numbers beside a longer table is a stray cell or a summary.
  const others = tables.filter((other) => other !== sheet && other.rows >= Math.min(sheet.rows, 2));
  const read = `The ${sheet.isHidden ? 'hidden ' : ''}sheet ${quoted(sheet.name)} was read`;
  const problems: Problem[] = [];
  const offer = (isHidden: boolean, severity: Problem['severity'], code: string): void => {
    const names = others.filter((other) => other.isHidden === isHidden).map(({ name }) => name);
    const message = `${read}. To read ${isHidden ? 'the hidden ' : ''}${quotedList(names, 'or')}, set "format.sheet" in the study.`;
    if (names.length > 0) problems.push({ severity, code, message, file });
  };
  if (sheet.isHidden) {
    const message = `${read}, since no visible sheet holds numbers.`;
    problems.push({ severity: 'warning', code: 'hidden-sheet', message, file });
  }
  offer(false, 'warning', 'several-sheets');
  offer(true, longest(others) > sheet.rows ? 'warning' : 'info', 'hidden-sheet');
  return { sheet, problems };
}

/** Counts no further than the choice needs. */
function numericRows(book: Book, { part }: Sheet): number {
  const isNumeric = ({ kind, text }: Cell): boolean => kind !== 'text' || /^(?:-?[\d.,]+)?$/.test(text);
  let [seen, count] = [0, 0];
  for (const { cells } of part === undefined ? [] : rowsOf(book, part)) {
    count += Number(cells.some(isNumeric));
    if (count === 2 * ENOUGH_ROWS || ++seen === SAMPLED_ROWS) break;
  }
  return count;
}

function named(file: string, sheets: Sheet[], name: string | number): Sheet {
  const sheet =
    typeof name === 'number'
      ? sheets[name - 1]
      : sheets.find((other) => other.name.toLowerCase() === name.toLowerCase());
  if (sheet) return sheet;
  const names = quotedList(sheets.map((other) => other.name));
  const message = `"format.sheet" asks for sheet ${quoted(String(name))}, but the workbook has ${names}.`;
  throw inputError('unknown-sheet', message, { file });
}
