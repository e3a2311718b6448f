import { formatNumber } from '../../messages/format-number';
import type { Variable } from '../../dataset/dataset';
import { terminalSafe } from '../../messages/plain-text';
import type { FormulaTerm, RadialPart } from '../../model/formula';
import type { ExportedModel } from '../model';

export type Basis = RadialPart['basis'];

/** A function that exported code may need. */
export type Helper = Basis | FormulaTerm['kind'];

/** What the four languages' files have in common, with no syntax yet. */
export interface Program {
  /** The lines of the opening comment. Users' text in them is on one line, and never starts one. */
  about: string[];
  inputNames: string[];
  /** The indexes, from 0, of the inputs whose logarithm is taken. */
  logInputs: number[];
  isLogResponse: boolean;
  constants: { name: string; value: number[] | number[][] }[];
  /** The summands: a helper, and the arguments that follow the scaled point. */
  calls: { helper: FormulaTerm['kind']; basis?: Basis; values: string[] }[];
  /** The sum of the terms that do not depend on the point. */
  intercept: number;
  helpers: Helper[];
}

export function programOf(model: ExportedModel): Program {
  const { inputs } = model;
  const { members } = model.formula;
  const isPlain = members.every(
    ({ weight, scale, coordinates, terms }) =>
      weight === 1 &&
      !scale &&
      coordinates.every((each) => each.kind === 'number' && each.bend.strength === 0) &&
      terms.every((term) => term.kind !== 'radial' || term.parts.length === 1),
  );
  if (!isPlain) throw new Error('This predictor cannot be exported.');
  const all = members.flatMap(({ terms }) => terms);
  const terms = all.filter((term) => constantOf(term) === undefined);
  const constants: Program['constants'] = [
    { name: 'OFFSET', value: inputs.map(({ offset }) => offset) },
    { name: 'SPAN', value: inputs.map(({ span }) => span) },
  ];
  if (terms.some(({ kind }) => kind !== 'legendre')) constants.push({ name: 'ROWS', value: model.rows });
  const calls = terms.map((term, index): Program['calls'][number] => {
    const constant = (stem: string, value: number[] | number[][]): string => {
      const name = terms.length > 1 ? `${stem}_${index + 1}` : stem;
      constants.push({ name, value });
      return name;
    };
    switch (term.kind) {
      case 'radial':
        return {
          helper: 'radial',
          basis: term.parts[0].basis,
          values: ['ROWS', constant('SCALE', term.parts[0].scale), constant('WEIGHTS', term.coefficients)],
        };
      case 'legendre':
        return {
          helper: 'legendre',
          values: [
            constant('CENTRE', term.centre),
            constant('HALF_WIDTH', term.halfWidth),
            constant('DEGREES', term.degrees),
            constant('COEFFICIENTS', term.coefficients),
          ],
        };
      case 'shepard':
        return { helper: 'shepard', values: ['ROWS', constant('VALUES', term.values), String(term.power)] };
    }
  });
  return {
    about: about(model),
    inputNames: inputs.map(({ name }) => oneLine(name)),
    logInputs: inputs.flatMap(({ transform }, index) => (transform === 'log' ? [index] : [])),
    isLogResponse: model.response.transform === 'log',
    constants,
    calls,
    intercept: all.reduce((sum, term) => sum + (constantOf(term) ?? 0), 0),
    helpers: [...new Set(calls.flatMap(({ helper, basis }) => (basis ? [helper, basis] : [helper])))],
  };
}

function constantOf(term: FormulaTerm): number | undefined {
  if (term.kind !== 'legendre' || term.degrees.flat().some((degree) => degree > 0)) return undefined;
  return term.coefficients.reduce((sum, coefficient) => sum + coefficient, 0);
}

function oneLine(text: string): string {
  return terminalSafe(text).replace(/\p{Cs}/gu, '\ufffd');
}

function labelOf({ name, unit }: Variable): string {
  return unit && !name.includes(unit) ? `${name} [${unit}]` : name;
}

/** Python takes its source's encoding from a comment on the first two lines, so those hold no user's text. */
function about({ label, dataFile, inputs, response, rmse }: ExportedModel): string[] {
  const scale = response.transform === 'log' ? 'in the natural logarithm of the response' : (response.unit ?? '');
  const lines = [
    'A surrogate model exported by ISE Lens.',
    '',
    `Predictor: ${label}`,
    `Fitted to: ${dataFile.split(/[/\\]/).at(-1)}`,
    `Response:  ${labelOf(response)}`,
    `Estimated typical error (RMSE) over the domain: ${formatNumber(rmse)} ${scale}`,
    '',
    "predict(x) takes a row for each point, with these inputs in this order and in the data's units:",
    ...inputs.map(
      (input, index) => `  ${index + 1}. ${labelOf(input)}${input.transform === 'log' ? ' (above 0)' : ''}`,
    ),
  ];
  return lines.map((line) => oneLine(line).trimEnd());
}
