import { interpolateGnBu, interpolateInferno, interpolatePuOr, interpolateViridis } from 'd3-scale-chromatic';
import { clamp } from '../../src/numerics/vectors';
import { fractionOf, type Range } from '../logic/ranges';

function shades(interpolate: (fraction: number) => string): string[] {
  return Array.from({ length: 256 }, (_, step) => interpolate(step / 255));
}

/** Inferno's ends are left out, since they could not be told from the page of a dark or a light theme. */
export const PALETTES = {
  error: shades((fraction) => interpolateInferno(0.13 + 0.8 * fraction)),
  prediction: shades(interpolateViridis),
  /** Orange is below zero, where pin B, which is orange too, has the lower error. */
  difference: shades((fraction) => interpolatePuOr(0.92 - 0.84 * fraction)),
  /** For responses on an error map, which has none of these hues. */
  rows: shades((fraction) => interpolateGnBu(1 - fraction)),
};

/** A palette that is spread evenly over a range. */
export interface ColourScale {
  palette: string[];
  range: Range;
}

export function shareOfScale({ range }: ColourScale, value: number): number {
  return fractionOf(range, clamp(value, range.min, range.max));
}

export function colourOf(scale: ColourScale, value: number): string {
  return scale.palette[Math.round(shareOfScale(scale, value) * (scale.palette.length - 1))];
}
