import { expect, it } from 'vitest';
import { Answers } from '../../webview/logic/answers';
import type { FromPage } from '../../webview/protocol';

function setUp() {
  const sent: FromPage[] = [];
  const answers = new Answers((message) => sent.push(message));
  const draw = (predictorId: string) => {
    let value;
    const failure = answers.supply((ask) => (value = ask('residuals', { predictorId })));
    return failure ?? value;
  };
  const reply = (id: number, predictorId: string) => {
    const value = { predictorId, residual: [], standardised: [], gamma: [] };
    answers.receive({ type: 'reply', id, value });
    return value;
  };
  return { answers, draw, reply, log: () => sent.map((message) => `${message.type} ${'id' in message && message.id}`) };
}

it('asks once, however often the page is drawn', () => {
  const { answers, draw, reply, log } = setUp();
  expect([draw('a'), draw('a'), answers.busy]).toEqual([undefined, undefined, true]);
  const value = reply(1, 'a');
  expect([draw('a'), answers.busy]).toEqual([value, false]);
  expect(log()).toEqual(['query 1']);
});

it('drops a query that is no longer on screen, and ignores its late reply', () => {
  const { draw, reply, log } = setUp();
  draw('a');
  draw('b');
  reply(1, 'a');
  expect(draw('a')).toBeUndefined();
  expect(log()).toEqual(['query 1', 'dropQuery 1', 'query 2', 'dropQuery 2', 'query 3']);
});

it('never shows an answer about an older revision', () => {
  const { answers, draw, reply } = setUp();
  draw('a');
  reply(1, 'a');
  draw('b');
  answers.clear();
  reply(2, 'b');
  expect([draw('a'), draw('b')]).toEqual([undefined, undefined]);
});

it('reports a failure without asking again', () => {
  const { answers, draw, log } = setUp();
  draw('a');
  answers.receive({ type: 'replyError', id: 1, message: 'A worker stopped.' });
  expect([draw('a'), answers.busy, log()]).toEqual(['A worker stopped.', false, ['query 1']]);
});

it('stops what the user cancels, and asks again only when told to', () => {
  const { answers, draw, reply, log } = setUp();
  draw('a');
  answers.cancel();
  reply(1, 'a');
  expect([draw('a'), answers.busy, log()]).toEqual(['Cancelled.', false, ['query 1', 'dropQuery 1']]);
  answers.clear();
  expect([draw('a'), log().at(-1)]).toEqual([undefined, 'query 2']);
});

it('forgets the answers that have gone unused the longest', () => {
  const { draw, reply } = setUp();
  for (let id = 1; id <= 100; id++) {
    draw(`p${id}`);
    reply(id, `p${id}`);
    expect(draw('p1')).toBeDefined();
  }
  expect(draw('p2')).toBeUndefined();
});
