/** The endings of files that may hold a table, in lower case and without the dot. */
export const TABLE_EXTENSIONS: readonly string[] = [
  'csv',
  'tsv',
  'tab',
  'psv',
  'txt',
  'dat',
  'out',
  'prn',
  'xyz',
  'gslib',
  'eas',
  'json',
  'jsonl',
  'ndjson',
  'xlsx',
  'xlsm',
];

export function extensionOf(name: string): string {
  return /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** Excel's lock on an open workbook (`~$runs.xlsx`), and macOS's attributes of a file on a foreign disk (`._runs.csv`). */
const COMPANION = /(?:^|[/\\])(?:~\$|\._)[^/\\]*$/;

export function isTableName(name: string): boolean {
  return TABLE_EXTENSIONS.includes(extensionOf(name)) && !/\.ise\.json$/i.test(name) && !COMPANION.test(name);
}
