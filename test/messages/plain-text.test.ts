import { expect, test } from 'vitest';
import { commentPrefixFor } from '../../src/formats/comment-out';
import { isTableName } from '../../src/formats/file-names';
import { csvCell, terminalSafe } from '../../src/messages/plain-text';

test('text cannot steer a terminal', () => {
  expect(terminalSafe('a\x1b[2J\x9bb\r\nc\u202ed 温度')).toBe('a\ufffd[2J\ufffdb c\ufffdd 温度');
});

test.each([
  ['x1', 'x1'],
  ['a, "b"', '"a, ""b"""'],
  ['=1+2', "'=1+2"],
  ['\t@cmd', "' @cmd"],
  ['-dp', "'-dp"],
  ['a;=1', '"a;=1"'],
])('%j is the CSV cell %s', (text, cell) => expect(csvCell(text)).toBe(cell));

test('files are known by their names', () => {
  expect(['a.CSV', 'a.jsonl', 'a.xlsx', 'a.ise.json', 'a.csv/b', 'csv'].map(isTableName)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(['a.csv', 'a.jsonl', 'a.json', 'a.XLSX'].map(commentPrefixFor)).toEqual(['# ', '# ', undefined, undefined]);
});
