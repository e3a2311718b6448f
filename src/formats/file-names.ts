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

export function isTableName(name: string): boolean {
  return TABLE_EXTENSIONS.includes(extensionOf(name)) && !/\.ise\.json$/i.test(name);
}
