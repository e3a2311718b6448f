import { InputError, inputError, type Problem } from '../../messages/problem';
import { SIZE_LIMIT } from '../decode';
import { withDurations } from '../durations';
import type { Grid } from '../grid';
import type { ReadOptions } from '../read-grid';
import { textGrid } from '../text/text-grid';
import { Damaged } from './archive';
import { openBook } from './book';
import { chooseSheet } from './choose-sheet';
import { sheetText, type SheetText } from './sheet-text';
import { unsavedColumns, unsavedSheet } from './unsaved';
import { TooLarge } from './xml';

/** Reads one sheet of an .xlsx file as tab-separated text, so that titles, units and totals are found as in any table. */
export function workbookGrid(file: string, bytes: Uint8Array, options: ReadOptions): Grid {
  try {
    const book = openBook(bytes);
    const { part, name, problems } = chooseSheet(file, book, options.format?.sheet);
    const grid = sheetGrid(file, sheetText(file, book, part, options.mostRows), options);
    return { ...grid, reading: { ...grid.reading, sheet: name }, problems: [...problems, ...grid.problems] };
  } catch (error) {
    if (error instanceof TooLarge) {
      const message = `Unpacked, the sheet is larger than the limit of ${SIZE_LIMIT}. Keep only the rows and columns that you need.`;
      throw inputError('file-too-large', message, { file });
    }
    if (!(error instanceof Damaged)) throw error;
    const message = 'This is a damaged workbook, or an archive of another kind. Save the data as .xlsx or CSV.';
    throw inputError('not-a-table', message, { file });
  }
}

function sheetGrid(file: string, sheet: SheetText, options: ReadOptions): Grid {
  const table = tableIn(file, sheet, options);
  const strays = sheet.strays.map(({ reference, line }): Problem => {
    const message = `The cell ${reference} lies far from the table, and was passed over.`;
    return { severity: 'warning', code: 'stray-cell', message, file, line };
  });
  const grid: Grid = {
    ...table,
    reading: { ...table.reading, format: 'Excel workbook', separator: undefined },
    place: (row) => ({ file, line: table.line(row) }),
    append: undefined,
  };
  const problems = [
    ...(sheet.hasUnsaved ? unsavedColumns(grid, options.needed) : []),
    ...strays,
    ...table.problems.map((problem) => ({ ...problem, column: undefined, endColumn: undefined })),
  ];
  return withDurations({ ...grid, problems }, sheet.durations);
}

function tableIn(file: string, { text, hasUnsaved }: SheetText, { mostRows, format }: ReadOptions): Grid {
  try {
    return textGrid(file, text, mostRows, { ...format, separator: '\t' });
  } catch (error) {
    const lacksNumbers = error instanceof InputError && error.problems[0].code === 'no-numbers';
    throw hasUnsaved && lacksNumbers ? unsavedSheet(file) : error;
  }
}
