import { isNumeric } from '../formats/column';
import { formatNumber } from '../messages/format-number';
import { terminalSafe } from '../messages/plain-text';
import type { Kind } from '../study/table-types';
import type { Dataset, Variable } from './dataset';
import type { Field } from './fields';
import type { Cast } from './roles/cast';
import { MOST_LABELS } from './roles/refusals';
import { canBeOutput } from './roles/stated';
import { spellValue } from './spelling';
import type { ColumnSummary } from './summary';
import { tallyOf } from './tally';

const BINS = 12;

/** The kind of each of a dataset's inputs, as a study would state it. */
export function kindsOf({ inputs, geographic }: Pick<Dataset, 'inputs' | 'geographic'>): Kind[] {
  const axisOf = (j: number): Kind =>
    j === geographic?.longitude ? 'longitude' : j === geographic?.latitude ? 'latitude' : 'continuous';
  return inputs.map(({ kind }, j) => kind ?? axisOf(j));
}

export function summariseColumns(cast: Cast, inputKinds: Kind[] = []): ColumnSummary[] {
  return cast.fields.map((field) => {
    const known = tallyOf(field.values).sorted;
    const kinds = kindsOpenTo(field);
    const kind = inputKinds[cast.inputs.indexOf(field)] ?? cast.kinds.get(field) ?? field.variable.kind ?? 'continuous';
    return {
      name: field.name,
      ...(field.unit && { unit: field.unit }),
      ...roleOf(field, cast),
      ...(kinds.length > 0 && { kind }),
      kinds,
      canBeOutput: canBeOutput(field),
      histogram: histogramOf(field.variable, known),
      values: valuesOf(field.variable, known),
      missing: field.values.length - known.length,
    };
  });
}

function roleOf(field: Field, cast: Cast): Pick<ColumnSummary, 'role' | 'reason'> {
  const { inputs, response, outputs, groups, guessed, leftOut } = cast;
  const origin = (isGuess: boolean): string => (isGuess ? 'guessed' : 'stated');
  if (field === response) return { role: 'response', reason: origin(guessed.response) };
  if (inputs.includes(field)) return { role: 'input', reason: origin(guessed.inputs) };
  const role = outputs.includes(field) ? 'output' : field === groups ? 'groups' : 'unused';
  return { role, reason: leftOut.get(field) ?? '' };
}

function kindsOpenTo({ source, variable, values, numbers: filled }: Field): Kind[] {
  const count = tallyOf(values).distinct.length;
  const canBeLabels = count <= MOST_LABELS && count < filled;
  const numbers = isNumeric(source) ? tallyOf(source.values) : undefined;
  const isWithin = (most: number): boolean => numbers?.distinct.every((value) => Math.abs(value) <= most) ?? false;
  const open: [Kind, boolean | undefined][] = [
    ['continuous', numbers !== undefined],
    ['integer', numbers?.areWhole],
    ['levels', numbers && canBeLabels],
    ['category', canBeLabels],
    ['switch', count === 2],
    ['date', variable.kind === 'date'],
    ['longitude', isWithin(360)],
    ['latitude', isWithin(90)],
  ];
  return count < 2 ? [] : open.flatMap(([kind, isOpen]) => (isOpen ? [kind] : []));
}

function histogramOf({ labels }: Variable, sorted: Float64Array): number[] {
  if (sorted.length === 0) return [];
  const [low, high] = [sorted[0] / 2, sorted[sorted.length - 1] / 2];
  const counts = new Array<number>(low === high ? 1 : Math.min(labels?.length ?? BINS, BINS)).fill(0);
  for (const value of sorted)
    counts[Math.min(Math.floor(((value / 2 - low) / (high - low) || 0) * counts.length), counts.length - 1)]++;
  return counts;
}

function valuesOf(variable: Variable, sorted: Float64Array): string {
  const { labels, kind } = variable;
  if (labels) {
    const shown = labels.slice(0, 5).map((label) => terminalSafe(label.length > 24 ? `${label.slice(0, 23)}…` : label));
    return shown.join(', ') + (labels.length > 5 ? ` and ${labels.length - 5} more` : '');
  }
  const ends = sorted.length > 0 ? [sorted[0], sorted[sorted.length - 1]] : [];
  return [...new Set(ends.map((end) => (kind === 'date' ? spellValue(variable, end) : formatNumber(end, 6))))].join(
    ' to ',
  );
}
