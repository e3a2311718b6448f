import * as vscode from 'vscode';
import assert from 'node:assert/strict';
import { writeWhole } from '../../src/editor/actions/save-file';
import { inEditor } from '../../src/editor/files';
import { readSource } from '../../src/library/read-source';
import { hill, hillRow, hillTable, SLOW_STUDY } from '../support/vscode-tables';
import { until } from '../support/vscode-waiting';
import { registerFullDisk } from './virtual-files';
import { diagnosticsOf, estimate, fileUri, fixesAt, insert, tryEstimate, write } from './workspace';

const { executeCommand } = vscode.commands;
const study = (settings: object) => JSON.stringify({ version: 1, ...settings }, null, 2);

async function hoverText(uri: vscode.Uri, line: number): Promise<string> {
  const hovers = await executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    uri,
    new vscode.Position(line - 1, 1),
  );
  const parts = hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
  return parts.map(({ value }) => value.replaceAll('\\', '')).join('\n');
}

export const CASES: Record<string, () => Promise<void>> = {
  async 'ranks the table in the active editor, and opens its panel beside it'() {
    await vscode.window.showTextDocument(await write('active.csv', hillTable(40)));
    const { data, ranking } = await estimate();
    assert.deepEqual([data.rows, data.response.name], [40, 'y']);
    assert.ok(ranking[0].q2 > 0.8 && ranking.length > 5);
    const layout = () => vscode.window.tabGroups.all.map((group) => group.activeTab?.label).join('|');
    await until('the panel', () => layout() === 'active.csv|ISE Lens: active.csv');
  },

  async 'registers every command that it declares'() {
    const declared = vscode.extensions.getExtension('ise-lens.ise-lens')!.packageJSON.contributes.commands;
    const registered = await vscode.commands.getCommands();
    for (const { command } of declared) assert.ok(registered.includes(command), command);
  },

  async 'estimates unsaved text, and a table that was never saved'() {
    const uri = await write('unsaved.csv', hillTable(20));
    await estimate(uri);
    await insert(uri, 22, `${hillRow(20)}\n`);
    await until('the new row', async () => (await estimate(uri)).data.rows === 21);
    const untitled = await vscode.workspace.openTextDocument({ content: hillTable(21) });
    assert.deepEqual((await estimate(untitled.uri)).ranking, (await estimate(uri)).ranking);
  },

  async 'reads an encoding that the editor would misread'() {
    const uri = await write('latin.csv', Buffer.from(hillTable(20, { header: 'durée,côté,température' }), 'latin1'));
    assert.equal((await estimate(uri)).data.response.name, 'température');
  },

  async 'follows a study that appears, changes and goes'() {
    const uri = await write('study [1].csv', hillTable(20));
    const ranksBy = (name: string) => until(name, async () => (await estimate(uri)).rankBy === name);
    await ranksBy('stable');
    const studyUri = await write('study [1].ise.json', study({ rankBy: 'blp' }));
    await ranksBy('blp');
    await write('study [1].ise.json', study({ rankBy: 'loo' }));
    await ranksBy('loo');
    await vscode.workspace.fs.delete(studyUri);
    await ranksBy('stable');
  },

  async 'follows the files that a study names, by a relative or an absolute path'() {
    await write('named/sites.csv', hillTable(30));
    const holdout = await write('holdout.csv', hillTable(30, { scale: 2 }));
    await write('named/runs/r.ise.json', study({ domain: { file: '..\\sites.csv' }, test: holdout.fsPath }));
    const uri = await write('named/runs/r.csv', hillTable(20));
    const first = await estimate(uri);
    assert.equal(first.domain.sites, 30);
    assert.ok(first.ranking[0].testMse! > 50);
    await write('named/sites.csv', hillTable(45));
    await until('the new sites', async () => (await estimate(uri)).domain.sites === 45);
  },

  async 'underlines the exact cell, and comments out its row on request'() {
    const uri = await write('cell.csv', `${hillTable(20)}0.25,oops,11\n0.5,0.125,#DIV/0!\n`);
    await estimate(uri);
    const document = await vscode.workspace.openTextDocument(uri);
    const underlined = () => diagnosticsOf(uri).filter(({ range }) => range.start.line >= 21);
    assert.deepEqual(
      underlined()
        .map(({ range }) => document.getText(range))
        .sort(),
      ['#DIV/0!', 'oops'],
    );
    const fix = await until('a fix', async () => (await fixesAt(uri, document.lineAt(21).range))[0]);
    await vscode.workspace.applyEdit(fix.edit!);
    assert.match(document.lineAt(21).text, /^# ?0\.25,oops,11$/);
    await until('one underline fewer', () => underlined().length === 1);
    assert.deepEqual(await fixesAt(uri, document.lineAt(3).range), []);
  },

  async 'underlines an outlying response'() {
    const uri = await write('outlier.csv', `${hillTable(80)}0.31,0.62,${hill(0.31, 0.62) + 25}\n`);
    await estimate(uri);
    const outlier = diagnosticsOf(uri).find(({ code, range }) => code === 'outlier' && range.start.line === 81);
    assert.equal(outlier?.range.start.character, '0.31,0.62,'.length);
  },

  async 'gives a row’s leave-one-out prediction on hover'() {
    await write('hover.ise.json', study({ predictors: [{ family: 'mean' }] }));
    const uri = await write('hover.csv', 'x,y\n0.1,1\n0.3,2\n0.4,4\n0.7,3\n0.8,6\n0.95,5\n');
    await estimate(uri);
    // Without its row, the mean of the others is 15/5.
    const text = await until('the hover', () => hoverText(uri, 6));
    assert.match(text, /of y: 3 \(observed 6\)[^]*Missed by\*\* 3,/);
    assert.equal(await hoverText(uri, 1), '');
  },

  async 'completes and checks a study from its schema, and places the fault of one that is invalid'() {
    const studyUri = await write('schema.ise.json', '{\n  "version": 1, // a comment\n  "rankby": "loo"\n}\n');
    assert.equal(await tryEstimate(await write('schema.csv', hillTable(20))), undefined);
    assert.deepEqual(
      diagnosticsOf(studyUri).map(({ range }) => range.start.line),
      [2],
    );
    await vscode.window.showTextDocument(studyUri);
    await until('completion', async () => {
      const at = new vscode.Position(2, 4);
      const { items } = await executeCommand<vscode.CompletionList>(
        'vscode.executeCompletionItemProvider',
        studyUri,
        at,
      );
      return items.some(({ label }) => label === 'shrinkage');
    });
    const others = () => vscode.languages.getDiagnostics(studyUri).filter(({ source }) => source !== 'ISE Lens');
    await until('validation', () => others().length === 1 && others()[0].message.includes('rankby'));
  },

  async 'recovers when a missing file appears'() {
    await write('late.ise.json', study({ test: 'late-test.csv' }));
    const uri = await write('late.csv', hillTable(20));
    assert.equal(await tryEstimate(uri), undefined);
    await write('late-test.csv', hillTable(30));
    await until('a result, unasked', () => hoverText(uri, 3));
  },

  async 'refuses a folder, and a file that is too large'() {
    const uri = await write('huge/huge.csv', Buffer.alloc(51 * 2 ** 20, hillTable(10)));
    await assert.rejects(readSource(inEditor(uri)), /^InputError: huge\.csv: .*limit of 50 MB/);
    await assert.rejects(readSource(inEditor(fileUri('huge'))), /not a file/);
  },

  async 'cancels a long run, and the next one works'() {
    await write('slow.ise.json', SLOW_STUDY);
    const uri = await write('slow.csv', hillTable(400));
    const running = tryEstimate(uri);
    await until('the panel', () => vscode.window.tabGroups.activeTabGroup.activeTab?.label === 'ISE Lens: slow.csv');
    await executeCommand('iseLens.cancel', uri);
    assert.equal(await running, undefined);
    await write('slow.ise.json', study({ predictors: [{ family: 'idw' }] }));
    assert.equal((await estimate(uri)).ranking[0].predictor.family, 'idw');
  },

  async 'gives the same ranking with one thread'() {
    const uri = await write('threads.csv', hillTable(30));
    const { ranking } = await estimate(uri);
    const setThreads = (count?: number) => vscode.workspace.getConfiguration('iseLens').update('threads', count, true);
    await setThreads(1);
    assert.deepEqual((await estimate(uri)).ranking, ranking);
    await setThreads(undefined);
  },

  async 'follows a table that is renamed'() {
    const uri = await write('before.csv', `${hillTable(20)}0.25,oops,11\n`);
    await estimate(uri);
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(uri, fileUri('after.csv'));
    await vscode.workspace.applyEdit(edit);
    const labels = () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label)).join('|');
    await until('the new panel', () => labels() === 'after.csv|ISE Lens: after.csv');
    await until('the underline', () => diagnosticsOf(fileUri('after.csv')).length > 0);
    assert.deepEqual(diagnosticsOf(uri), []);
  },

  async 'works on a virtual file system'() {
    const files = { '/d/v.csv': hillTable(20), '/d/v.ise.json': study({ test: '../t.csv' }), '/t.csv': hillTable(30) };
    registerFullDisk('virtual', files);
    assert.ok((await estimate(vscode.Uri.parse('virtual:/d/v.csv'))).ranking[0].testMse! > 0);
  },

  async 'leaves the old file whole when a write fails half way'() {
    const files = { '/model.py': 'the old model' };
    registerFullDisk('full', files);
    await assert.rejects(writeWhole(vscode.Uri.parse('full:/model.py'), 'the new model'), /model\.py.*disk is full/);
    assert.deepEqual(files, { '/model.py': 'the old model' });
  },

  async 'creates a study on request, and lets go of a dataset once its tabs are closed'() {
    const uri = await write('closing.csv', `${hillTable(20)}0.25,oops,11\n`);
    await estimate(uri);
    await executeCommand('iseLens.openStudy', uri);
    assert.deepEqual(JSON.parse(String(await vscode.workspace.fs.readFile(fileUri('closing.ise.json')))), {
      version: 1,
    });
    assert.notDeepEqual(diagnosticsOf(uri), []);
    await executeCommand('workbench.action.closeAllEditors');
    await until('the underlines to go', () => diagnosticsOf(uri).length === 0);
  },
};
