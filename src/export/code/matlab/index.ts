import { block, cellsOf, commented, isMatrix, snakeCase, wrapped, type Table } from '../layout';
import type { Member } from '../members';
import type { Program, Response, Writer } from '../program';
import { MATHS } from './maths';
import { COLUMNS, READERS } from './reading';

export const MATLAB: Writer = {
  name: snakeCase,
  handle: (name) => `@${name}`,
  text,
  truth: String,
  given: (index) => `x{${index + 1}}`,
  scaled: (index) => `u(:, ${index + 1})`,
  write,
};

/** MATLAB holds text as UTF-16 and Octave as UTF-8, so no escape means the same in both. */
function text(value: string): string {
  if (/^[ -~]*$/.test(value)) return `'${value.replaceAll("'", "''")}'`;
  return `native2unicode(uint8([${new TextEncoder().encode(value).join(' ')}]), 'UTF-8')`;
}

/** A function file, which MATLAB and Octave call by the file's name. Each constant is a function too. */
function write({ about, responses, isByName, helpers, constants }: Program): string {
  const usage = [
    '',
    'x is a matrix, a cell array, a table or a struct. Save this file as predict.m.',
    `The predictions come as a column${isByName ? ' for each response, in the order of names' : ''}.`,
  ];
  const calls = responses.map(({ name }) => `${name}(x)`).join(', ');
  const predict = block(
    `function ${isByName ? '[y, names]' : 'y'} = predict(x)`,
    commented('%', ...about, ...usage),
    '',
    '  x = input_columns(x);',
    `  y = ${isByName ? `[${calls}]` : calls};`,
    isByName && `  names = {${responses.map(({ column }) => text(column)).join(', ')}};`,
    'end',
  );
  const parts = [
    predict,
    ...responses.flatMap((response) => [writeResponse(response), ...response.members.flatMap(writeMember)]),
    ...helpers.map((helper) => ({ ...READERS, ...MATHS })[helper]),
    COLUMNS,
    ...constants.map(({ name, value }) => writeConstant(name, value)),
  ];
  return `${parts.join('\n\n')}\n`;
}

/** A long table is kept between calls, or it would be built again for each point. */
function writeConstant(name: string, value: Table): string {
  const body =
    value.length < 100
      ? [`  value = ${literal(value)};`]
      : ['  persistent kept', `  if isempty(kept), kept = ${literal(value)}; end`, '  value = kept;'];
  return block(`function value = ${name}()`, ...body, 'end');
}

/** A line break starts a new row, unless three dots come before it. Text goes in cell arrays, one for each row. */
function literal(value: Table): string {
  const [open, close] = typeof [value[0]].flat()[0] === 'string' ? '{}' : '[]';
  if (!isMatrix(value)) return open + wrapped(cellsOf(value, text)).join(', ...\n    ') + close;
  const rows = value.map((row) => cellsOf(row, text).join(', ')).map((row) => (open === '{' ? `{${row}}` : row));
  return `${open}\n${rows.map((row) => `    ${row}\n`).join('')}  ${close}`;
}

function writeResponse({ name, remark, readers, offset, span, summands, least, most, isLog }: Response): string {
  return block(
    `function y = ${name}(x)`,
    commented('  %', remark),
    `  u = zeros(numel(x{1}), ${readers.length});`,
    ...readers.map((reader, j) => `  u(:, ${j + 1}) = ${reader};`),
    `  u = (u - ${offset}) ./ ${span};`,
    `  y = ${summands.join(' ...\n    + ')};`,
    least !== undefined && `  y(y < ${least}) = ${least};`,
    most !== undefined && `  y(y > ${most}) = ${most};`,
    isLog && '  y = exp(y);',
    'end',
  );
}

function writeMember({ name, placing, rows, summands, result }: Member): string[] {
  const placed = (points: string): string => (placing ? `${placing.name}(${points})` : points);
  const member = block(
    `function y = ${name}(u)`,
    rows && `  rows = ${placed(rows)};`,
    `  points = ${placed('u')};`,
    '  z = zeros(size(u, 1), 1);',
    '  for i = 1:numel(z)',
    '    point = points(i, :);',
    `    z(i) = ${summands.join(' ...\n      + ')};`,
    '  end',
    `  y = ${result};`,
    'end',
  );
  if (!placing) return [member];
  const { coordinates } = placing;
  const lines = coordinates.map(({ code, remark }, k) => `  c(:, ${k + 1}) = ${code};  ${commented('%', remark)}`);
  const start = `  c = zeros(size(u, 1), ${coordinates.length});`;
  return [member, block(`function c = ${placing.name}(u)`, start, ...lines, 'end')];
}
