import { expect, it } from 'vitest';
import { library } from '../support/built';
import { hillTable } from '../support/vscode-tables';

it('a question can be cancelled, and the next is answered', async () => {
  const settings = { predictors: [{ family: 'kriging' as const, theta: 3 }] };
  const found = await library.estimate({ name: 'runs.csv', content: hillTable(30) }, { settings, threads: 1 });
  const controller = new AbortController();
  const { signal } = controller;
  const questions = [
    found.suggest(50, { signal }),
    found.mapCsv({ signal }),
    found.predict([[0.5, 0.5]], { signal }),
    found.report({ signal }),
    found.exportModel('python', { signal }),
  ];
  controller.abort('Enough');
  expect(await Promise.allSettled(questions)).toEqual(questions.map(() => ({ status: 'rejected', reason: 'Enough' })));
  expect(await found.suggest(2)).toHaveLength(2);
});
