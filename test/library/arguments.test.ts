import path from 'node:path';
import { expect, it } from 'vitest';
import { withAbsolutePaths } from '../../src/library/absolute-paths';
import { library } from '../support/built';
import { hillTable } from '../support/vscode-tables';

const data = { name: 'runs.csv', content: hillTable(20) };
const found = await library.estimate(data, { settings: { predictors: [{ family: 'idw' }] } });
const inspecting = (settings: object) => () => library.inspect(data, { settings });

it.each([
  ['no table', () => library.estimate(undefined as never), 'as a path'],
  ['bare bytes', () => library.estimate(Buffer.from('a,b') as never), 'as a path'],
  ['an ArrayBuffer', () => library.inspect({ ...data, content: new ArrayBuffer(4) as never }), 'Uint8Array'],
  ['a path for a list', inspecting({ join: 'more.csv' }), 'join'],
  ['a number for a path', inspecting({ test: 3 }), 'test'],
  ['one predictor for a list', inspecting({ predictors: { family: 'idw' } }), 'predictors'],
  ['a predictor without its files', inspecting({ predictors: [{ family: 'external' }] }), 'predictors'],
  ['no rows', () => found.predict(undefined as never), 'array of arrays'],
  ['one row for a list', () => found.predict([0.5, 0.5] as never), 'Row 1: it must be an array'],
  ['an object for a row', () => found.predict([{ a: 0.5, b: 0.5 }] as never), 'Row 1: it must be an array'],
  ['a word for a resolution', () => found.mapCsv({ resolution: 'fine' as never }), 'resolution'],
])('%s is bad input, with its cause', async (_, call, cause) => {
  const refusal = await call().catch((error: unknown) => error);
  expect(refusal).toBeInstanceOf(library.InputError);
  expect((refusal as Error).message).toContain(cause);
});

it('a row may be a typed array', async () => {
  expect(await found.predict([Float64Array.of(0.3, 0.4) as never])).toEqual(await found.predict([[0.3, 0.4]]));
});

it("every path in settings is the working folder's, and nothing else changes", () => {
  const settings = (at: (file: string) => string): object => {
    const predictors = [
      { family: 'external', name: 'mine', weights: at('w.csv'), residuals: at('r.csv') },
      { family: 'mixture', weights: [1, 2] },
    ];
    const domain = { file: at('sites.csv'), weight: 'w' };
    return {
      response: 'y',
      test: at('t.csv'),
      join: [at('j.csv')],
      domain,
      predictors,
      byResponse: { y: { predictors } },
    };
  };
  expect(withAbsolutePaths(settings((file) => file))).toStrictEqual(settings((file) => path.resolve(file)));
});
