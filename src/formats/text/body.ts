import { kindOf } from '../cells/marks';
import { quoted } from '../../messages/plain-text';
import { inputError, type Place, type Problem } from '../../messages/problem';
import type { Header } from './header';
import { kindsOf, SAMPLED_CELLS, type Profile } from './profile';
import type { Records } from './records';

const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|summe|somme|gesamt|mean|average|avg|median|min(?:imum)?|max(?:imum)?|count|s\.?d|st(?:d|andard)\.? ?(?:dev(?:iation)?)?|variance|合计|合計)\.?:?$/i;
const RULE = /^[-=_+|:\s]{3,}$/;
const MOST_PROBLEMS = 5000;

/** The place of some cells of a record, or of them all. */
export function placeIn(file: string, records: Records, record: number, column?: number): Place {
  const { text } = records;
  const [lineStart] = records.span(record);
  const [from, to] =
    column === undefined || column >= records.width(record)
      ? records.span(record)
      : records.span(record, column, column);
  const raw = text.slice(from, to);
  const start = raw.trim() === '' ? from : to - raw.trimStart().length;
  const before = text.slice(lineStart, start).split(/\r\n?|\n/);
  const first = before[before.length - 1].length + 1;
  return {
    file,
    line: records.line(record) + before.length - 1,
    column: first,
    endColumn: first + raw.trim().split(/[\r\n]/, 1)[0].length,
  };
}

/** The records that are runs: not repeated headers, remarks or totals. */
export function dataRecords(
  file: string,
  records: Records,
  profile: Profile,
  header: Header,
): { kept: Int32Array; problems: Problem[] } {
  const problems: Problem[] = [];
  const skip = (record: number, severity: Problem['severity'], code: string, message: string): void => {
    if (problems.length < MOST_PROBLEMS) problems.push({ severity, code, message, ...placeIn(file, records, record) });
  };
  const joined = (cells: string[]): string => cells.filter(Boolean).join('\n');
  const names = header.names.filter(Boolean);
  const repeats = [joined(names), joined(header.units?.cells ?? [])];
  const sortedNames = joined(names.toSorted());
  const probe = profile.numeric[0] ?? 0;

  const kept = new Int32Array(records.count - header.firstData);
  let count = 0;
  for (let record = header.firstData; record < records.count; record++) {
    // Most rows are settled by one cell.
    if (kindOf(records.cell(record, probe)) === 'number') {
      kept[count++] = record;
      continue;
    }
    const cells = records.cells(record);
    const kinds = kindsOf(cells.slice(0, SAMPLED_CELLS));
    if (repeats.includes(joined(cells)))
      skip(record, 'info', 'repeated-header', 'The header is repeated here, and was skipped.');
    else if (cells.length >= names.length && joined(cells.toSorted()) === sortedNames) {
      const message = 'The header is repeated here with its columns in another order. Give every row the same order.';
      throw inputError('header-mismatch', message, placeIn(file, records, record));
    } else if (kinds.includes('number') || !kinds.includes('text') || profile.filled === 1) {
      if (profile.filled === 1 || !RULE.test(cells.join('')) || cells.includes('-')) kept[count++] = record;
    } else if (!RULE.test(cells.join(''))) {
      const hint =
        cells.length >= profile.filled && cells[1] ? ' If it heads another table, move that to a file of its own.' : '';
      skip(record, 'warning', 'text-row', `This line has no number, so it was skipped.${hint}`);
    }
  }

  // Among run labels, "#12" may be one more label.
  for (const { line, text } of profile.numeric[0] > 0 && header.line > 0 ? records.comments : []) {
    if (line < header.line + 1 || !/^[#%!]\w/.test(text) || !text.includes(records.separator)) continue;
    const message = `This line starts with ${text[0]}, so it is a comment. If it is a run, put its first cell in quotes.`;
    problems.push({ severity: 'info', code: 'commented-row', message, file, line });
  }

  const labelOf = (record: number): string => records.cells(record, SAMPLED_CELLS).find(Boolean) ?? '';
  let end = count;
  while (end > 0 && SUMMARY.test(labelOf(kept[end - 1]))) end--;
  // Runs may be named "min" and "max" too; then such names are not only at the bottom.
  if (end === count || end === 0 || kept.subarray(0, end).some((record) => SUMMARY.test(labelOf(record)))) end = count;
  for (const record of kept.subarray(end, count)) {
    skip(
      record,
      'warning',
      'summary-row',
      `${quoted(labelOf(record))} looks like a summary of the rows above, so it was skipped.`,
    );
  }
  return { kept: kept.subarray(0, end), problems };
}
