/** A number for people: `digits` significant digits, in exponent form only when very large or small. */
export function formatNumber(value: number, digits = 3): string {
  if (value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e-4 && size < 10 ** Math.max(6, digits)
    ? String(rounded)
    : rounded.toExponential().replace('e+', 'e');
}

/** Q² with enough decimals to show how far it is from 1. */
export function formatQ2(q2: number): string {
  if (q2 > 0.99995) return '> 0.9999';
  if (q2 < -10) return formatNumber(q2, 2);
  return q2.toFixed(q2 > 0.999 ? 4 : q2 > 0.99 ? 3 : 2).replace(/^-(?=0\.00$)/, '');
}

/** A share as "56%", "2.4%" or "<0.1%". */
export function formatShare(share: number): string {
  const percent = 100 * share;
  return percent < 0.1 ? '<0.1%' : `${percent < 9.95 ? Number(percent.toFixed(1)) : Math.round(percent)}%`;
}

/** "1 row", "2,000 rows". */
export function countOf(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
