import * as vscode from 'vscode';
import type { Problem } from '../../messages/problem';
import type { Datasets } from '../live/datasets';
import type { LiveDataset } from '../live/live-dataset';

/** The editor shows no more than this many in a file, and making more would only hold up the extension host. */
const MOST_IN_A_FILE = 1000;
/** The editor clips a range to its line. */
const END_OF_LINE = 2 ** 20;

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

/** Underlines the cell, or the whole line when the problem names no cell. */
export function toDiagnostic(problem: Problem): vscode.Diagnostic {
  const { line = 1, column = 1, endColumn = END_OF_LINE } = problem;
  const range = new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
  const diagnostic = new vscode.Diagnostic(range, problem.message, SEVERITIES[problem.severity]);
  diagnostic.source = 'ISE Lens';
  diagnostic.code = problem.code;
  return diagnostic;
}

/** Shows every problem that has a line, in whichever file it names. */
export function publishDiagnostics(datasets: Datasets): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('iseLens');
  let published: LiveDataset['findings'][] = [];

  function refresh(): void {
    const findings = datasets.all.flatMap((dataset) => dataset.findings ?? []);
    if (findings.length === published.length && findings.every((found, i) => found === published[i])) return;
    published = findings;

    // Datasets may share a file of sites, so each file's list is built from all of them, without repeats.
    const files = new Map<string, Map<string, vscode.Diagnostic>>();
    for (const { problems, run } of findings)
      for (const problem of problems) {
        if (problem.line === undefined) continue;
        const file = run.uriOf(problem.file).toString();
        const diagnostics = files.get(file) ?? new Map<string, vscode.Diagnostic>();
        files.set(file, diagnostics);
        if (diagnostics.size < MOST_IN_A_FILE)
          diagnostics.set(`${problem.line}:${problem.column}:${problem.message}`, toDiagnostic(problem));
      }
    collection.forEach((uri) => files.has(uri.toString()) || collection.delete(uri));
    files.forEach((diagnostics, file) => collection.set(vscode.Uri.parse(file), [...diagnostics.values()]));
  }

  return vscode.Disposable.from(collection, datasets.onDidChange(refresh));
}
