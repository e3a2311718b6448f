import * as vscode from 'vscode';
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { registerChatTools } from '../../src/editor/chat/tools';
import { hill, hillRow, hillTable, SLOW_STUDY } from '../support/vscode-tables';
import { fileUri, insert, write } from './workspace';

async function ask(tool: string, input: object, token?: vscode.CancellationToken): Promise<string> {
  const { content } = await vscode.lm.invokeTool(`iseLens_${tool}`, { input, toolInvocationToken: undefined }, token);
  return content.map((part) => (part as vscode.LanguageModelTextPart).value).join('');
}

/** The language-model tools, called as a chat would call them. */
export const CHAT_CASES: Record<string, () => Promise<void>> = {
  async 'answers all four chat tools with the trust and the warnings, and changes nothing'() {
    const text = `${hillTable(40, { header: 'a,b,y' })}0.25,oops,11\n`;
    const uri = await write('chat/runs.csv', text);
    const table = 'chat/runs.csv';
    const replies = [
      await ask('estimate', { table }),
      await ask('explain', { table: uri.fsPath }),
      await ask('predict', {
        table,
        points: [
          { a: 0.4, b: 0.6 },
          { b: 0.6, a: 3 },
        ],
      }),
      await ask('suggest', { table, count: 3 }),
    ];
    for (const reply of replies) {
      assert.match(reply, /^runs\.csv: y from a and b.*; 40 rows\.\nTrust: (sound|doubtful)\n/);
      assert.match(reply, /\nWarnings:\n(- .*\n)*- runs\.csv:42:.*oops/);
      assert.ok(reply.length < 2500, reply);
    }
    const [estimated, explained, predicted, suggested] = replies;
    assert.match(estimated, /leave-one-out/);
    assert.match(explained, /matters most[^]*40 more runs/);
    const value = Number(/Point 1: Here y is about ([\d.]+)/.exec(predicted)![1]);
    assert.ok(Math.abs(value - hill(0.4, 0.6)) < 0.05, predicted);
    assert.deepEqual(predicted.match(/^Point \d(?=.*outside the region)/gm), ['Point 2']);
    assert.match(suggested, /\na,b\n([\d.]+,[\d.]+\n){3}\D/);
    assert.deepEqual(fs.readdirSync(fileUri('chat').fsPath), ['runs.csv']);
    assert.equal(fs.readFileSync(uri.fsPath, 'utf8'), text);
    assert.deepEqual(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs),
      [],
    );
  },

  async 'answers in chat about unsaved text, under the study beside it'() {
    await write('chat-study.ise.json', JSON.stringify({ version: 1, predictors: [{ family: 'idw' }] }));
    const uri = await write('chat-study.csv', hillTable(20));
    await vscode.window.showTextDocument(uri);
    await insert(uri, 22, `${hillRow(20)}\n`);
    assert.match(await ask('estimate', { table: 'chat-study.csv' }), /21 rows[^]*inverse.distance/i);
  },

  async 'tells a chat what is wrong with its request'() {
    await write('chat-wrong.csv', hillTable(20, { header: 'a,b,y' }));
    const table = 'chat-wrong.csv';
    await assert.rejects(ask('estimate', { table: 'absent.csv' }), /no table "absent\.csv" in this workspace/);
    await assert.rejects(ask('estimate', { table, response: 'z' }), /no column "z"/);
    await assert.rejects(ask('predict', { table, points: [{ a: 1 }] }), /needs a value for "b"/);
    await assert.rejects(ask('suggest', { table, target: 'soon' }), /target must be a typical error/);
  },

  async 'gives a chat no table from outside the workspace'() {
    const folder = fs.mkdtempSync(`${fileUri('.').fsPath}-outside-`);
    try {
      fs.writeFileSync(`${folder}/runs.csv`, hillTable(20));
      for (const table of [`${folder}/runs.csv`, `../${folder.split(/[\\/]/).at(-1)}/runs.csv`])
        await assert.rejects(ask('estimate', { table }), /There is no table/);
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  },

  async 'stops a chat tool that is cancelled'() {
    await write('chat-slow.ise.json', SLOW_STUDY);
    await write('chat-slow.csv', hillTable(900));
    const source = new vscode.CancellationTokenSource();
    setTimeout(() => source.cancel(), 300);
    await assert.rejects(ask('estimate', { table: 'chat-slow.csv' }, source.token), /Cancel/);
  },

  async 'does without the chat tools where the editor lacks them'() {
    let calls = 0;
    const refusing = () => assert.fail(`not supported, at call ${++calls}`);
    for (const api of [undefined, {}, { registerTool: refusing }]) registerChatTools(null!, null!, api).dispose();
    assert.equal(calls, 1);
  },
};
