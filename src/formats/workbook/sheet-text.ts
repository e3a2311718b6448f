import { LIMITS } from '../../messages/limits';
import { checkExtent, checkRowCount } from '../grid';
import { SPARE_RECORDS } from '../text/text-grid';
import { Damaged } from './archive';
import type { Book } from './book';
import { referenceOf, rowsOf, type Cell } from './rows';
import { TooLarge } from './xml';

/** Stands for a formula with no saved value. Like a spreadsheet's own errors, it reads as a missing value. */
export const UNSAVED = '#FORMULA?';

/** A sheet as tab-separated text, with a line for each of its rows. */
export interface SheetText {
  text: string;
  /** The columns with cells that are formatted as durations. */
  durations: Set<number>;
  hasUnsaved: boolean;
  /** Cells far to the right of all others, which were left out. */
  strays: { reference: string; line: number }[];
}

/** So many empty columns part a stray cell from the table. */
const WIDEST_GAP = 256;
/** Sixteen times the rows that Excel allows. */
const LAST_ROW = 2 ** 24;

/** Stops at the first row that passes a limit. */
export function sheetText(file: string, book: Book, part: string, mostRows: number, zeroIsUnsaved = false): SheetText {
  const sheet: SheetText = { text: '', durations: new Set(), hasUnsaved: false, strays: [] };
  const lines: { number: number; text: string; width: number }[] = [];
  let [width, size, zeros, results] = [0, 0, 0, 0];
  const spell = ({ text, kind, isFormula }: Cell): string => {
    const isZero = isFormula && kind !== 'text' && /^(?:0%?|00:00:00|1899-12-31)$/.test(text);
    if (text === '' || (isZero && zeroIsUnsaved)) {
      sheet.hasUnsaved = true;
      return UNSAVED;
    }
    if (isZero) zeros++;
    else if (isFormula) results++;
    return kind === 'text' ? `"${text.replace(/[\t\r\n]+/g, ' ').replaceAll('"', '""')}"` : text;
  };

  for (const { number, cells } of rowsOf(book, part)) {
    if (number > LAST_ROW) throw new Damaged();
    const texts: string[] = [];
    for (const cell of cells) {
      if (width > 0 && cell.column > width + WIDEST_GAP) {
        if (sheet.strays.length < 100) sheet.strays.push({ reference: referenceOf(cell.column, number), line: number });
        continue;
      }
      width = Math.max(width, cell.column + 1);
      checkExtent(file, lines.length + 1, width);
      texts[cell.column] = spell(cell);
      if (cell.kind === 'duration') sheet.durations.add(cell.column);
    }
    const text = texts.join('\t');
    lines.push({ number, text, width: Math.max(texts.length, 1) });
    checkRowCount(file, lines.length - SPARE_RECORDS, mostRows);
    if ((size += text.length) > LIMITS.fileBytes) throw new TooLarge();
  }
  // Libraries that cannot calculate store 0 for every formula, and ask Excel to calculate when it opens the file.
  if (book.awaitsCalculation && zeros > 0 && results === 0) return sheetText(file, book, part, mostRows, true);

  const breaksBefore = (index: number): string => '\n'.repeat(lines[index].number - (lines[index - 1]?.number ?? 1));
  sheet.text = lines
    .map((line, index) => breaksBefore(index) + line.text + '\t'.repeat(Math.max(width - line.width, 0)))
    .join('');
  return sheet;
}
