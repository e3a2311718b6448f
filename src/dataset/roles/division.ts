import type { Field } from '../fields';

/** Columns divided into inputs and outputs, by one of the rules in this folder. */
export interface Division {
  inputs: Field[];
  outputs: Field[];
  /** The output to judge unless the user chooses; the last one if absent. */
  response?: Field;
  /** For the columns that need a word of explanation, and for all that are neither inputs nor outputs. */
  reasons: Map<Field, string>;
  /** The rule, as a clause that follows "since". */
  basis: string;
  /** The outputs were measured side by side, so one may be the cause of another. */
  isSurvey?: boolean;
  /** Another division that fits about as well. */
  rival?: Pick<Division, 'inputs' | 'outputs'>;
}
