import { expect, it } from 'vitest';
import { runInExtensionHost } from '../support/vscode-suite';
import type { CaseResult } from './suite';

for (const { name, failure } of await runInExtensionHost<CaseResult[]>('test/vscode/suite.ts'))
  it(name, () => expect(failure).toBeUndefined());
