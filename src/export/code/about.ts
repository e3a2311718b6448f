import type { Variable } from '../../dataset/dataset';
import { formatNumber } from '../../messages/format-number';
import { quotedList } from '../../messages/plain-text';
import type { ExportedModel } from '../model';
import { labelOf } from './inputs';

/**
 * The lines of the opening comment. Users' text never starts one, and is not in the first two, where Python looks for
 * its source's encoding.
 */
export function about(models: ExportedModel[], inputs: Variable[]): string[] {
  return [
    `${models.length > 1 ? 'Surrogate models' : 'A surrogate model'} exported by ISE Lens.`,
    '',
    `Fitted to: ${models[0].dataFile.split(/[/\\]/).at(-1)}`,
    ...models.flatMap(({ label, response, rmse }) => [
      `Response:  ${labelOf(response)}`,
      `Predictor: ${label.replaceAll('Matérn', 'Matern').replaceAll('θ', 'theta')}`,
      `Estimated typical error (RMSE) over the domain: ${formatNumber(rmse)} ${errorScaleOf(response)}`,
      '',
    ]),
    "predict(x) takes a row for each point, with these inputs in the data's units.",
    'Named columns are matched by name, with or without their units. Others go in this order:',
    ...inputs.map((input, index) => `  ${index + 1}. ${labelOf(input)}${valuesOf(input)}`),
  ];
}

function errorScaleOf({ transform, unit }: Variable): string {
  return transform === 'log' ? 'in the natural logarithm of the response' : (unit ?? '');
}

function valuesOf({ labels, kind, clock, circle, transform }: Variable): string {
  if (labels) return ` (${quotedList(labels, 'or', 12)})`;
  if (clock) return clock === 'time' ? ' (a time such as 14:30:00)' : ' (such as 2024-03-31T14:30:00, in UTC)';
  if (kind === 'date') return ' (a date such as 2024-03-31)';
  if (circle) return ' (degrees east)';
  return transform === 'log' ? ' (above 0)' : '';
}
