import type { Variable } from '../dataset/dataset';
import type { Formula } from '../model/formula';

/**
 * A fitted predictor as numbers alone. To predict: take the logarithm of each log input, scale it as
 * u = (x − offset) / span, evaluate the formula, and exponentiate its value if the response is a log.
 */
export interface ExportedModel {
  label: string;
  dataFile: string;
  inputs: (Variable & { offset: number; span: number })[];
  response: Variable;
  /** The estimated typical error, on the scale of the errors. */
  rmse: number;
  /** The scaled inputs of the rows, for the terms that need them. */
  rows: number[][];
  formula: Formula;
}
