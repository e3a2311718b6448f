const DAY_MS = 86_400_000;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = String.raw`(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)?`;
const TIME_ALONE = new RegExp(`^${TIME}$`, 'i');
const DATE_AND_TIME = new RegExp(String.raw`^(.+?)(?:T|,? +)${TIME} ?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$`, 'i');
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|-(\d\d)|年(\d\d?)月(\d\d?)日)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const NAMED_MONTH = /^(?:(\d\d?)\.?[- ])?([a-z]{3,9})\.?[- ](?:(\d\d?),? )?(\d{4}|\d\d)$/i;

/**
 * Days since 1970-01-01 UTC, else NaN. A time alone is a fraction of a day, and a time with no zone is taken as UTC.
 * `dayFirst` matters only for the likes of 03/04/2024.
 */
export function parseDate(cell: string, dayFirst = false): number {
  if (cell.length > 50) return NaN;
  const time = TIME_ALONE.exec(cell);
  if (time) return partOfDay(time.slice(1));
  const both = DATE_AND_TIME.exec(cell);
  if (!both) return parseDay(cell, dayFirst);
  const [sign, hours = 0, minutes = 0] = both.slice(6);
  const zone = ((sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes))) / 1440;
  return parseDay(both[1], dayFirst) + (partOfDay(both.slice(2, 6)) - zone);
}

export function isTimeAlone(cell: string): boolean {
  return TIME_ALONE.test(cell);
}

function partOfDay([hours, minutes, seconds = '0', half]: string[]): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return (3600 * hour + 60 * Number(minutes) + Number(seconds.replace(',', '.'))) / 86_400;
}

function parseDay(cell: string, dayFirst: boolean): number {
  const iso = YEAR_FIRST.exec(cell.replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, '$1-$2-$3'));
  if (iso) return dayOf(iso[1], Number(iso[3] ?? iso[5] ?? iso[6]), Number(iso[4] ?? iso[7] ?? 1));
  const local = YEAR_LAST.exec(cell);
  if (local) {
    const [, first, mark, second, year] = local;
    // No country writes the month first with points.
    const [day, month] = dayFirst || mark === '.' ? [first, second] : [second, first];
    return dayOf(year, Number(month), Number(day));
  }
  const named = NAMED_MONTH.exec(cell);
  if (!named || (named[4].length === 2 && !named[1] && !named[3])) return NaN;
  const month = 1 + MONTHS.findIndex((name) => name.startsWith(named[2].toLowerCase()));
  return dayOf(named[4], month, Number(named[1] ?? named[3] ?? 1));
}

/** A year of two digits is from 1969 to 2068, as in POSIX. */
function dayOf(written: string, month: number, day: number): number {
  const year = Number(written) + (written.length > 2 ? 0 : Number(written) < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS : NaN;
}

/** ISO 8601 in UTC: 2024-03-01, 2024-03-01T10:30:00 or 10:30:00, with milliseconds only where there are some. */
export function writeDate(days: number, clock?: 'date-time' | 'time'): string {
  const date = new Date(clock ? Math.round(days * DAY_MS) : Math.round(days) * DAY_MS);
  if (Number.isNaN(date.getTime())) return String(days);
  const [day, time] = date
    .toISOString()
    .replace(/(?:\.000)?Z$/, '')
    .split('T');
  if (clock !== 'time') return clock ? `${day}T${time}` : day;
  return String(Math.floor(date.getTime() / 3_600_000)).padStart(2, '0') + time.slice(2);
}

/** A date from `writeDate` in the style of `model`, a cell of its column. Named months give way to ISO 8601. */
export function writeDateLike(iso: string, model: string, dayFirst = false): string {
  if (isTimeAlone(iso)) return iso;
  const [date, time] = iso.split('T');
  const [year, month, day] = date.split('-');
  const modelDay = DATE_AND_TIME.exec(model)?.[1] ?? model;
  const local = YEAR_LAST.exec(modelDay)?.[2];
  const mark = /^\d{8}$/.test(modelDay) ? '' : (local ?? YEAR_FIRST.exec(modelDay)?.[2] ?? '-');
  const parts = !local ? [year, month, day] : dayFirst || local === '.' ? [day, month, year] : [month, day, year];
  if (time === undefined) return parts.join(mark);
  const hasZone = /(?:Z|UTC|GMT|:\d\d(?:\.\d+)? ?[+-]\d\d:?(?:\d\d)?)$/i.test(model);
  return parts.join(mark) + (/\dT\d/.test(model) ? 'T' : ' ') + time + (hasZone ? 'Z' : '');
}
