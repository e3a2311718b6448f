import type { Variable } from '../../dataset/dataset';
import { quoted } from '../../messages/plain-text';
import type { ExportedModel } from '../model';
import { about } from './about';
import { readerOf, spellingsOf } from './inputs';
import { numeral } from './layout';
import { memberOf, type Member } from './members';
import { Scope, type Helper, type Syntax } from './scope';

/** A function from the user's values `x` to one response's predictions. */
export interface Response {
  name: string;
  /** The response's column in the table. */
  column: string;
  remark: string;
  /** An expression for each of its inputs, and the constants that scale them to `u`. */
  readers: string[];
  offset: string;
  span: string;
  members: Member[];
  /** The weighted sum of the members, as summands in `u`. */
  summands: string[];
  /** What that sum may not pass. */
  least?: string;
  most?: string;
  isLog: boolean;
}

/** A file's parts, with their expressions in one language. The constant SPELLINGS holds each input's spellings. */
export interface Program {
  about: string[];
  responses: Response[];
  /** `predict` gives each response under its name. */
  isByName: boolean;
  helpers: Helper[];
  constants: Scope['constants'];
}

export interface Writer extends Syntax {
  write(program: Program): string;
}

export function programOf(given: ExportedModel | ExportedModel[], syntax: Syntax): Program {
  const models = [given].flat();
  const inputs = models
    .flatMap((model) => model.inputs)
    .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index);
  const scope = new Scope(syntax);
  scope.constant('SPELLINGS', '', inputs.map(spellingsOf));
  const responses = models.map((model, k) => responseOf(model, inputs, suffixOf(k, models), scope));
  return {
    about: about(models, inputs),
    responses,
    isByName: Array.isArray(given),
    helpers: [...scope.helpers],
    constants: scope.constants,
  };
}

function suffixOf(index: number, all: unknown[]): string {
  return all.length > 1 ? `_${index + 1}` : '';
}

function responseOf(model: ExportedModel, all: Variable[], suffix: string, scope: Scope): Response {
  const { inputs, response, formula } = model;
  const names = all.map(({ name }) => name);
  const readers = inputs.map((input) => readerOf(input, names.indexOf(input.name), scope));
  const [offset, span] = (['offset', 'span'] as const).map((key) => {
    const values = inputs.map((input) => input[key]);
    return scope.constant(key.toUpperCase(), suffix, values);
  });
  const members = formula.members.map((member, k) =>
    memberOf(member, model, suffix + suffixOf(k, formula.members), scope),
  );
  const [least, most] = (formula.limits ?? []).map((end) =>
    end !== null && Number.isFinite(end) ? numeral(end) : undefined,
  );
  return {
    name: scope.syntax.name(`response${suffix.replace('_', '-')}`),
    column: response.name,
    remark: `Predicts ${quoted(response.name)}, from the inputs scaled to u.`,
    readers,
    offset,
    span,
    members,
    summands: members.map(({ name, weight }) => (weight === 1 ? `${name}(u)` : `${weight} * ${name}(u)`)),
    least,
    most,
    isLog: response.transform === 'log',
  };
}
