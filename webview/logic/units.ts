import { bareName } from '../../src/dataset/bare-name';
import type { Variable } from '../../src/dataset/dataset';
import { snapValue, spellValue } from '../../src/dataset/spelling';
import type { Snapshot } from '../../src/insight/views';
import { formatNumber } from '../../src/messages/format-number';
import { errorAmount, errorNumber, shareOfRange, typicalValue } from '../../src/verdict/error-figure';

/** Errors are computed as squares; people read their roots more easily. */
export type ErrorScale = 'typical' | 'squared';

export { bareName };

/** "depth (m)". */
export function variableLabel(variable: Variable): string {
  return variable.unit ? `${bareName(variable)} (${variable.unit})` : variable.name;
}

/** What models see: "depth (m)", or "ln(depth)". */
export function modelLabel(variable: Variable): string {
  return variable.transform ? `ln(${bareName(variable)})` : variableLabel(variable);
}

/** A held value as the table would spell it: "12.5", "steel", "2024-03-31". */
export function valueText(variable: Variable, held: number, digits: number): string {
  const value = spellValue(variable, snapValue(variable, held));
  return typeof value === 'string' ? value : formatNumber(value, variable.kind ? 15 : digits);
}

/** "depth = 12.5 m". */
export function describeValue(variable: Variable, value: number, digits: number): string {
  return `${bareName(variable)} = ${valueText(variable, value, digits)}${variable.unit ? ` ${variable.unit}` : ''}`;
}

/** A share in whole per cent, never rounded to none or to all. */
export function wholePercent(share: number): string {
  const percent = 100 * share;
  if (percent > 0 && percent < 1) return '<1%';
  return percent > 99 && percent < 100 ? '>99%' : `${Math.round(percent)}%`;
}

/** A share within a sentence: "about 40%", "less than 1%". */
export function roughShare(share: number): string {
  return wholePercent(share).replace(/^[<>]?/, (sign) => ({ '<': 'less than ', '>': 'more than ' })[sign] ?? 'about ');
}

/** Presents squared errors of one response on the chosen scale. */
export class ErrorUnits {
  /** `span` is the range of the rows' responses. */
  constructor(
    readonly response: Variable,
    readonly scale: ErrorScale,
    private readonly span = 0,
  ) {}

  static of({ result: { data } }: Pick<Snapshot, 'result'>, scale: ErrorScale = 'typical'): ErrorUnits {
    return new ErrorUnits(data.response, scale, data.responseRange[1] - data.responseRange[0]);
  }

  get name(): string {
    return this.scale === 'typical' ? 'Typical error' : 'Squared error';
  }

  /** "Typical error (m)", "Typical error (%)", "Squared error of ln(depth)". */
  get title(): string {
    const { transform, unit } = this.response;
    if (this.scale === 'typical') return variableLabel({ name: this.name, unit: transform ? '%' : unit });
    return transform
      ? `${this.name} of ${modelLabel(this.response)}`
      : variableLabel({ name: this.name, unit: this.squaredUnit });
  }

  /** An error that is a percentage or a square is not also given as a share of the response's range. */
  get hasShare(): boolean {
    return this.scale === 'typical' && !this.response.transform && this.span > 0;
  }

  get squaredUnit(): string | undefined {
    const { unit, transform } = this.response;
    if (!unit || transform) return undefined;
    return /^[\p{L}°%]+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
  }

  /** Where an error lies on an axis with this `title`. */
  value(squared: number): number {
    return this.scale === 'typical' ? typicalValue(squared, this.response) : squared;
  }

  /** "1.9", or "3.5%" for a logarithm. */
  number(squared: number): string {
    return this.scale === 'typical' ? errorNumber(squared, this.response) : formatNumber(squared, 2);
  }

  /** "1.9 m", "3.6 m²", "3.5%". */
  amount(squared: number): string {
    if (this.scale === 'typical') return errorAmount(squared, this.response);
    return [this.number(squared), this.squaredUnit].filter(Boolean).join(' ');
  }

  /** "±1.9 m", "3.6 m²". */
  text(squared: number): string {
    return `${this.scale === 'typical' ? '±' : ''}${this.amount(squared)}`;
  }

  /** "1.8%" of the response's range. */
  share(squared: number): string {
    return shareOfRange(squared, this.span);
  }

  interval([low, high]: [number, number]): string {
    return `${this.number(low)} to ${this.number(high)}`;
  }
}
