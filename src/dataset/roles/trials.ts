import { parseNumber } from '../../formats/cells/number';
import type { StudySettings } from '../../study/types';
import { cellOf, type Field } from '../fields';
import { truthOf } from '../spelling';
import { namedColumn, type Stated } from './stated';

const STATUS = /(?:^|[\W_])(?:state|status)$|^converged$/i;
export const FINISHED = /^(?:ok|done|success\w*|succeeded|completed?|finished|terminated|converged)$/i;
const WAITING = /^(?:running|waiting|pending|queued|scheduled|staged|candidate|planned|todo|in.progress)$/i;
const BROKEN =
  /^(?:pruned|fail\w*|errore?d?|crash\w*|killed|abandoned|abort\w*|(?:early.)?stopped|cancell?ed|timed?.?out|diverged|preempted|(?:not.|un)converged|incomplete)$/i;

/** Which rows count. */
export interface Trials {
  /** The column that says so, when it was guessed. */
  status?: Field;
  /** The column that rules a row out, if one does. */
  against(row: number): Field | undefined;
  /** The run has yet to end, so its inputs count as planned. */
  isWaiting(row: number): boolean;
  /** Present when unfinished runs count, though the study does not ask for that. */
  isUnfinished?(row: number): boolean;
}

export function trialsIn({ fields, inputs = [], outputs }: Stated, study: StudySettings): Trials {
  const { keep } = study;
  const status = fields.find(
    (field) =>
      STATUS.test(field.name) &&
      ![...inputs, ...outputs].includes(field) &&
      field.variable.labels?.some((label) => FINISHED.test(label) || (isConverged(field) && truthOf(label))),
  );
  if (keep === undefined && status) {
    const isWaiting = (row: number): boolean => WAITING.test(cellOf(status, row));
    const isBroken = (cell: string): boolean => BROKEN.test(cell) || (isConverged(status) && truthOf(cell) === false);
    const isUnfinished = (row: number): boolean => isWaiting(row) || isBroken(cellOf(status, row));
    // A study that lists its inputs and predictors gives the numbers that it always gave.
    if (study.inputs && study.predictors) return { status, isWaiting, isUnfinished, against: () => undefined };
    return { status, isWaiting, against: (row) => (isUnfinished(row) ? status : undefined) };
  }
  const rules = Object.entries(typeof keep === 'object' ? keep : {}).map(([name, cells]) => {
    const field = namedColumn(fields, name, 'to keep rows by');
    const numbers = cells.map((cell) => parseNumber(cell)).filter((number) => !Number.isNaN(number));
    return {
      field,
      keeps: (row: number) => cells.includes(cellOf(field, row)) || numbers.includes(field.source.values[row]),
    };
  });
  return { status, isWaiting: () => false, against: (row) => rules.find(({ keeps }) => !keeps(row))?.field };
}

function isConverged({ name }: Field): boolean {
  return name.toLowerCase() === 'converged';
}
