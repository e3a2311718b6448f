import { clamp } from '../../src/numerics/vectors';
import { fractionOf, type Range, valueAt } from './ranges';

/** The part of an input's range that the maps show. */
export type Zoom = [name: string, low: number, high: number];

const NARROWEST = 1e-3;

/**
 * The view after it is stretched by `factor` about the point at `about` of its length, and moved by `shift` lengths.
 * It stays within `whole`.
 */
export function moved(view: Range, whole: Range, factor: number, about: number, shift: number): Range {
  const [low, high] = [view.min, view.max].map((end) => fractionOf(whole, end));
  const length = clamp((high - low) * factor, NARROWEST, 1);
  if (length > 1 - 1e-9) return whole;
  const start = clamp(low + (about + shift) * (high - low) - about * length, 0, 1 - length);
  return { ...whole, min: valueAt(whole, start), max: valueAt(whole, start + length) };
}

/** What is left of a zoom within an input's present range. Undefined if that is all of it, or nothing. */
export function windowIn(whole: Range, zoom: Zoom | undefined): [number, number] | undefined {
  if (!zoom) return undefined;
  const [low, high] = [Math.max(zoom[1], whole.min), Math.min(zoom[2], whole.max)];
  return low < high && (low > whole.min || high < whole.max) ? [low, high] : undefined;
}
