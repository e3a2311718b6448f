import type { Variable } from '../dataset/dataset';
import { formatNumber } from '../messages/format-number';

// Every sentence, table and chart spells an error with these, so that a predictor has one figure wherever it is named.

/** An estimate is seldom right to better than a third, so a further digit would be noise. */
const DIGITS = 2;

/** The root s of a squared error, in the response's unit. For a logarithm, the relative error 100(eˢ − 1) per cent. */
export function typicalValue(squared: number, response: Variable): number {
  const root = Math.sqrt(squared);
  return response.transform ? 100 * Math.expm1(Math.min(root, 700)) : root;
}

/** "0.22", or "3.5%" for a logarithm. */
export function errorNumber(squared: number, response: Variable): string {
  return `${formatNumber(typicalValue(squared, response), DIGITS)}${response.transform ? '%' : ''}`;
}

/** "0.22 mg/L", or "3.5%" for a logarithm. */
export function errorAmount(squared: number, response: Variable): string {
  return `${errorNumber(squared, response)}${response.unit && !response.transform ? ` ${response.unit}` : ''}`;
}

/** "±0.22 mg/L", or "±3.5%" for a logarithm. */
export function typicalError(squared: number, response: Variable): string {
  return `±${errorAmount(squared, response)}`;
}

/** "0.074 to 0.66". */
export function errorInterval(interval: [number, number], response: Variable): string {
  return interval.map((end) => errorNumber(end, response)).join(' to ');
}

/** "1.8%": the typical error over `span`, the highest response minus the lowest on the scale of the errors. */
export function shareOfRange(squared: number, span: number): string {
  const percent = (100 * Math.sqrt(squared)) / span;
  return percent < 0.01 ? '<0.01%' : `${formatNumber(percent, DIGITS)}%`;
}
