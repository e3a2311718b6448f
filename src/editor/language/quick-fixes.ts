import * as vscode from 'vscode';
import { commentPrefixFor, ROW_PROBLEM_CODES } from '../../formats/comment-out';
import type { Problem } from '../../messages/problem';
import { sameUri } from '../files';
import type { LiveDataset } from '../live/live-dataset';
import { toDiagnostic } from './diagnostics';

type RowProblem = Problem & { line: number };

/** A line with an unclosed quote is only part of a row, whose other lines would be left behind. */
function isWholeRow(document: vscode.TextDocument, line: number): boolean {
  return line <= document.lineCount && document.lineAt(line - 1).text.split('"').length % 2 === 1;
}

function commentOut(title: string, uri: vscode.Uri, prefix: string, problems: RowProblem[]): vscode.CodeAction {
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  action.edit = new vscode.WorkspaceEdit();
  for (const line of new Set(problems.map((problem) => problem.line)))
    action.edit.insert(uri, new vscode.Position(line - 1, 0), prefix);
  return action;
}

/** Offers to comment out a bad, repeated or outlying row, or all rows with the same fault. */
export function quickFixes(
  dataset: LiveDataset,
  document: vscode.TextDocument,
  range: vscode.Range,
): vscode.CodeAction[] {
  const { findings, state, uri } = dataset;
  const prefix = commentPrefixFor(state.name);
  // Joined files are matched row for row: taking a row from one would shift all that follow.
  if (!prefix || !findings || !dataset.findingsAreCurrent || state.snapshot?.study.join?.length) return [];

  const fixable = findings.problems.filter(
    (problem): problem is RowProblem =>
      problem.line !== undefined &&
      (problem.code === 'outlier' || ROW_PROBLEM_CODES.includes(problem.code)) &&
      sameUri(findings.run.uriOf(problem.file), uri) &&
      isWholeRow(document, problem.line),
  );
  const here = fixable.filter(({ line }) => line === range.start.line + 1);
  if (here.length === 0) return [];

  const one = commentOut('Comment out this row', uri, prefix, here);
  one.diagnostics = here.map(toDiagnostic);
  const alike = fixable.filter(({ code }) => code === here[0].code);
  const rows = new Set(alike.map(({ line }) => line)).size;
  return rows > 1 ? [one, commentOut(`Comment out all ${rows} rows with this problem`, uri, prefix, alike)] : [one];
}
