import { expect, it } from 'vitest';
import { isTableName } from '../../src/formats/file-names';

it('the companions that Excel and macOS leave beside a table are not tables', () => {
  const tables = ['runs.xlsx', 'RUNS.CSV', 'a~$b.csv', '_runs.csv', '._old/runs.csv'];
  const others = ['~$runs.xlsx', '._runs.csv', 'data/._runs.csv', 'C:\\data\\~$runs.xlsm', 'runs.ise.json'];
  expect([...tables, ...others].filter(isTableName)).toEqual(tables);
});
