import { splitUnit } from '../../src/formats/cells/units';
import type { Variable } from '../../src/dataset/dataset';
import { formatNumber } from '../../src/messages/format-number';

/** Errors are computed as squares; people read their roots more easily. */
export type ErrorScale = 'typical' | 'squared';

/** A name is a whole heading, so it may hold the unit. */
export function bareName({ name, unit }: Variable): string {
  const split = splitUnit(name);
  return unit && split.unit === unit ? split.bare : name;
}

/** "depth (m)". */
export function variableLabel(variable: Variable): string {
  return variable.unit ? `${bareName(variable)} (${variable.unit})` : variable.name;
}

/** What models see: "depth (m)", or "ln(depth)". */
export function modelLabel(variable: Variable): string {
  return variable.transform ? `ln(${bareName(variable)})` : variableLabel(variable);
}

/** "depth = 12.5 m". */
export function describeValue(variable: Variable, value: number, digits: number): string {
  return `${bareName(variable)} = ${formatNumber(value, digits)}${variable.unit ? ` ${variable.unit}` : ''}`;
}

export function formatShare(share: number): string {
  const percent = 100 * share;
  if (percent > 0 && percent < 1) return '<1%';
  return percent > 99 && percent < 100 ? '>99%' : `${Math.round(percent)}%`;
}

/** Presents squared errors of one response on the chosen scale. */
export class ErrorUnits {
  constructor(
    readonly response: Variable,
    readonly scale: ErrorScale,
  ) {}

  get name(): string {
    return this.scale === 'typical' ? 'Typical error' : 'Squared error';
  }

  /** What the errors are of, with their unit: "depth (m²)", "ln(depth)". */
  get subject(): string {
    return modelLabel({ ...this.response, name: bareName(this.response), unit: this.unit });
  }

  /** For an axis, which has little room: "Typical error (m)". */
  get title(): string {
    return this.response.transform
      ? `${this.name} of ${this.subject}`
      : variableLabel({ name: this.name, unit: this.unit });
  }

  /** A logarithm has no unit. */
  private get unit(): string | undefined {
    const { unit, transform } = this.response;
    if (!unit || transform) return undefined;
    if (this.scale === 'typical') return unit;
    return /^[\p{L}°%]+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
  }

  value(squared: number): number {
    return this.scale === 'typical' ? Math.sqrt(squared) : squared;
  }

  /** The bare number. */
  number(squared: number, digits = 3): string {
    return formatNumber(this.value(squared), digits);
  }

  /** "1.9 m", "3.61 m²", "0.12 in ln(depth)". */
  amount(squared: number): string {
    const suffix = this.response.transform ? ` in ${this.subject}` : this.unit ? ` ${this.unit}` : '';
    return `${this.number(squared)}${suffix}`;
  }

  /** "±1.9 m", "3.61 m²". */
  text(squared: number): string {
    return `${this.scale === 'typical' ? '±' : ''}${this.amount(squared)}`;
  }

  interval([low, high]: [number, number]): string {
    return `${this.number(low, 2)} to ${this.number(high, 2)}`;
  }
}
