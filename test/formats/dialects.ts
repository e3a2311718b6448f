import fc from 'fast-check';
import { utf16 } from '../support/tables';

/** The ways in which people, programs and locales save one table. */
export const dialects = fc.record({
  layout: fc.constantFrom('text', 'text', 'text', 'text', 'records', 'lines', 'columns'),
  separator: fc.constantFrom(',', ';', '\t', '|', ' ', '   ', ', '),
  decimal: fc.constantFrom('.', ','),
  notation: fc.constantFrom('plain', 'exponent', 'fortran', 'grouped'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quoteAll: fc.boolean(),
  preamble: fc.constantFrom([], ['# made on a Tuesday'], ['Batch 7 results', '']),
  unitRow: fc.boolean(),
  trailingSeparator: fc.boolean(),
  blankLines: fc.boolean(),
  finalLineEnd: fc.boolean(),
  encoding: fc.constantFrom('utf-8', 'bom', 'utf-16'),
});

function numberIn({ notation, decimal }, value) {
  if (typeof value === 'string') return value;
  const exponent = value.toExponential();
  // Two decimals or more than three, so that the table shows which mark it uses.
  const plain = /\.\d{3}$/.test(String(value))
    ? `${value}0`
    : Number.isInteger(value) && Math.abs(value) < 1e15
      ? value.toFixed(2)
      : String(value);
  const text = { plain, grouped: plain, exponent: exponent.toUpperCase(), fortran: exponent.replace('e', 'D') }[
    notation
  ].replace('.', decimal);
  if (notation !== 'grouped' || text.includes('e')) return text;
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, decimal === '.' ? ',' : '.'));
}

export function writeText(dialect, names, rows) {
  const { layout, separator, lineEnd } = dialect;
  const records = rows.map((row) => Object.fromEntries(names.map((name, j) => [name, row[j]])));
  const indent = dialect.blankLines ? 2 : 0;
  const json = {
    records: () => JSON.stringify(records, null, indent),
    lines: () => records.map((record) => JSON.stringify(record)).join('\n'),
    columns: () =>
      JSON.stringify(Object.fromEntries(names.map((name, j) => [name, rows.map((row) => row[j])])), null, indent),
  }[layout];
  const quote = (cell) =>
    dialect.quoteAll || cell.includes(separator[0]) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const line = (cells) => cells.map(quote).join(separator) + (dialect.trailingSeparator ? separator : '');
  const body = rows.map((row) => line(row.map((value) => numberIn(dialect, value))));
  if (dialect.blankLines) body.splice(2, 0, '', '  ');
  const text =
    json?.() ??
    [...dialect.preamble, line(names), ...(dialect.unitRow ? [line(names.map(() => '[-]'))] : []), ...body].join('\n');
  return (text + (dialect.finalLineEnd ? '\n' : '')).replaceAll('\n', lineEnd);
}

export function writeBytes(dialect, names, rows) {
  const text = writeText(dialect, names, rows);
  return dialect.encoding === 'utf-16' ? utf16(text) : Buffer.from(dialect.encoding === 'bom' ? `\ufeff${text}` : text);
}

const NAMES = [
  'x1',
  'x2',
  'wall thickness',
  'T (K)',
  'débit, max',
  'a;b',
  '温度',
  'say "hi"',
  'm',
  'p|q',
  'error',
  '<b>',
];
const values = fc.oneof(
  fc.integer({ min: -5000, max: 5000 }),
  fc.integer({ min: -2e9, max: 2e9 }).map((k) => k / 1000),
  fc.double({ min: -1e30, max: 1e30, noNaN: true }).map((value) => value + 0),
);

export const tables = fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 6 }).chain((names) =>
  fc.record({
    names: fc.constant(names),
    rows: fc.array(fc.array(values, { minLength: names.length, maxLength: names.length }), {
      minLength: 2,
      maxLength: 15,
    }),
  }),
);
