import { parseNumber } from './number';
import { withoutUnit } from './units';

const BOUNDED = /^(?:([<≤＜])|[>≥＞])=? ?(.{1,40})$/;
const LIMIT_NAME = /^(?:lo[dqr]|[mi]?dl|[ul]loq|[pr]q?l)$/i;
const BELOW_LIMIT = /^(?:[bB]\.?[dD]\.?(?:[lL]\.?)?|BLO?Q|ND|[nN]o[nt][- ]?[dD]etect(?:ed)?)$/;

/** A value known only to lie beyond a limit, as <0.4 or BDL. `limit` is the number's text, if the cell gives one. */
export function censoring(cell: string): { isBelow: boolean; limit?: string } | undefined {
  if (BELOW_LIMIT.test(cell)) return { isBelow: true };
  const match = BOUNDED.exec(cell);
  if (!match) return undefined;
  const [isBelow, limit] = [match[1] !== undefined, withoutUnit(match[2])];
  if (LIMIT_NAME.test(limit)) return { isBelow };
  return Number.isNaN(parseNumber(limit)) ? undefined : { isBelow, limit };
}
