const LINE_BREAKS = /[\t\n\v\f\r\u0085\u2028\u2029]+/g;
const CONTROLS = /[\p{Cc}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

/** One line with no character that could move the cursor, change colours or reorder what is shown. */
export function terminalSafe(text: string): string {
  return text.replace(LINE_BREAKS, ' ').replace(CONTROLS, '\ufffd');
}

/** Text as one CSV cell. A spreadsheet would run what starts with = + - or @, so that gets an apostrophe first. */
export function csvCell(text: string): string {
  const safe = terminalSafe(text);
  const inert = /^\s*[=+\-@＝＋－＠]/.test(safe) ? `'${safe}` : safe;
  return /[",;]|^[\s#%!]|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A user's text inside a message: in quotes, on one line, and cut when long. */
export function quoted(text: string): string {
  return `"${terminalSafe(text.length > 60 ? `${text.slice(0, 57)}…` : text)}"`;
}

/** `a, b and c`, with at most `most` of them spelled out. */
export function listed(texts: readonly string[], conjunction = 'and', most = 30): string {
  const items = texts.slice(0, most);
  if (texts.length > most) items.push(`${texts.length - most} more`);
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** `"a", "b" and "c"`. */
export function quotedList(texts: readonly string[], conjunction = 'and', most = 30): string {
  return listed(texts.map(quoted), conjunction, most);
}
