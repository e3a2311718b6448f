import { place } from '../../model/coordinates';
import type { FormulaMember, FormulaTerm } from '../../model/formula';
import { settingMeans, settingsOf } from '../../model/replicates';
import { pointsFrom } from '../../numerics/points';

/** A term over the rows that the file holds. In local kriging, each of those is the mean of `counts` rows. */
export type WrittenTerm = FormulaTerm & { counts?: number[] };

/** A member without the rows that it does not need: replicates in local kriging, and those that a subset left out. */
export function neededRows(
  { coordinates, terms }: FormulaMember,
  rows: number[][],
): { rows: number[][]; terms: WrittenTerm[] } {
  const [own, ...others] = terms.filter(({ kind }) => kind !== 'legendre');
  const trends = terms.filter(({ kind }) => kind === 'legendre');
  if (own?.kind === 'local') {
    if (others.length > 0) throw new Error('Local kriging shares its member with a trend alone.');
    const settings = settingsOf(place(coordinates, pointsFrom(rows)));
    const term = {
      ...own,
      values: Array.from(settingMeans(settings, own.values)),
      counts: Array.from(settings.counts),
    };
    return { rows: Array.from(settings.firstRows, (row) => rows[row]), terms: [term, ...trends] };
  }
  if (own?.kind !== 'radial' || others.length > 0) return { rows, terms };
  const isNeeded = (_: unknown, row: number): boolean => row === 0 || own.coefficients[row] !== 0;
  return {
    rows: rows.filter(isNeeded),
    terms: [{ ...own, coefficients: own.coefficients.filter(isNeeded) }, ...trends],
  };
}
