import { block, bracketed, commented, listLines, snakeCase, stringLiteral, type Table } from '../layout';
import type { Member } from '../members';
import type { Program, Response, Writer } from '../program';
import { MATHS } from './maths';
import { COLUMNS, READERS } from './reading';

export const PYTHON: Writer = {
  name: (words) => `_${snakeCase(words)}`,
  handle: (name) => name,
  text: stringLiteral,
  truth: (value) => (value ? 'True' : 'False'),
  given: (index) => `x[${index}]`,
  scaled: (index) => `u[:, ${index}]`,
  write,
};

function write({ about, responses, isByName, helpers, constants }: Program): string {
  const entries = responses.map(({ column, name }) => `        ${stringLiteral(column)}: ${name}(x),`);
  const predict = block(
    'def predict(x):',
    `    """${isByName ? 'A dict that holds for each response an' : 'An'} array with a prediction for each row of x.`,
    '',
    '    x is a data frame, a dict of columns, a list or an array of rows, or one row.',
    '    """',
    '    x = _columns(x)',
    isByName ? block('    return {', ...entries, '    }') : `    return ${responses[0].name}(x)`,
  );
  const imports = block(helpers.includes('read-dates') && 'import datetime', 'import re', '', 'import numpy as np');
  const parts = [
    `${commented('#', ...about)}\n\n${imports}`,
    predict,
    ...responses.flatMap((response) => [writeResponse(response), ...response.members.flatMap(writeMember)]),
    ...helpers.map((helper) => ({ ...READERS, ...MATHS })[helper]),
    COLUMNS,
    block(
      ...constants.map(({ name, value }) => `${name} = ${literal(value)}`),
      'INPUTS = [spellings[0] for spellings in SPELLINGS]',
    ),
  ];
  return `${parts.join('\n\n\n')}\n`;
}

function literal(value: Table): string {
  const [open, close] = typeof [value[0]].flat()[0] === 'string' ? ['[', ']'] : ['np.array([', '])'];
  return bracketed(open, listLines(value, stringLiteral), close, '    ');
}

function writeResponse({ name, remark, readers, offset, span, summands, least, most, isLog }: Response): string {
  return block(
    `def ${name}(x):`,
    commented('    #', remark),
    '    u = np.column_stack([',
    ...readers.map((reader) => `        ${reader},`),
    '    ])',
    `    u = (u - ${offset}) / ${span}`,
    `    y = ${summands.length > 1 ? `(\n        ${summands.join('\n        + ')}\n    )` : summands[0]}`,
    least !== undefined && `    y = np.maximum(y, ${least})`,
    most !== undefined && `    y = np.minimum(y, ${most})`,
    isLog ? '    return np.exp(y)' : '    return y',
  );
}

function writeMember({ name, placing, rows, summands, result }: Member): string[] {
  const placed = (points: string): string => (placing ? `${placing.name}(${points})` : points);
  const member = block(
    `def ${name}(u):`,
    rows && `    rows = ${placed(rows)}`,
    '    z = np.array([',
    `        ${summands.join('\n        + ')}`,
    `        for point in ${placed('u')}`,
    '    ], dtype=float)',
    `    return ${result}`,
  );
  if (!placing) return [member];
  const lines = placing.coordinates.map(({ code, remark }) => `        ${code},  ${commented('#', remark)}`);
  return [member, block(`def ${placing.name}(u):`, '    return np.column_stack([', ...lines, '    ])')];
}
