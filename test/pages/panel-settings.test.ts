import { describe, expect, it } from 'vitest';
import { FIXTURES } from '../gallery/fixtures';
import { usePanel } from './use-panel';

const open = await usePanel();

/** These tests are about the question that is asked, so one quick predictor is enough. */
function quickly(fixture: keyof typeof FIXTURES): Record<string, string> {
  const study = JSON.stringify({ version: 1, search: { families: ['idw'] } });
  return { ...FIXTURES[fixture](), [`${fixture}.ise.json`]: study };
}

describe('roles', () => {
  it('lists each column with a histogram, and changes a role in one click', async () => {
    const { host, page, click } = await open(quickly('several-outputs'));
    await click('#guessed-columns');
    expect(await page.locator('#columns li:has(.histogram rect)').count()).toBe(7);
    await click('[data-column^=load] [data-choice=unused]');
    await click('[data-column^=stress] [data-choice=response]');
    const { inputs, response } = host.final!.result.data;
    expect([...inputs, response].map(({ name }) => name)).toEqual(['width [mm]', 'height [mm]', 'stress [MPa]']);
  });

  it('drops seventeen inputs with one choice', async () => {
    const { host, click, choose } = await open(quickly('twenty-inputs'));
    await click('#open-columns');
    await choose('#last-input', '2');
    expect(host.final!.result.data.inputs).toHaveLength(3);
  });

  it('asks about a toss-up, and no more once it is answered', async () => {
    const { host, page, click } = await open(quickly('toss-up'));
    const { question, choices } = host.final!.guesses.find((guess) => guess.question)!;
    expect(await page.locator('#question').innerText()).toContain(question);
    await click('#question vscode-button:last-child');
    expect(host.final!.study).toMatchObject(choices.at(-1)!.settings);
    expect(await page.locator('#question').innerText()).toBe('');
  });
});

it('changes a kind, the groups and the limits', async () => {
  const { host, click, choose, type } = await open(quickly('categories'));
  await click('#open-columns');
  await choose('[data-kind=layers]', 'continuous');
  expect(host.final!.result.data.inputs.find(({ name }) => name === 'layers')).not.toHaveProperty('kind', 'integer');
  await click('#part-checks');
  await choose('#groups', 'none');
  await type('#limit-lowest', '100');
  expect(host.final!.study).toMatchObject({ groups: 'none', limits: { 'strength [MPa]': [100, null] } });
});

it('shows a guessed region, and lets the user choose the box or a mixture', async () => {
  const { host, page, click, choose, type } = await open(quickly('mixture'));
  await click('#guessed-region');
  expect(host.final!.result.domain.kind).toBe('simplex');
  expect(await page.locator('[data-guess=domain]').isVisible()).toBe(true);
  await choose('#domain', 'box');
  expect(host.final!.result.domain.kind).toBe('box');
  await choose('#domain', 'sum');
  await type('#sum-total', '100');
  expect(host.final!.result.domain.kind).toBe('simplex');
  expect(await page.locator('[data-guess=domain]').count()).toBe(0);
});

it('keeps the search of each output apart', async () => {
  const { host, click } = await open(quickly('several-outputs'));
  const families = () => new Set(host.final!.result.ranking.map(({ predictor }) => predictor.family));
  await click('#settings-toggle');
  await click('#part-predictors');
  await click('[data-family=polynomial]');
  expect(families()).toContain('polynomial');
  await click('#response');
  await click('[data-response^=stress]');
  expect(families()).not.toContain('polynomial');
  await click('#response');
  await click('[data-response^=mass]');
  expect(families()).toContain('polynomial');
});
