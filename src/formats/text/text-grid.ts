import { PLACEHOLDER } from '../cells/marks';
import { unitInCell } from '../cells/units';
import { countOf } from '../../messages/format-number';
import { checkRowCount, checkExtent, type Edit, type Grid } from '../grid';
import { quotedList } from '../../messages/plain-text';
import { lineEndOf } from '../positions';
import { inputError } from '../../messages/problem';
import type { FormatEntry } from '../format-entry';
import { dataRecords, placeIn } from './body';
import { buriedHeaderLine } from './buried-header';
import { GSLIB, gslibPreamble, knownExport, separatorLine } from './conventions';
import { findHeader, type Header } from './header';
import { profileOf, SAMPLED_CELLS, type Profile } from './profile';
import { Records, WHITESPACE } from './records';
import { detectSeparator } from './separator';

/** Room for titles and headers, beyond the limit on rows. */
export const SPARE_RECORDS = 2000;

/** Reads delimited text. `format` settles what it names; `fallback` only helps to detect the separator. */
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
  const separator = gslib
    ? WHITESPACE
    : (given ?? hint?.separator ?? detectSeparator(text, start, { ...fallback, ...format }));
  const records = new Records(text, separator, mostRows + SPARE_RECORDS + 1, start);
  checkRowCount(file, records.count - SPARE_RECORDS, mostRows);

  const below = records.from((format.headerRow ?? 0) + 1);
  if (below > 0 && below === records.count) {
    throw inputError('header-mismatch', '"format.headerRow" points here, but there are no rows below this line.', {
      file,
      line: format.headerRow,
    });
  }
  const profile = profileOf(records, below);
  if (profile.numeric.length === 0) throw inputError('no-numbers', whyNoNumbers(records), { file });
  const header: Header = gslib
    ? { names: gslib.names, line: 3, firstData: 0, problems: [] }
    : findHeader(file, records, profile, format.headerRow);
  const buried = header.line === 0 && format.headerRow === undefined ? buriedHeaderLine(records) : undefined;
  if (buried) {
    const grid = textGrid(file, text, mostRows, { ...format, separator, headerRow: buried }, fallback);
    const message =
      'This line was read as the header, and the numbers above it were passed over. If they are runs, set "format.headerRow" to 0 in the study.';
    return {
      ...grid,
      problems: [{ severity: 'warning', code: 'late-header', message, file, line: buried }, ...grid.problems],
    };
  }
  const width = header.names.length || profile.width;
  const { kept, problems } = dataRecords(file, records, profile, header);
  checkRowCount(file, kept.length, mostRows);
  checkExtent(file, kept.length, width);

  const headings = Array.from({ length: width }, (_, column) => ({
    name: header.names[column] ?? '',
    unit: unitInCell(header.units?.cells[column] ?? ''),
  }));
  const known = knownExport(records, headings);
  return {
    file,
    reading: {
      format: gslib ? GSLIB : (known?.format ?? 'delimited text'),
      separator,
      headerRow: header.line,
      unitRow: header.units?.line,
      comments: records.commentCount - Number(records.comments.some(({ line }) => line === header.line)),
    },
    headings: known?.headings ?? headings,
    rows: kept.length,
    cell: (row, column) => records.cell(kept[row], column),
    line: (row) => records.line(kept[row]),
    place: (row, column) => placeIn(file, records, kept[row], column),
    ragged: raggedRows(records, kept, profile, width),
    append: (rows) => appendAfter(records, kept[kept.length - 1], rows),
    problems: [...header.problems, ...problems],
  };
}

function raggedRows(records: Records, kept: Int32Array, profile: Profile, width: number): Map<number, string> {
  // With a separator, a row may leave off the text and the empty cells at its end.
  const needed = width > SAMPLED_CELLS ? profile.filled : Math.max(...profile.numeric) + 1;
  const fewest = records.separator === WHITESPACE ? width : Math.min(width, needed);
  const ragged = new Map<number, string>();
  kept.forEach((record, row) => {
    let cells = records.width(record);
    while (cells > width && records.cell(record, cells - 1) === '') cells--;
    if (cells > width || cells < fewest)
      ragged.set(row, `This row has ${countOf(cells, 'cell')} where the table has ${countOf(width, 'column')}`);
  });
  return ragged;
}

function whyNoNumbers(records: Records): string {
  const { count, commentCount } = records;
  const comments = commentCount > 0 ? ' Lines that start with #, %, ! or // are comments.' : '';
  if (count === 0 && commentCount === 0) return 'The file is empty.';
  if (count < 2) return `The file has no rows of numbers.${comments}`;
  const example = `line ${records.line(count >> 1)} has the ${records.width(count >> 1) > 1 ? 'cells' : 'cell'} ${quotedList(records.cells(count >> 1, 100), 'and', 4)}`;
  return `No numeric column was found: ${example}. If it was cut in the wrong places, set "format.separator" in the study.${comments}`;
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
    const needsQuotes = /["\r\n]|^[#%!/]/.test(cell) || (isSpaced ? /\s/.test(cell) : cell.includes(separator));
    return records.isQuoted(last, column) || needsQuotes ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  const lineEnd = lineEndOf(text);
  return [{ start: end, end, text: rows.map((cells) => lineEnd + cells.map(write).join(gap)).join('') }];
}
