import { expect, it } from 'vitest';
import { runInExtensionHost } from '../support/vscode-suite';
import type { Outcome } from './suite';

for (const { name, failure } of await runInExtensionHost<Outcome[]>('test/vscode/suite.ts'))
  it(name, () => expect(failure).toBeUndefined());
