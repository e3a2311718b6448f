import { countOf, formatNumber } from '../messages/format-number';
import type { Inspection } from '../dataset/load';
import { quoted, terminalSafe } from '../messages/plain-text';
import { describeProblem } from '../messages/problem';

const MOST_PROBLEMS = 30;
const MOST_COLUMNS = 200;
const SEPARATOR_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  whitespace: 'whitespace',
};

/** How a file was read, for a person at a terminal. */
export function formatInspection(inspection: Inspection): string {
  const { columns, problems } = inspection;
  const table = [
    ['Column', 'Role', 'Kind', 'Unit', 'Values'],
    ...columns
      .slice(0, MOST_COLUMNS)
      .map((column) => [column.name, roleOf(inspection, column), kindOf(column), column.unit ?? '', summaryOf(column)]),
  ];
  const lines = [...headline(inspection), '', ...aligned(table), ...more(columns.length - MOST_COLUMNS, 'more column')];
  if (inspection.response !== null && (inspection.guessed.inputs || inspection.guessed.response)) {
    lines.push('', 'To change a guess, use --inputs and --response, or the same keys in the study.');
  }
  lines.push(...inspection.guesses.filter(({ key }) => key !== 'inputs' && key !== 'response').map(guessLine));
  if (problems.length > 0) {
    lines.push(
      '',
      ...problems.slice(0, MOST_PROBLEMS).map((problem) => `${problem.severity}: ${describeProblem(problem)}`),
    );
    lines.push(...more(problems.length - MOST_PROBLEMS, 'more problem'));
  }
  return `${lines.map(terminalSafe).join('\n')}\n`;
}

/** A guess, and the study's key that settles it. */
export function guessLine({ key, text }: { key: string; text: string }): string {
  return `Guessed: ${text} ("${key}" in the study)`;
}

function more(count: number, noun: string): string[] {
  return count > 0 ? [`… and ${countOf(count, noun)}; --json lists them all.`] : [];
}

function headline({ file, reading, joined, rows, usedRows, plannedRows }: Inspection): string[] {
  const { format, sheet, encoding, separator, decimal, headerRow, unitRow, comments } = reading;
  const facts = [
    format,
    sheet && `sheet ${quoted(sheet)}`,
    encoding,
    separator && `separated by ${SEPARATOR_NAMES[separator] ?? quoted(separator)}`,
    decimal && `decimal ${decimal === ',' ? 'comma' : 'point'}`,
    headerRow === 0 ? 'no header' : headerRow && `header on line ${headerRow}`,
    unitRow && `units on line ${unitRow}`,
    comments && countOf(comments, 'comment line'),
    joined.length > 0 && `joined with ${joined.join(', ')}`,
  ];
  const unused = rows - usedRows - plannedRows;
  const counts = [
    `${usedRows.toLocaleString('en')} used`,
    plannedRows > 0 && `${plannedRows} planned`,
    unused > 0 && `${unused} skipped or merged`,
  ];
  const fate = usedRows > 0 ? `: ${counts.filter(Boolean).join(', ')}` : '';
  return [`${file}: ${facts.filter(Boolean).join(', ')}`, countOf(rows, 'row') + fate];
}

function roleOf(
  { inputs, response, outputs, guessed, leftOut }: Inspection,
  { name, transform }: Inspection['columns'][number],
): string {
  const log = transform ? ', log' : '';
  if (name === response) return `response${log}${guessed.response ? ' (guessed)' : ''}`;
  if (inputs.includes(name)) return `input${log}${guessed.inputs ? ' (guessed)' : ''}`;
  if (outputs.includes(name)) return `another output${log}`;
  const reason = leftOut.find((column) => column.name === name)?.reason;
  return reason ? `left out: ${reason}` : '';
}

function kindOf({ summary }: Inspection['columns'][number]): string {
  return summary?.role === 'input' && summary.kind !== 'continuous' ? (summary.kind ?? '') : '';
}

function summaryOf({ values, summary }: Inspection['columns'][number]): string {
  const isSpelt =
    summary?.kind === 'date' || (summary?.role === 'input' && ['category', 'switch'].includes(summary.kind ?? ''));
  if (summary && isSpelt) return summary.values + (summary.missing > 0 ? `, ${summary.missing} missing` : '');
  const numbers = Float64Array.from(values.filter((value) => typeof value === 'number')).sort();
  const texts = values.filter((value) => typeof value === 'string');
  const missing = values.length - numbers.length - texts.length;
  const range = [0, -1].map((end) => formatNumber(numbers.at(end) ?? 0, 6));
  const parts = [
    numbers.length > 0 && [...new Set(range)].join(' to '),
    texts.length > 0 && `${countOf(new Set(texts).size, 'text')} such as ${quoted(texts[0])}`,
    missing > 0 && `${missing} missing`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** Columns of text, without those that have only a heading. */
function aligned(table: string[][]): string[] {
  const shown = [...table[0].keys()].filter((column) => table.slice(1).some((row) => row[column] !== ''));
  const widths = table[0].map((_, column) => Math.min(Math.max(...table.map((row) => row[column].length)), 40));
  return table.map((row) =>
    shown
      .map((column) => row[column].padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
