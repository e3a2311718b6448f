import * as vscode from 'vscode';
import { toUserScale } from '../../dataset/dataset';
import type { Snapshot } from '../../insight/views';
import { countOf, formatNumber } from '../../messages/format-number';
import { deviations } from '../../verdict/odd-rows';
import type { LiveDataset } from '../live/live-dataset';
import { withoutMarkdown } from '../messages';

/** Enough significant digits to tell `value` from a number `gap` away. */
function digitsToTellApart(value: number, gap: number): number {
  if (value === 0 || gap === 0) return 4;
  return Math.min(12, Math.max(4, Math.ceil(Math.log10(Math.abs(value / gap))) + 2));
}

/** Of a large table, only a sample of the rows has residuals. */
function unjudgedHover({ rows: { lines }, result }: Snapshot, line: number): vscode.Hover | undefined {
  if (lines.length === result.data.rows || line < lines[0] || line > lines[lines.length - 1]) return undefined;
  const sample = countOf(lines.length, 'row');
  return new vscode.Hover(`The table is large, so only ${sample} have a leave-one-out residual, and this is not one.`);
}

/** What the selected predictor makes of a row when it is left out. */
export async function rowHover(
  dataset: LiveDataset,
  position: vscode.Position,
  signal: AbortSignal,
): Promise<vscode.Hover | undefined> {
  const { final, state } = dataset;
  if (!final || !dataset.findingsAreCurrent || state.status.kind !== 'done') return undefined;
  const row = final.rows.lines.indexOf(position.line + 1);
  if (row < 0) return unjudgedHover(final, position.line + 1);
  // Records that share one line, as in compact JSON, cannot be told apart by it.
  if (final.rows.lines.lastIndexOf(position.line + 1) !== row) return undefined;

  const predictor = dataset.selectedIn(final);
  const { residual, standardised } = await dataset.ask(
    state.revision,
    'residuals',
    { predictorId: predictor.id },
    signal,
  );
  if (dataset.final !== final) return undefined;

  const { response } = final.result.data;
  const observed = toUserScale(response, final.rows.y[row]);
  const predicted = toUserScale(response, final.rows.y[row] - residual[row]);
  const digits = digitsToTellApart(observed, observed - predicted);
  const unit = response.unit ? ` ${response.unit}` : '';
  const miss = response.transform
    ? `${formatNumber(100 * (observed / predicted - 1))}% of the prediction`
    : `${formatNumber(residual[row])}${unit}`;
  const heading = final.result.groups ? 'Prediction without its group' : 'Leave-one-out prediction';
  const values = `${formatNumber(predicted, digits)} (observed ${formatNumber(observed, digits)})`;
  const text = [
    `**${heading}** of ${withoutMarkdown(`${response.name}: ${values}`)}`,
    `**Missed by** ${withoutMarkdown(miss)}, or ${deviations(standardised[row])}`,
    withoutMarkdown(predictor.label),
  ].join('\n\n');
  return new vscode.Hover(
    new vscode.MarkdownString(text),
    new vscode.Range(position.line, 0, position.line, Number.MAX_SAFE_INTEGER),
  );
}
