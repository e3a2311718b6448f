import { range } from '../../numerics/vectors';
import type { Kind } from '../../study/table-types';
import type { StudySettings } from '../../study/types';
import type { Roles } from '../dataset';
import type { Field } from '../fields';
import type { Table } from '../table';
import { conventionOf, type Convention } from './conventions';
import { guessDivision, outputsAfter } from './divide';
import type { Division } from './division';
import { groupColumns, numbersRepeats, rankOfName } from './groups';
import { rowNumbersAmong } from './identifiers';
import { impliedInputs } from './implied';
import { Probe } from './probe';
import { checkInputs, noResponse } from './refusals';
import { isSparse, reasonAgainst } from './screen';
import { canBeOutput, namedColumn, readStated, type Stated } from './stated';
import { trialsIn, type Trials } from './trials';

export const ANOTHER_OUTPUT = 'another output';
const NAMES_GROUPS = 'names groups of rows';

/** Which columns play which part. Every list is in the table's order, but for inputs that the study lists. */
export interface Cast {
  fields: Field[];
  kinds: Map<Field, Kind>;
  inputs: Field[];
  response: Field;
  outputs: Field[];
  groups?: Field;
  trials: Trials;
  logs: Set<Field>;
  guessed: Roles['guessed'];
  /** The rule behind the guess of inputs, and a division that fits about as well. */
  basis?: string;
  /** The program whose export this is. */
  program?: string;
  isSurvey?: boolean;
  rival?: Division['rival'];
  /** The reason for each column that is neither an input nor the response. */
  leftOut: Map<Field, string>;
}

/** The parts that the study names, and the others guessed. */
export function castColumns(table: Table, study: StudySettings): Cast {
  const cast = castFreely(table, study);
  const implied = study.inputs ? undefined : impliedInputs(cast, study);
  return implied ? { ...castFreely(table, { ...study, ...implied }), guessed: cast.guessed } : cast;
}

function castFreely(table: Table, study: StudySettings): Cast {
  const stated = readStated(table, study);
  const { fields, kinds } = stated;
  const trials = trialsIn(stated, study);
  const counted = range(table.grids[0].rows).filter((row) => !trials.against(row));
  const convention = conventionOf(fields.map(({ name }) => name));
  const { leftOut, groups: grouping } = setAside(stated, trials, convention, counted, study);
  const usable = fields.filter((field) => !leftOut.has(field));

  // Runs that are only planned have no results to tell the outputs by.
  const numbers = usable.filter(({ variable }) => !variable.kind);
  const ends = stated.response ? [stated.response] : [numbers[0], numbers.at(-1)];
  const finished = counted.filter((row) => ends.every((field) => field?.kind(row) !== 'empty'));
  const probe = new Probe(usable, finished);
  const guess = study.outputs ? undefined : guessDivision(usable, stated, convention, probe);
  const guessedOutputs = [
    ...(guess?.outputs ?? []),
    ...(guess && stated.inputs ? outputsAfter(stated.inputs, usable, probe) : []),
  ];
  const free = usable.filter((field) => !stated.inputs?.includes(field));
  const results = free.filter((field) => stated.outputs.includes(field) || guessedOutputs.includes(field));
  const response =
    stated.response ??
    results.find((field) => field === guess?.response) ??
    results.at(-1) ??
    free.findLast((field) => canBeOutput(field) && !field.variable.kind) ??
    noResponse(table, leftOut);
  const outputs = fields.filter((field) => field === response || results.includes(field));

  const areInputs = (candidates: Field[]): Field[] =>
    free.filter((field) => candidates.includes(field) && field !== response && !stated.outputs.includes(field));
  const isFull = (field: Field): boolean => !isSparse(field, response, counted);
  const proposed = areInputs(guess?.inputs ?? free);
  const inputs = stated.inputs ?? proposed.filter(isFull);
  for (const field of free.filter((other) => other !== response && !inputs.includes(other))) {
    const reason = stated.inputs ? 'not among the inputs' : (guess?.reasons.get(field) ?? 'mostly missing');
    leftOut.set(field, outputs.includes(field) ? ANOTHER_OUTPUT : reason);
  }
  checkInputs(table, inputs, response, leftOut);
  const groups = grouping && !stated.groups && numbersRepeats(grouping, inputs, counted) ? undefined : grouping;
  if (grouping && !groups) leftOut.set(grouping, 'numbers the repeats');

  const logs = Object.entries(study.transform ?? {}).flatMap(([name, transform]) => {
    const field = namedColumn(fields, name, 'to transform');
    return transform === 'log' && !field.variable.kind ? [field] : [];
  });
  const rival = stated.inputs ? undefined : guess?.rival;
  return {
    ...{ fields, kinds, inputs, response, outputs, groups, trials, leftOut },
    logs: new Set(logs),
    guessed: { inputs: !stated.inputs, response: !stated.response },
    basis: guess?.basis,
    program: convention?.program,
    isSurvey: guess?.isSurvey,
    rival: rival && { ...rival, inputs: fields.filter((field) => rival.inputs.includes(field) && isFull(field)) },
  };
}

/** The columns that can be neither inputs nor outputs, and the one among them that groups the rows. */
function setAside(
  stated: Stated,
  trials: Trials,
  convention: Convention | undefined,
  rows: number[],
  study: StudySettings,
): Pick<Cast, 'leftOut' | 'groups'> {
  const { fields, kinds, inputs = [], outputs } = stated;
  const free = fields.filter((field) => !inputs.includes(field) && !outputs.includes(field));
  const leftOut = new Map<Field, string>();
  const isBookkeeping = ({ name }: Field): boolean => convention?.bookkeeping?.test(name) ?? false;
  for (const field of free) {
    const against = reasonAgainst(field, kinds.has(field));
    const reason = isBookkeeping(field) && !kinds.has(field) ? `bookkeeping of ${convention?.program}` : against;
    if (reason || field === trials.status)
      leftOut.set(field, field === trials.status ? 'state of the run' : (reason ?? ''));
  }
  const usable = (): Field[] => free.filter((field) => !leftOut.has(field));

  const last = outputs[0] ?? usable().findLast((field) => canBeOutput(field) && rankOfName(field) > 0);
  const numbers = stated.inputs ?? usable().filter((field) => field !== last);
  const candidates = convention
    ? []
    : free.filter((field) => !kinds.has(field) && field !== last && field !== trials.status);
  const found = groupColumns(candidates, numbers, rows).filter((field) => numbers.some((other) => other !== field));
  // A study that lists its predictors gives the numbers that it always gave.
  const groups = stated.groups ?? (study.groups === undefined && !study.predictors ? found[0] : undefined);
  for (const field of free) if (field === groups || found.includes(field)) leftOut.set(field, NAMES_GROUPS);

  // A counter is the input when there is no other, as in a series over days 1, 2, 3…
  const counter = rowNumbersAmong(usable().filter((field) => !field.variable.kind && !kinds.has(field)));
  const spare = usable().filter((field) => field !== counter && !field.isOutput).length;
  const needed = Number(!stated.inputs) + Number(outputs.length === 0 && !usable().some((field) => field.isOutput));
  if (counter && spare >= needed) leftOut.set(counter, 'row numbers');
  return { leftOut, groups };
}
