import * as vscode from 'vscode';
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { openForEditing } from '../../src/editor/encodings';
import { namesSameFile } from '../../src/editor/files';
import { hillRow, hillTable } from '../support/vscode-tables';
import { until } from '../support/vscode-waiting';
import { diagnosticsOf, estimate, fileUri, fixesAt, insert, write } from './workspace';

const study = (settings: object) => JSON.stringify({ version: 1, predictors: [{ family: 'idw' }], ...settings });
const WESTERN = `${hillTable(20, { header: 'durée,côté,température' })}0.25,oops,11\n`;

async function writeWestern(stem: string): Promise<vscode.Uri> {
  await write(`${stem}.ise.json`, study({ response: 'température' }));
  return write(`${stem}.csv`, Buffer.from(WESTERN, 'latin1'));
}

/** Encodings, names and folders, as they are on users' desktops. */
export const FILE_CASES: Record<string, () => Promise<void>> = {
  async 'edits, fixes and saves a Windows-1252 file with its names whole'() {
    const uri = await writeWestern('western');
    const { document } = await vscode.window.showTextDocument(uri);
    assert.match(document.getText(), /^dur\ufffde/);
    await estimate(uri);
    await until('the right names', () => document.getText() === WESTERN);
    const fix = await until('a fix', async () => (await fixesAt(uri, document.lineAt(21).range))[0]);
    await vscode.workspace.applyEdit(fix.edit!);
    await insert(uri, 23, `${hillRow(20)}\n`);
    await until('the new row', async () => (await estimate(uri)).data.rows === 21);
    await document.save();
    assert.equal(
      fs.readFileSync(uri.fsPath, 'latin1'),
      `${WESTERN.replace('0.25,oops', '# 0.25,oops')}${hillRow(20)}\n`,
    );
  },

  async 'reopens a file in the encoding that its study states'() {
    await write('stated.ise.json', study({ format: { encoding: 'windows-1251' } }));
    const uri = await write('stated.csv', Buffer.from(hillTable(20, { header: 'a,b,\xff' }), 'latin1'));
    await estimate(uri);
    const document = await vscode.workspace.openTextDocument(uri);
    await until('the Cyrillic name', () => document.lineAt(0).text === 'a,b,я');
  },

  async 'reads a misread file that was edited first, and offers no fix that would save it so'() {
    const uri = await writeWestern('early');
    const { document } = await vscode.window.showTextDocument(uri);
    await insert(uri, 23, `${hillRow(20)}\n`);
    const { data } = await estimate(uri);
    assert.deepEqual([data.response.name, data.rows], ['température', 21]);
    assert.ok(diagnosticsOf(uri).some(({ range }) => range.start.line === 21));
    assert.deepEqual(await fixesAt(uri, document.lineAt(21).range), []);
  },

  async 'reads a Windows-1252 study, and opens it for editing with its names whole'() {
    const text = study({ response: 'température' });
    const studyUri = await write('ansi.ise.json', Buffer.from(text, 'latin1'));
    assert.equal((await openForEditing(studyUri)).getText(), text);
    const { data } = await estimate(await write('ansi.csv', WESTERN));
    assert.equal(data.response.name, 'température');
  },

  async 'refuses to edit a file whose characters are already lost'() {
    const uri = await writeWestern('lost');
    await vscode.window.showTextDocument(uri);
    await insert(uri, 23, `${hillRow(20)}\n`);
    await assert.rejects(openForEditing(uri), /lost\.csv is open in the wrong encoding/);
  },

  async 'follows the tables of a folder that is renamed, and no others'() {
    for (const name of ['old/deep/in.csv', 'older/out.csv'])
      await estimate(await write(name, `${hillTable(20)}0.25,oops,11\n`));
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(fileUri('old'), fileUri('new'));
    await vscode.workspace.applyEdit(edit);
    const underlined = () =>
      ['old/deep/in.csv', 'new/deep/in.csv', 'older/out.csv'].map((name) => diagnosticsOf(fileUri(name)).length > 0);
    await until('the underlines to move', () => underlined().join() === 'false,true,true');
    const panels = () =>
      vscode.window.tabGroups.all
        .flatMap(({ tabs }) => tabs.map(({ label }) => label))
        .filter((label) => label.startsWith('ISE'));
    await until('a panel each', () => panels().sort().join() === 'ISE Lens: in.csv,ISE Lens: out.csv');
  },

  async 'knows a table under another letter case'() {
    const uri = await write('case.csv', hillTable(5));
    // On a disk that heeds letter case, a second name for the file stands in for one that does not.
    if (!fs.existsSync(fileUri('CASE.csv').fsPath)) fs.linkSync(uri.fsPath, fileUri('CASE.csv').fsPath);
    assert.ok(namesSameFile(uri, fileUri('CASE.csv')));
    assert.ok(namesSameFile(vscode.Uri.parse('virtual:/Été.csv'), vscode.Uri.parse('virtual:/été.CSV')));
    assert.ok(!namesSameFile(uri, fileUri('case-ranking.csv')));
  },
};
