import { findName } from '../../formats/names';
import type { StudySettings } from '../../study/types';
import type { Field } from '../fields';
import type { Cast } from './cast';

/** The reasons that are a judgement on a column of numbers, and not a fact about it. */
const JUDGED = /^(?:another output|the same place again|names groups of rows|numbers the repeats|bookkeeping of .*)$/;

/**
 * The inputs of a study that does not list them, where its other keys contradict the guess: a column with bounds or a
 * distribution is an input, and a `shape` or the hull says how many inputs there are.
 */
export function impliedInputs(
  cast: Cast,
  study: StudySettings,
): Pick<StudySettings, 'inputs' | 'response'> | undefined {
  const { fields, inputs, leftOut } = cast;
  const names = fields.map(({ name }) => name);
  const naming = (chosen: Field[], response: Field): Pick<StudySettings, 'inputs' | 'response'> => ({
    inputs: chosen.filter((field) => field !== response).map(({ name }) => name),
    response: response.name,
  });
  const statedOutputs = [study.outputs ?? [], Array.isArray(study.responses) ? study.responses : []].flat();
  const isOpen = (field: Field): boolean =>
    !field.isOutput && !statedOutputs.some((name) => fields[findName(names, name)] === field);
  const isJudged = (field: Field): boolean => JUDGED.test(leftOut.get(field) ?? '') && isOpen(field);

  const count = countIn(study.predictors) ?? countIn(study.assumed) ?? (study.domain?.hull ? 2 : undefined);
  if (count !== undefined && count !== inputs.length) {
    const numbers = fields.filter((field) => !field.variable.kind && (!leftOut.has(field) || isJudged(field)));
    const response =
      study.response === undefined && !cast.response.isOutput ? numbers[numbers.length - 1] : cast.response;
    if (numbers.filter((field) => field !== response).length === count) return naming(numbers, response);
  }
  const { bounds, distributions } = study.domain ?? {};
  const ranged = Object.keys({ ...bounds, ...distributions }).map((name) => fields[findName(names, name)]);
  const added = fields.filter((field) => ranged.includes(field) && isJudged(field));
  if (added.length === 0) return undefined;
  return naming(
    fields.filter((field) => inputs.includes(field) || added.includes(field)),
    cast.response,
  );
}

/** The length of the first `shape` in a part of the study. */
function countIn(part: unknown): number | undefined {
  if (typeof part !== 'object' || part === null) return undefined;
  if ('shape' in part && Array.isArray(part.shape)) return part.shape.length;
  return Object.values(part)
    .map(countIn)
    .find((count) => count !== undefined);
}
