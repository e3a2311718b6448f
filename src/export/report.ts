import { createHash } from 'node:crypto';
import type { ReportAssets, ReportData } from './report-data';

/** One HTML file that needs no other: the data as JSON, and the script that draws it. It is ASCII, which every code page keeps. */
export function renderReport(data: ReportData, assets: ReportAssets): string {
  const { verdict, data: dataset } = data.snapshot.result;
  // Inside a script element, these would end it or change how the rest of the page is parsed.
  const script = asciiSource(inlinable(assets.script), scriptEscape).replace(/<(?=\/script|!--)/gi, '\\x3C');
  const style = asciiSource(inlinable(assets.style), styleEscape);
  const json = JSON.stringify(data).replace(/<|\P{ASCII}/gu, scriptEscape);
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(script)}`,
    `style-src ${hashSource(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(dataset.file.replace(/^.*[/\\]/, ''))}: ISE Lens report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>
${verdict.map((sentence) => `<p>${escapeHtml(sentence)}</p>`).join('\n')}
<p>Open this file in a browser with JavaScript to see the ranking and the charts.</p>
</noscript>
<script type="application/json" id="report-data">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** A bundle without the link to its source map, and with the line ends that a browser will hash. */
function inlinable(bundle: string): string {
  return bundle.replace(/\r\n?/g, '\n').replace(/^\/[/*]# sourceMappingURL=.*$/gm, '');
}

/** A backslash before such a character only stands for the character, so it goes with it. */
function asciiSource(source: string, escape: (character: string) => string): string {
  return source.replace(/\\\\|\\?(\P{ASCII})/gu, (whole, character?: string) =>
    character ? escape(character) : whole,
  );
}

/** Means the same in JSON, and in a script's strings, patterns and names. */
function scriptEscape(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function styleEscape(character: string): string {
  return `\\${character.codePointAt(0)?.toString(16)} `;
}

function hashSource(content: string): string {
  return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>\P{ASCII}]/gu, (character) => `&#${character.codePointAt(0)};`);
}
