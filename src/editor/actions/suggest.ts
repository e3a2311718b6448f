import * as vscode from 'vscode';
import { LIMITS } from '../../messages/limits';

/** Asks how many runs to suggest. */
export async function askRunCount(): Promise<number | undefined> {
  const answer = await vscode.window.showInputBox({
    title: 'Suggest Next Runs',
    prompt: 'How many more runs can you make?',
    value: '5',
    // A panel takes the keyboard back a moment after the Command Palette closes.
    ignoreFocusOut: true,
    validateInput: (text) =>
      /^\s*\d+\s*$/.test(text) && Number(text) >= 1 && Number(text) <= LIMITS.suggestions
        ? undefined
        : `Give a whole number from 1 to ${LIMITS.suggestions}.`,
  });
  return answer === undefined ? undefined : Number(answer);
}
