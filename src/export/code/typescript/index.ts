import { block, bracketed, commented, escaped, isMatrix, listLines, type Table } from '../layout';
import type { Member } from '../members';
import type { Program, Response, Writer } from '../program';
import { MATHS } from './maths';
import { READERS, ROW } from './reading';

export const TYPESCRIPT: Writer = {
  name: (words) => words.replace(/(?<!\d)-(.)/g, (_, letter: string) => letter.toUpperCase()).replaceAll('-', '_'),
  handle: (name) => name,
  text,
  truth: String,
  given: (index) => `x[${index}]`,
  scaled: (index) => `u[${index}]!`,
  write,
};

function text(value: string): string {
  return escaped(JSON.stringify(value));
}

/** It keeps to the library of ES2016, and asserts its indexes, so the settings of any `tsc --init` accept it. */
function write({ about, responses, isByName, helpers, constants }: Program): string {
  const keys = responses.map(({ column }) => text(column));
  const predict = block(
    '/** The inputs in order, or an object that holds them by name. */',
    'export type Row = readonly (number | string | boolean | Date)[] | object;',
    '',
    `/** One prediction for each row of x${isByName ? ', for each response' : ''}. */`,
    `export function predict(x: readonly Row[]): ${isByName ? `Record<${keys.join(' | ')}, number[]>` : 'number[]'} {`,
    '  const rows = x.map(inOrder);',
    isByName
      ? block('  return {', ...responses.map(({ name }, k) => `    [${keys[k]}]: rows.map(${name}),`), '  };')
      : `  return rows.map(${responses[0].name});`,
    '}',
  );
  const placedRows = responses
    .flatMap(({ members }) => members)
    .map(({ suffix, placing, rows }) => rows && placing && `const PLACED${suffix} = ${rows}.map(${placing.name});`);
  const parts = [
    commented('//', ...about),
    predict,
    ...responses.flatMap((response) => [writeResponse(response), ...response.members.flatMap(writeMember)]),
    ...helpers.map((helper) => ({ ...READERS, ...MATHS })[helper]),
    ROW,
    block(...constants.map(({ name, value }) => `const ${name}: ${typeOf(value)} = ${literal(value)};`), ...placedRows),
  ];
  return `${parts.join('\n\n')}\n`;
}

function typeOf(value: Table): string {
  return isMatrix(value) ? `${typeof value[0][0]}[][]` : `${typeof value[0]}[]`;
}

function literal(value: Table): string {
  return bracketed('[', listLines(value, text), ']', '  ');
}

function writeResponse({ name, remark, readers, offset, span, summands, least, most, isLog }: Response): string {
  const raised = least === undefined ? 'y' : `Math.max(y, ${least})`;
  const held = most === undefined ? raised : `Math.min(${raised}, ${most})`;
  return block(
    commented('//', remark),
    `function ${name}(x: unknown[]): number {`,
    '  const u = [',
    ...readers.map((reader) => `    ${reader},`),
    `  ].map((value, j) => (value - ${offset}[j]!) / ${span}[j]!);`,
    `  const y = ${summands.join(' +\n    ')};`,
    `  return ${isLog ? `Math.exp(${held})` : held};`,
    '}',
  );
}

function writeMember({ name, suffix, placing, rows, summands, result }: Member): string[] {
  const member = block(
    `function ${name}(${placing ? 'u' : 'point'}: number[]): number {`,
    placing && `  const point = ${placing.name}(u);`,
    rows && `  const rows = ${placing ? `PLACED${suffix}` : rows};`,
    `  const z = ${summands.join(' +\n    ')};`,
    `  return ${result};`,
    '}',
  );
  if (!placing) return [member];
  const lines = placing.coordinates.map(({ code, remark }) => `    ${code}, ${commented('//', remark)}`);
  return [member, block(`function ${placing.name}(u: number[]): number[] {`, '  return [', ...lines, '  ];', '}')];
}
