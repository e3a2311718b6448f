import {
  block,
  bracketed,
  cellsOf,
  commented,
  isMatrix,
  snakeCase,
  stringLiteral,
  wrapped,
  type Table,
} from '../layout';
import type { Member } from '../members';
import type { Program, Response, Writer } from '../program';
import { MATHS } from './maths';
import { COLUMNS, READERS } from './reading';

export const R: Writer = {
  name: snakeCase,
  handle: (name) => name,
  text: stringLiteral,
  truth: (value) => (value ? 'TRUE' : 'FALSE'),
  given: (index) => `x[[${index + 1}]]`,
  scaled: (index) => `u[, ${index + 1}]`,
  write,
};

const DISPATCH = `# Data is predicted here. Any other call, such as predict(fit, newdata), goes to R's own predict.
function(...) {
  is_data <- ...length() == 1 && (!is.object(..1) || is.atomic(..1) || inherits(..1, c("data.frame", "POSIXlt")))
  if (is_data) predict_rows(columns(..1)) else get("predict", parent.env(globalenv()), mode = "function")(...)
}`;

/** Everything but `predict` is local, so that sourcing the file replaces none of the user's names. */
function write({ about, responses, isByName, helpers, constants }: Program): string {
  const calls = responses.map(({ name }) => `${name}(x)`).join(', ');
  const names = responses.map(({ column }) => stringLiteral(column)).join(', ');
  const all = block('function(x) {', `  y <- data.frame(${calls})`, `  names(y) <- c(${names})`, '  y', '}');
  const parts = [
    `predict_rows <- ${isByName ? all : `function(x) ${calls}`}`,
    ...responses.flatMap((response) => [writeResponse(response), ...response.members.flatMap(writeMember)]),
    ...helpers.map((helper) => ({ ...READERS, ...MATHS })[helper]),
    COLUMNS,
    constants.map(({ name, value }) => `${name} <- ${literal(value)}`).join('\n'),
    DISPATCH,
  ];
  const usage = [
    '',
    'x is a data frame, a matrix, a list of columns, or one row as a vector or a list.',
    `The predictions come as ${isByName ? 'a data frame, with a column for each response' : 'a vector'}.`,
  ];
  const body = parts.join('\n\n').replace(/^(?=.)/gm, '  ');
  return `${commented('#', ...about, ...usage)}\n\npredict <- local({\n${body}\n})\n`;
}

function literal(value: Table): string {
  if (!isMatrix(value)) return bracketed('c(', wrapped(cellsOf(value, stringLiteral)), ')', '  ');
  const rows = value.map((row) => cellsOf(row, stringLiteral).join(', '));
  if (typeof value[0][0] === 'number')
    return bracketed(`matrix(ncol = ${value[0].length}, byrow = TRUE, c(`, rows, '))', '  ');
  const vectors = rows.map((row) => `c(${row})`);
  return bracketed('list(', vectors, ')', '  ');
}

function writeResponse({ name, remark, readers, offset, span, summands, least, most, isLog }: Response): string {
  return block(
    commented('#', remark),
    `${name} <- function(x) {`,
    `  u <- rbind(\n    ${readers.join(',\n    ')}\n  )`,
    `  u <- t((u - ${offset}) / ${span})`,
    `  y <- ${summands.join(' +\n    ')}`,
    least !== undefined && `  y <- pmax(y, ${least})`,
    most !== undefined && `  y <- pmin(y, ${most})`,
    isLog ? '  exp(y)' : '  y',
    '}',
  );
}

function writeMember({ name, placing, rows, summands, result }: Member): string[] {
  const placed = (points: string): string => (placing ? `${placing.name}(${points})` : points);
  const member = block(
    `${name} <- function(u) {`,
    rows && `  rows <- ${placed(rows)}`,
    `  points <- ${placed('u')}`,
    '  z <- vapply(seq_len(nrow(points)), function(i) {',
    '    point <- points[i, ]',
    `    ${summands.join(' +\n      ')}`,
    '  }, numeric(1))',
    `  ${result}`,
    '}',
  );
  if (!placing) return [member];
  const lines = placing.coordinates.map(
    ({ code, remark }, k, { length }) => `  ${code}${k < length - 1 ? ',' : ''}  ${commented('#', remark)}`,
  );
  return [member, block(`${placing.name} <- function(u) cbind(`, ...lines, ')')];
}
