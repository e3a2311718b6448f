import { isUnitRow } from '../cells/units';
import { countOf } from '../../messages/format-number';
import { inputError, type Problem } from '../../messages/problem';
import { areNames, namesIn, PROSE, uncommented } from './header-line';
import { countKind, kindsOf, SAMPLED_CELLS, type Profile } from './profile';
import { Records, WHITESPACE } from './records';

export interface Header {
  /** One for each column; none when the file has no header. */
  names: string[];
  /** 0 when there is none. */
  line: number;
  units?: { cells: string[]; line: number };
  /** The first record below the header and its units. */
  firstData: number;
  problems: Problem[];
}

/** A line that could hold the names. */
interface Candidate {
  names: string[];
  line: number;
}

const SEARCHED_RECORDS = 1000;

/** Finds the names among the titles, comments and units above the data, unless `headerRow` says where they are. */
export function findHeader(file: string, records: Records, profile: Profile, headerRow?: number): Header {
  const firstWhole = firstWholeRow(records, profile);
  if (headerRow === 0) return withoutHeader(records, firstWhole, []);
  if (headerRow !== undefined) return withUnits(records, givenHeader(file, records, profile, headerRow));

  const chosen = headerAbove(records, profile, firstWhole) ?? pandasNumbering(records, firstWhole);
  if (chosen) {
    const header = withUnits(records, chosen);
    const kinds = kindsOf(chosen.names.slice(0, SAMPLED_CELLS));
    if (chosen.names[0] === '' || countKind(kinds, 'number') < countKind(kinds, 'text')) return header;
    const message =
      'This line was read as the header, though it holds numbers. If it is a run, set "format.headerRow" to 0 in the study.';
    return { ...header, problems: [{ severity: 'warning', code: 'numeric-header', message, file, line: chosen.line }] };
  }

  const above = firstWhole > 0 ? records.cells(firstWhole - 1, SAMPLED_CELLS).filter(Boolean) : [];
  if (!isListOfWords(above))
    return withoutHeader(records, firstWhole, misfitComment(file, records, profile, firstWhole));
  const place = { file, line: records.line(firstWhole - 1) };
  const mismatch = mismatchOf(above, profile);
  if (records.separator === WHITESPACE) {
    const message = `${mismatch}, so it was taken for a title. If it is the header, put names with spaces in quotes.`;
    return withoutHeader(records, firstWhole, [{ severity: 'warning', code: 'header-mismatch', message, ...place }]);
  }
  const hint = records.separator === ',' ? ' Numbers with a decimal comma need quotes or another separator.' : '';
  throw inputError(
    'header-mismatch',
    `${mismatch}.${hint} Mend it, or set "format.headerRow" or "format.separator" in the study.`,
    place,
  );
}

function isListOfWords(cells: string[]): boolean {
  return cells.length >= 2 && countKind(kindsOf(cells), 'text') === cells.length;
}

function mismatchOf(names: string[], { filled }: Profile): string {
  return `This line has ${countOf(names.length, 'name')}, but the rows below have ${countOf(filled, 'cell')}`;
}

/** The last comment above the data, if it is laid out like a header. Words with single spaces may be any remark. */
function misfitComment(file: string, records: Records, profile: Profile, firstWhole: number): Problem[] {
  const { separator } = records;
  const comment = records.comments.findLast(({ line }) => line < records.line(firstWhole));
  if (!comment) return [];
  const body = uncommented(comment.text, separator).trim();
  const names =
    separator === WHITESPACE ? body.split(/\s\s+|\t/) : new Records(body, separator, 1).cells(0, SAMPLED_CELLS);
  if (!isListOfWords(names) || names.length === profile.filled || PROSE.test(body)) return [];
  const message = `${mismatchOf(names, profile)}, so it was taken for a remark. If it is the header, give each column one name.`;
  return [{ severity: 'warning', code: 'header-mismatch', message, file, line: comment.line }];
}

/** The first record that looks like the data in every numeric column. */
function firstWholeRow(records: Records, { numeric, filled, typical }: Profile): number {
  for (let record = 0; record < Math.min(records.count, SEARCHED_RECORDS); record++) {
    const cells = numeric.map((column) => records.cell(record, column));
    const kinds = kindsOf(cells);
    const fits =
      records.separator === WHITESPACE
        ? records.width(record) === filled
        : records.width(record) > (numeric.at(-1) ?? 0);
    const isData = !kinds.includes('text') && 2 * countKind(kinds, 'number') >= kinds.length;
    if (fits && isData && !cells.every((cell) => cell === '(1)')) return record;
  }
  return typical[0];
}

function headerAbove(records: Records, profile: Profile, firstWhole: number): Candidate | undefined {
  const fullness = ({ names }: Candidate): number => {
    const used = profile.numeric.map((column) => names[column] ?? '').filter(Boolean);
    return used.length + new Set(used).size - countKind(kindsOf(used), 'number');
  };
  const commented = commentedHeader(records, profile, records.line(firstWhole));
  let best: Candidate | undefined;
  for (let record = 0; record < firstWhole; record++) {
    const names = namesIn(records.source(record), records, profile);
    if (!names || !areNames(names, profile)) continue;
    const candidate = { names, line: records.line(record) };
    // Under `# x y z` a row of units is no header. Under a plain header, neither is anything less complete.
    if (!best && commented && commented.line < candidate.line && names.every((name) => /^[[(-]/.test(name)))
      best = commented;
    else if (!best || fullness(candidate) > fullness(best) + (isUnitRow(names) ? profile.numeric.length / 4 : -0.5))
      best = candidate;
  }
  return best ?? commented;
}

/** NumPy, Dakota and COMSOL write the names in the last comment. Data rows that were commented out are passed over. */
function commentedHeader(records: Records, profile: Profile, dataLine: number): Candidate | undefined {
  let units: Candidate | undefined;
  for (const { line, text } of records.comments
    .filter((comment) => comment.line < dataLine)
    .reverse()
    .slice(0, SEARCHED_RECORDS)) {
    const body = uncommented(text, records.separator);
    const kinds = kindsOf(new Records(body, records.separator, 1).cells(0, SAMPLED_CELLS));
    const names = text.startsWith('`') ? undefined : namesIn(body, records, profile);
    const isProse = records.separator === WHITESPACE && PROSE.test(body) && !/\s\s|\t/.test(body);
    if (!names || isProse || names.length > profile.width) continue;
    if (kinds.includes('number') && kindsOf(names).includes('number')) continue;
    if (!areNames(names, profile) || /^[-=_*#\s]*$/.test(names.join(''))) continue;
    if (names.every((name) => /^[[(-]/.test(name))) units = { names, line };
    else return { names: names.map((name, column) => (units ? `${name} ${units.names[column]}` : name)), line };
  }
  return undefined;
}

/** pandas numbers unnamed columns 0, 1, 2…, and writes every real number with a point. A plain "0,1" is a likely run. */
function pandasNumbering(records: Records, record: number): Candidate | undefined {
  if (record > 0 || records.count < 2) return undefined;
  const names = records.cells(0);
  const hasIndex = names[0] === '';
  if (names.length < 3 || !names.slice(Number(hasIndex)).every((name, index) => name === String(index)))
    return undefined;
  const isReal = records.separator !== WHITESPACE && records.cells(1, SAMPLED_CELLS).every((cell) => /[.e]/.test(cell));
  return hasIndex || isReal ? { names, line: records.line(0) } : undefined;
}

function givenHeader(file: string, records: Records, profile: Profile, line: number): Candidate {
  const record = records.from(line);
  const comment = records.comments.find((other) => other.line === line);
  const isRecord = record < records.count && records.line(record) === line;
  const text = comment ? uncommented(comment.text, records.separator) : isRecord ? records.source(record) : '';
  const names = text === '' ? undefined : namesIn(text, records, profile);
  if (names) return { names, line };
  const message = `"format.headerRow" points here, but this line does not have a name for each of the ${countOf(profile.filled, 'column')}.`;
  throw inputError('header-mismatch', message, { file, line });
}

function withUnits(records: Records, { names, line }: Candidate): Header {
  const next = records.from(line + 1);
  const cells = next < records.count ? records.cells(next) : [];
  const hasUnits =
    isUnitRow(cells) && kindsOf(cells.filter((cell) => !/^\(?1\)?$/.test(cell))).every((kind) => kind !== 'number');
  if (!hasUnits) return { names, line, firstData: next, problems: [] };
  const isAligned = records.separator !== WHITESPACE || cells.length === names.length;
  return {
    names,
    line,
    units: { cells: isAligned ? cells : [], line: records.line(next) },
    firstData: next + 1,
    problems: [],
  };
}

/** Titles are passed over. A line with a number may be a broken row, so it stays and is reported. */
function withoutHeader(records: Records, firstWhole: number, problems: Problem[]): Header {
  let firstData = 0;
  const isTitle = (record: number): boolean => {
    const kinds = kindsOf(records.cells(record, SAMPLED_CELLS));
    return kinds[0] !== 'number' && countKind(kinds, 'text') > countKind(kinds, 'number');
  };
  while (firstData < firstWhole && isTitle(firstData)) firstData++;
  return { names: [], line: 0, firstData, problems };
}
