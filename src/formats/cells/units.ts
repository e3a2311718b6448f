const SYMBOL =
  '(?:[pnuµμmcdhkMGT]?(?:m|g|s|A|K|mol|Hz|N|Pa|J|Wh?|V|F|Ω|S|T|H|[lL]|eV|bar|rad|Nm|B|D|t|Bq|Gy|Sv|cal|M|P)|' +
  '°[CFK]?|deg(?:ree)?s? ?[CFK]?|[C℃%‰$€£¥]|pp[mbt]|wt\\.? ?%|rpm|psi|ksi|atm|min|hr?|d|days?|yr|sec|in|ft|lbf?|' +
  'mph|dB|ohm|ha|pcm|USD|EUR|GBP|met(?:er|re)s?)(?:\\^?-?\\d|[⁻²³¹]+)?';
const UNIT = new RegExp(`^(?:1/)?${SYMBOL}(?:[/*·. -]\\(?${SYMBOL}\\)?){0,5}$`);
const NO_UNIT = /^(?:1|[-–—:= ]*|none|n\/?a|unitless|dimensionless)$/i;
const BRACKETED = /^[[(](.*)[\])]$/;

function isUnit(text: string): boolean {
  return text.length < 40 && UNIT.test(text);
}

/** Most cells of a row under the names hold a unit, or a sign that there is none. */
export function isUnitRow(cells: string[]): boolean {
  const telling = cells.filter((cell) => cell !== '' && cell !== '1');
  const units = telling.filter((cell) => BRACKETED.test(cell) || isUnit(cell) || /^(?:[-–—:=]+|units?)$/i.test(cell));
  // 1 means "no unit" only beside a real one: 1,1,- is a failed run.
  if (cells.includes('1') && units.every((cell) => /^[-–—]+$/.test(cell))) return false;
  return units.length > 0 && 2 * units.length >= telling.length;
}

/** The unit in a cell of a unit row. */
export function unitInCell(cell: string): string | undefined {
  const unit = (BRACKETED.exec(cell)?.[1] ?? cell).trim();
  return NO_UNIT.test(unit) ? undefined : unit;
}

/** `Depth (m)` and `p [bar]` have a unit; `f(t)`, `x[1]` and `Yield (measured)` do not. */
export function splitUnit(name: string): { bare: string; unit?: string } {
  const match = /^(.*?\S)( ?)(?:\[([^[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))$/.exec(
    name.replace('（', '(').replace('）', ')'),
  );
  if (!match) return { bare: name };
  const [, bare, space, square, round] = match;
  const inside = (square ?? round).trim();
  if (space && NO_UNIT.test(inside)) return { bare };
  const isArgument = !space && /^(?:[a-z]|[\d,]*|-)$/.test(inside);
  return !isArgument && (square !== undefined || isUnit(inside)) ? { bare, unit: inside } : { bare: name };
}

/** A cell such as `12 kg`, `5%` or `$3`, taken apart. */
export function splitQuantity(cell: string): { number: string; unit: string } | undefined {
  if (cell.length > 60 || /^[a-z]/i.test(cell)) return undefined;
  const money = /^(-?)([$€£¥]) ?(.+)$/.exec(cell);
  if (money) return { number: money[1] + money[3], unit: money[2] };
  const match = /^(.*?[\d.])\s?([\p{L}°℃%％‰$€£¥].*)$/u.exec(cell.replace(/(?<=\d)[eE](?=[+-]?\d)/, '\0'));
  const unit = match?.[2].replace('％', '%');
  return match && unit && isUnit(unit) ? { number: match[1].replace('\0', 'e'), unit } : undefined;
}

/** A number, with or without a unit beside it. */
export function withoutUnit(cell: string): string {
  return /\d$/.test(cell) && !/[$€£¥/^]/.test(cell) ? cell : (splitQuantity(cell)?.number ?? cell);
}
