import { isNumeric, type Column } from '../../formats/column';
import { findName } from '../../formats/names';
import { quoted, quotedList } from '../../messages/plain-text';
import { inputError } from '../../messages/problem';
import type { Kind, TableSettings } from '../../study/table-types';
import { cellOf, fieldOf, mixesLabels, type Field } from '../fields';
import type { Table } from '../table';

/** The table's columns read by their kinds, and the parts that the study gives them. */
export interface Stated {
  fields: Field[];
  kinds: Map<Field, Kind>;
  inputs?: Field[];
  response?: Field;
  /** From `outputs`, `responses` and `response`. */
  outputs: Field[];
  groups?: Field;
}

export function namedColumn<T extends Column>(columns: T[], name: string, purpose: string): T {
  const names = columns.map((column) => column.name);
  const index = findName(names, name);
  if (index >= 0) return columns[index];
  const message = `There is no column ${quoted(name)} ${purpose}. The columns are ${quotedList(names)}.`;
  throw inputError('unknown-column', message, { file: columns[0]?.grid.file });
}

export function readStated({ columns, grids: [{ file }] }: Table, study: TableSettings): Stated {
  const listed = Array.isArray(study.responses) ? study.responses : [];
  const outputNames = [study.response ?? [], listed, study.outputs ?? []].flat();
  const results = outputNames.map((name) => namedColumn(columns, name, 'to use as the response'));
  const entries = Object.entries(study.kinds ?? {});
  const stated = new Map(entries.map(([name, kind]) => [namedColumn(columns, name, 'to give a kind'), kind]));
  const last = columns.findLast(isNumeric);
  const fields = columns.map((column) => {
    // A kind is about an input. It stays in the study while the column serves as an output.
    if (results.includes(column)) return fieldOf(column, isNumeric(column) ? 'continuous' : undefined);
    const isMixed = column !== last && isNumeric(column) && mixesLabels(column);
    return fieldOf(column, stated.get(column) ?? (isMixed ? 'category' : undefined), study.dateOrder);
  });
  const named = (name: string, part: string): Field => filled(namedColumn(fields, name, `to use as ${part}`), part);

  const inputs = study.inputs?.map((name) => named(name, 'an input'));
  const outputs = [...new Set(outputNames.map((name) => asOutput(named(name, 'the response'))))];
  const grouping = study.groups === 'none' || study.groups === 'auto' ? undefined : study.groups;
  const twice = [...(inputs ?? []), ...outputs].find((field, index, all) => all.indexOf(field) < index);
  if (twice) {
    const parts = outputs.includes(twice) ? 'both as an input and as the response' : 'twice as an input';
    throw inputError('invalid-roles', `${quoted(twice.name)} is named ${parts}.`, { file });
  }
  return {
    fields,
    kinds: new Map(fields.flatMap((field) => [stated.get(field.source) ?? []].flat().map((kind) => [field, kind]))),
    inputs,
    response: study.response !== undefined || listed.length > 0 ? outputs[0] : undefined,
    outputs,
    groups: grouping === undefined ? undefined : named(grouping, 'the groups'),
  };
}

/** A number, or one of two labels, which counts as 0 or 1. */
export function canBeOutput({ source, variable }: Field): boolean {
  return isNumeric(source) || variable.labels?.length === 2;
}

function filled(field: Field, part: string): Field {
  if (field.numbers + field.texts + field.censored.size > 0) return field;
  const message = `${quoted(field.name)} has no values, so it cannot be ${part}.`;
  throw inputError('empty-column', message, { file: field.grid.file });
}

function asOutput(field: Field): Field {
  if (canBeOutput(field)) return field;
  const row = field.values.findIndex((_, at) => field.source.kind(at) === 'text');
  const cause = `${quoted(field.name)} holds text, such as ${quoted(cellOf(field, row))}, so it cannot be the response.`;
  const advice = 'Only a number, or a choice of two such as yes or no, can be predicted.';
  throw inputError('text-column', `${cause} ${advice}`, field.grid.place(row, field.position));
}
