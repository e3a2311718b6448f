import vm from 'node:vm';
import { expect, test } from 'vitest';
import { renderReport } from '../../src/export/report';

const TEXT = 'θ ± Größe 😀';

test('a report is ASCII, and its data, script and style keep their meaning', () => {
  const data = { snapshot: { result: { verdict: [TEXT], data: { file: `${TEXT}.csv` } } } };
  const script = `const θ = "${TEXT}"; [θ, \`\${θ}²\`, /^[±😀]$/u.test("😀"), "\\é", "\\\\é"]`;
  const html = renderReport(data as never, { script, style: 'a::after{content:"▸b"}' });
  const inside = (opening) => new RegExp(`${opening}>(.*?)</`, 's').exec(html)[1];

  expect(html).toMatch(/^\p{ASCII}*$/u);
  expect(JSON.parse(inside('id="report-data"'))).toEqual(data);
  expect(vm.runInNewContext(inside('<script'))).toEqual([TEXT, `${TEXT}²`, true, 'é', '\\é']);
  expect(inside('<style')).toBe('a::after{content:"\\25b8 b"}');
  expect(inside('<p')).toBe('&#952; &#177; Gr&#246;&#223;e &#128512;');
});
