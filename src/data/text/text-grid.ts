import { PLACEHOLDER } from '../cells/marks';
import { unitInCell } from '../cells/units';
import { countOf } from '../format-number';
import { checkRowCount, checkExtent, type Edit, type Grid } from '../grid';
import { lineEndOf } from '../positions';
import { inputError } from '../problem';
import type { FormatEntry } from '../study/types';
import { dataRecords, placeIn } from './body';
import { GSLIB, gslibPreamble, knownExport, separatorLine } from './conventions';
import { findHeader, recordFrom, type Header } from './header';
import { profileOf } from './profile';
import { Records, WHITESPACE } from './records';
import { detectSeparator } from './separator';

/** Room for titles and headers, beyond the limit on rows. */
const SPARE_RECORDS = 2000;

/** Reads delimited text. `format` settles what it names; `fallback` only offers a separator that is not a usual one. */
export function textGrid(
  file: string,
  text: string,
  mostRows: number,
  format: FormatEntry,
  fallback: FormatEntry = {},
): Grid {
  const gslib = format.headerRow === undefined ? gslibPreamble(text) : undefined;
  const hint = separatorLine(text);
  const start = gslib?.start ?? hint?.start ?? { offset: 0, line: 1 };
  const given = format.separator === ' ' ? WHITESPACE : format.separator;
  const separator = gslib ? WHITESPACE : (given ?? hint?.separator ?? detectSeparator(text, start, fallback.separator));
  const records = new Records(text, separator, mostRows + SPARE_RECORDS + 1, start);
  checkRowCount(file, records.count - SPARE_RECORDS, mostRows);

  const profile = profileOf(records, recordFrom(records, (format.headerRow ?? 0) + 1));
  if (profile.numeric.length === 0) throw inputError('no-numbers', whyNoNumbers(records), { file });
  const header: Header = gslib
    ? { names: gslib.names, line: 3, firstData: 0, problems: [] }
    : findHeader(file, records, profile, format.headerRow);
  const width = header.names.length || profile.width;
  const { kept, problems } = dataRecords(file, records, profile, header);
  checkRowCount(file, kept.length, mostRows);
  checkExtent(file, kept.length, width);

  const headings = Array.from({ length: width }, (_, column) => ({
    name: header.names[column] ?? '',
    unit: unitInCell(header.units?.cells[column] ?? ''),
  }));
  const known = knownExport(records, headings);
  // With a separator, a row may leave off the text and the empty cells at its end.
  const fewest = separator === WHITESPACE ? width : Math.min(width, profile.width, Math.max(...profile.numeric) + 1);

  return {
    file,
    reading: {
      format: gslib ? GSLIB : (known?.format ?? 'delimited text'),
      separator,
      headerRow: header.line,
      unitRow: header.units?.line,
    },
    headings: known?.headings ?? headings,
    rows: kept.length,
    cell: (row, column) => records.cell(kept[row], column),
    line: (row) => records.line(kept[row]),
    place: (row, column) => placeIn(file, records, kept[row], column),
    raggedness(row) {
      let cells = records.width(kept[row]);
      while (cells > width && records.cell(kept[row], cells - 1) === '') cells--;
      const isRagged = cells > width || cells < (width > 200 ? Math.min(width, profile.filled) : fewest);
      return isRagged
        ? `This row has ${countOf(cells, 'cell')} where the table has ${countOf(width, 'column')}`
        : undefined;
    },
    append: (rows) => appendAfter(records, kept[kept.length - 1], rows),
    problems: [...header.problems, ...problems],
  };
}

function whyNoNumbers({ count, comments }: Records): string {
  if (count === 0)
    return comments.length > 0
      ? 'Every line is a comment (it starts with #, %, ! or //), so there are no rows.'
      : 'The file is empty.';
  if (count === 1) return 'The file has no rows of numbers below its first line.';
  return 'No numeric column was found. If this is a table, set "format.separator" in the study.';
}

function appendAfter(records: Records, last: number, rows: string[][]): Edit[] {
  const { text, separator } = records;
  const [start, cellsEnd] = records.span(last);
  const end = cellsEnd + text.slice(cellsEnd).search(/[\r\n]|$/);
  const model = text.slice(start, cellsEnd);
  const isSpaced = separator === WHITESPACE;
  const gap = isSpaced ? (model.includes('\t') ? '\t' : ' ') : separator + (model.includes(`${separator} `) ? ' ' : '');
  const write = (cell: string, column: number): string => {
    if (cell === '') return isSpaced ? PLACEHOLDER : '';
    const wasQuoted =
      column < records.width(last) &&
      text
        .slice(...records.span(last, column, column))
        .trim()
        .startsWith('"');
    const needsQuotes = /["\r\n]|^[#%!/]/.test(cell) || (isSpaced ? /\s/.test(cell) : cell.includes(separator));
    return wasQuoted || needsQuotes ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  const lineEnd = lineEndOf(text);
  return [{ start: end, end, text: rows.map((cells) => lineEnd + cells.map(write).join(gap)).join('') }];
}
