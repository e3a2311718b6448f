import type { Variable } from '../../src/data/dataset';
import { formatNumber } from '../../src/data/format-number';

/** Errors are computed as squares; people read their roots more easily. */
export type ErrorScale = 'typical' | 'squared';

/** "depth (m)". */
export function variableLabel({ name, unit }: Variable): string {
  return unit ? `${name} (${unit})` : name;
}

/** "depth = 12.5 m". */
export function describeValue({ name, unit }: Variable, value: number, digits = 5): string {
  return `${name} = ${formatNumber(value, digits)}${unit ? ` ${unit}` : ''}`;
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

  /** "Typical error of depth (m)", "Squared error of ln(depth)". */
  get title(): string {
    const { name, transform } = this.response;
    return `${this.name} of ${transform ? `ln(${name})` : variableLabel({ name, unit: this.unit })}`;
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

  /** "±1.9 m", "3.61 m²", "±0.12 in ln(depth)". */
  text(squared: number): string {
    const suffix = this.response.transform ? ` in ln(${this.response.name})` : this.unit ? ` ${this.unit}` : '';
    return `${this.scale === 'typical' ? '±' : ''}${this.number(squared)}${suffix}`;
  }

  interval([low, high]: [number, number]): string {
    return `${this.number(low, 2)} to ${this.number(high, 2)}`;
  }
}
