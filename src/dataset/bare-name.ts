import { splitUnit } from '../formats/cells/units';
import type { Variable } from './dataset';

/** A name is a whole heading, so it may hold the unit. */
export function bareName({ name, unit }: Variable): string {
  const split = splitUnit(name);
  return unit && split.unit === unit ? split.bare : name;
}
