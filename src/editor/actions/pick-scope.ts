import * as vscode from 'vscode';
import { listed } from '../../messages/plain-text';
import { judgedAmong } from '../../study/by-response';
import type { LiveDataset } from '../live/live-dataset';

/** Whether an export covers the response on screen or every output. It asks only if there are several. */
export async function pickScope(dataset: LiveDataset, title: string): Promise<'one' | 'all' | undefined> {
  const { snapshot } = dataset.state;
  const outputs = snapshot ? judgedAmong(snapshot.result.data.outputs, snapshot.study) : [];
  if (!snapshot || outputs.length < 2) return 'one';
  // A label would draw an icon for a name such as "$(x)", and a detail would too.
  const plain = (text: string): string => text.replaceAll('$(', '\\$(');
  const choices = [
    {
      scope: 'one' as const,
      label: plain(snapshot.result.data.response.name),
      description: 'by the selected predictor',
    },
    {
      scope: 'all' as const,
      label: `All ${outputs.length} outputs`,
      description: 'each by its best predictor',
      detail: plain(listed(outputs, 'and', 8)),
    },
  ];
  return (await vscode.window.showQuickPick(choices, { title, placeHolder: 'What to predict' }))?.scope;
}
