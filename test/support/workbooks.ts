import { strToU8, zipSync } from 'fflate';

export const CHART = Symbol('a chart sheet');
export const hidden = (rows, state = 'hidden') => ({ rows, state });

const TYPE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** A cell is a number, a text, or `{ value, type, formula, format }`, whose format is a code or a built-in number. */
function cellXml(cell, reference, formats) {
  if (cell === null) return '';
  if (typeof cell === 'number') return cellXml({ value: cell }, reference, formats);
  if (typeof cell === 'string' && /^#[A-Z]/.test(cell)) return cellXml({ value: cell, type: 'e' }, reference, formats);
  if (typeof cell === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  const { value, type, formula, format = 0 } = cell;
  if (!formats.includes(format)) formats.push(format);
  const content = (formula ? `<f>${escaped(formula)}</f>` : '') + (value === undefined ? '' : `<v>${value}</v>`);
  return `<c r="${reference}" s="${formats.indexOf(format)}"${type ? ` t="${type}"` : ''}>${content}</c>`;
}

function stylesXml(formats) {
  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  const codes = formats.map((format, index) =>
    typeof format === 'number' ? '' : `<numFmt numFmtId="${idOf(format, index)}" formatCode="${escaped(format)}"/>`,
  );
  const styles = formats.map((format, index) => `<xf numFmtId="${idOf(format, index)}"/>`);
  return `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs>${styles.join('')}</cellXfs></styleSheet>`;
}

/** A minimal .xlsx. A sheet is its rows, the XML of them, `hidden(rows)` or `CHART`. The options are XML. */
export function workbook(sheets, { settings = '', strings = '' } = {}) {
  const formats = [0];
  const rowXml = (row, index) =>
    `<row r="${index + 1}">${row.map((cell, j) => cellXml(cell, String.fromCharCode(65 + j) + (index + 1), formats)).join('')}</row>`;
  const parts = {};
  let [tabs, links] = ['', ''];
  Object.entries(sheets).forEach(([name, sheet], i) => {
    const kind = sheet === CHART ? 'chartsheet' : 'worksheet';
    const rows = sheet === CHART ? '' : (sheet.rows ?? sheet);
    const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('');
    tabs += `<sheet name="${name}" sheetId="${i + 1}" state="${sheet.state ?? 'visible'}" r:id="rId${i}"/>`;
    links += `<Relationship Id="rId${i}" Type="${TYPE}/${kind}" Target="${kind}s/sheet${i}.xml"/>`;
    parts[`xl/${kind}s/sheet${i}.xml`] =
      `<${kind}>${sheet === CHART ? '' : `<sheetData>${data}</sheetData>`}</${kind}>`;
  });
  const shared = {
    'xl/workbook.xml': `<workbook xmlns:r="${TYPE}"><sheets>${tabs}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links}</Relationships>`,
    'xl/styles.xml': stylesXml(formats),
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
  };
  const files = Object.entries<string>({ ...shared, ...parts }).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { level: 1, mtime: '2020-01-01' });
}
