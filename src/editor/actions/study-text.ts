import { isDeepStrictEqual } from 'node:util';
import { createScanner, getNodeValue, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { STUDY_VERSION } from '../../study/types';

// jsonc-parser's own `modify` drops the comments around a key that it removes, and moves an end-of-line comment
// to a key that it adds. So the edits are made here, on its tree.

export const EMPTY_STUDY = `{\n  "version": ${STUDY_VERSION}\n}\n`;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function splice(text: string, start: number, end: number, insert = ''): string {
  return text.slice(0, start) + insert + text.slice(end);
}

const endOf = (node: Node): number => node.offset + node.length;

/** On one line, spaced as people write it. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return entries.length > 0
    ? `{ ${entries.map(([key, item]) => `${inline(key)}: ${inline(item)}`).join(', ')} }`
    : '{}';
}

/** The offset of the comma that follows a node, past any comments. */
function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function addProperty(text: string, object: Node, key: string, value: unknown): string {
  const last = object.children?.at(-1);
  const brace = endOf(object) - 1;
  const contentEnd = text.slice(0, brace).trimEnd().length;
  const newline = /\r?\n/.exec(text.slice(contentEnd, brace))?.[0];
  const indent = (last && /\n([ \t]*)[^\n]*$/.exec(text.slice(object.offset, last.offset))?.[1]) ?? '  ';
  const added = splice(
    text,
    contentEnd,
    contentEnd,
    `${newline ? newline + indent : ' '}${inline(key)}: ${inline(value)}`,
  );
  return last && commaAfter(text, last) === undefined ? splice(added, endOf(last), endOf(last), ',') : added;
}

function removeProperty(text: string, object: Node, property: Node): string {
  const previous = object.children?.[object.children.indexOf(property) - 1];
  const comma = commaAfter(text, property) ?? (previous && commaAfter(text, previous));
  const start = comma !== undefined && comma < property.offset ? property.offset - 1 : property.offset;
  const withoutComma = comma === undefined ? text : splice(text, comma, comma + 1);
  const before = withoutComma.slice(0, start);
  const after = withoutComma.slice(start + property.length);
  const lineIsEmpty = /\n[ \t]*$/.test(before) && /^[ \t]*\r?\n/.test(after);
  return lineIsEmpty
    ? before.replace(/[ \t]*$/, '') + after.replace(/^[ \t]*\r?\n/, '')
    : before + after.replace(/^ +/, '');
}

const propertyOf = (object: Node, key: string): Node | undefined =>
  object.children?.findLast((property) => property.children?.[0].value === key);

/** Sets `key` in the object at `path`. Objects are changed key by key, which keeps the comments inside them. */
function setKey(text: string, path: string[], key: string, value: unknown): string {
  const object = path.reduce((node, name) => propertyOf(node, name)!.children![1], parseStudy(text));
  const property = propertyOf(object, key);
  if (value === undefined || value === null) return property ? removeProperty(text, object, property) : text;
  if (!property) return addProperty(text, object, key, value);

  const node = property.children![1];
  const old: unknown = getNodeValue(node);
  if (isRecord(old) && isRecord(value))
    return Object.keys({ ...old, ...value }).reduce(
      (edited, name) => setKey(edited, [...path, key], name, Object.hasOwn(value, name) ? value[name] : undefined),
      text,
    );
  return isDeepStrictEqual(old, value) ? text : splice(text, node.offset, endOf(node), inline(value));
}

function parseStudy(text: string): Node {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (root?.type === 'object' && errors.length === 0) return root;
  const line = text.slice(0, errors[0]?.offset ?? 0).split('\n').length;
  throw new Error(`The study was not saved, because line ${line} of its file is not valid JSON. Correct it first.`);
}

/** A study's text with `settings` written into it; a null removes its key. Comments and other keys stay. */
export function withSettings(text: string, settings: Record<string, unknown>): string {
  const start = text.trim() === '' ? EMPTY_STUDY : text;
  parseStudy(start);
  return Object.entries(settings).reduce((edited, [key, value]) => setKey(edited, [], key, value), start);
}
