import { countOf } from '../../messages/format-number';
import { LIMITS } from '../../messages/limits';
import { quoted } from '../../messages/plain-text';
import { inputError } from '../../messages/problem';
import type { Field } from '../fields';
import type { Table } from '../table';

/** Each label is a coordinate of the models. */
export const MOST_LABELS = 100;

function listReasons(leftOut: Map<Field, string>): string {
  const reasons = [...leftOut].slice(0, 20).map(([{ name }, reason]) => `${quoted(name)} (${reason})`);
  return reasons.length > 0 ? ` Left out: ${reasons.join(', ')}.` : '';
}

function checkHasRows({ grids: [{ file, rows }] }: Table): void {
  if (rows < 2)
    throw inputError('too-few-rows', `The file has ${countOf(rows, 'row')}; more rows are needed.`, { file });
}

export function noResponse(table: Table, leftOut: Map<Field, string>): never {
  checkHasRows(table);
  const message = `No numeric column that varies is left to be the response.${listReasons(leftOut)}`;
  throw inputError('no-response', message, { file: table.grids[0].file });
}

export function checkInputs(table: Table, inputs: Field[], response: Field, leftOut: Map<Field, string>): void {
  const [{ file }] = table.grids;
  if (inputs.length === 0) {
    checkHasRows(table);
    const cause = `No column that varies is left to predict ${quoted(response.name)} from.`;
    const advice = 'Name the columns with "inputs" and "response" in the study, or add a file of outputs with "join".';
    throw inputError('no-inputs', `${cause}${listReasons(leftOut)} ${advice}`, { file });
  }
  if (inputs.length > LIMITS.inputs) {
    const message = `${countOf(inputs.length, 'column')} could be inputs; the limit is ${LIMITS.inputs} inputs. Choose them with "inputs" in the study.`;
    throw inputError('too-many-inputs', message, { file });
  }
  for (const { name, variable, numbers } of inputs) {
    const count = variable.labels?.length ?? 0;
    if (count <= MOST_LABELS && (count < 3 || count < numbers)) continue;
    const cause =
      count > MOST_LABELS
        ? `has ${countOf(count, 'value')}, and a category can have ${MOST_LABELS}`
        : 'differs in every row';
    const message = `${quoted(name)} ${cause}, so it cannot be an input. Leave it out of "inputs" in the study.`;
    throw inputError('text-column', message, { file });
  }
}
