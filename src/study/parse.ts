import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type * as z from 'zod/mini';
import { checkFileSize, utf16Kind } from '../formats/decode';
import { terminalSafe } from '../messages/plain-text';
import { positionsIn } from '../formats/positions';
import { InputError, inputError, type Place, type Problem } from '../messages/problem';
import type { SourceFile } from '../formats/source';
import { conflictsIn } from './conflicts';
import type { Fault, KeyPath } from './fault';
import { studySchema } from './schema';
import { STUDY_VERSION, type Study } from './types';

const MOST_PROBLEMS = 20;

interface StudyText {
  settings: Record<string, unknown>;
  placeOf(path: KeyPath): Place;
}

let schema: ReturnType<typeof studySchema> | undefined;

/** The checked settings of a study file, with `overrides` laid over them; null or undefined removes a key. */
export function parseStudy(file: SourceFile | undefined, overrides: Record<string, unknown> = {}): Study {
  const written = file && readStudy(file);
  const entries = Object.entries({ ...(written?.settings ?? { version: STUDY_VERSION }), ...overrides });
  const settings = Object.fromEntries(
    entries.filter(([key, value]) => !(Object.hasOwn(overrides, key) && value == null)),
  );
  if (Object.keys(settings).length === 1 && settings.version === STUDY_VERSION) return { version: STUDY_VERSION };

  const parsed = (schema ??= studySchema()).safeParse(settings, { reportInput: true });
  const faults = parsed.success
    ? [...conflictsIn(parsed.data)]
    : parsed.error.issues.flatMap((issue) => faultsOf(issue, []));
  if (parsed.success && faults.length === 0) {
    delete parsed.data.$schema;
    return parsed.data;
  }
  const [first, ...others] = faults.slice(0, MOST_PROBLEMS).map(({ path, message }): Problem => ({
    severity: 'error',
    code: 'invalid-study',
    message: `${nameOf(path)} ${message}`,
    ...(Object.hasOwn(overrides, path[0]) ? {} : written?.placeOf(path)),
  }));
  throw new InputError([first, ...others]);
}

function readStudy(file: SourceFile): StudyText {
  checkFileSize(file);
  const { content } = file;
  const text =
    typeof content === 'string' ? content.replace(/^\ufeff/, '') : new TextDecoder(utf16Kind(content)).decode(content);
  const position = positionsIn(text);
  const placeAt = (offset: number, length: number): Place => {
    const [start, end] = [position(offset), position(offset + length)];
    return { file: file.name, ...start, endColumn: end.line === start.line ? end.column : start.column + 1 };
  };

  const errors: ParseError[] = [];
  let root: Node | undefined;
  let settings: Record<string, unknown>;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    settings = root && getNodeValue(root);
  } catch {
    throw inputError('invalid-study', 'The brackets are nested too deeply for a study.', { file: file.name });
  }
  if (errors.length > 0) {
    const [{ error, offset, length }] = errors;
    const cause = printParseErrorCode(error)
      .replace(/(?<=[a-z])[A-Z]/g, ' $&')
      .toLowerCase();
    const hint = cause.includes('escape') ? ' Write paths with / or \\\\.' : '';
    throw inputError('invalid-study', `This is not valid JSON: ${cause}.${hint}`, placeAt(offset, length));
  }
  if (root?.type !== 'object') {
    throw inputError(
      'invalid-study',
      `A study is a JSON object, at least { "version": ${STUDY_VERSION} }.`,
      placeAt(0, 0),
    );
  }
  const repeated = repeatedKey(root);
  if (repeated) {
    throw inputError(
      'invalid-study',
      `${nameOf([repeated.value])} is given twice. Keep one.`,
      placeAt(repeated.offset, repeated.length),
    );
  }

  const placeOf = (path: KeyPath): Place => {
    const node = findNodeAtLocation(root, path);
    if (!node) return placeOf(path.slice(0, -1));
    const shown = node.parent?.type === 'property' ? (node.parent.children?.[0] ?? node) : node;
    return placeAt(shown.offset, shown.length);
  };
  if (typeof settings.version === 'number' && settings.version > STUDY_VERSION) {
    const message = `This study has version ${settings.version}, so it is from a newer ISE Lens; this one reads version ${STUDY_VERSION}. Update ISE Lens.`;
    throw inputError('newer-study', message, placeOf(['version']));
  }
  return { settings, placeOf };
}

/** JSON lets the later of two equal keys win without a word. */
function repeatedKey(root: Node): Node | undefined {
  const nodes = [root];
  for (const node of nodes) {
    const seen = new Set<string>();
    for (const child of node.children ?? []) {
      nodes.push(child);
      const key = node.type === 'object' ? child.children?.[0] : undefined;
      if (key && seen.has(key.value)) return key;
      seen.add(key?.value);
    }
  }
  return undefined;
}

function faultsOf(issue: z.core.$ZodIssue, parent: KeyPath): Fault[] {
  const path = [...parent, ...(issue.path as KeyPath)];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `is not a known key. The keys here are ${issue.message}.`,
    }));
  }
  let value = issue.input;
  if (issue.code === 'invalid_union') {
    const meant = issue.errors.find((issues) => issues.every(liesInside));
    if (meant) return meant.flatMap((inner) => faultsOf(inner, path));
    if (issue.discriminator) value = (value as Record<string, unknown>)[issue.discriminator];
  }
  if (value === undefined) return [{ path, message: `is missing. It must be ${issue.message}.` }];
  const shown = terminalSafe(typeof value === 'number' ? String(value) : JSON.stringify(value));
  return [{ path, message: `must be ${issue.message}${shown.length > 40 ? '' : `, not ${shown}`}.` }];
}

/** The value has the form of this option of a union, and the fault is in one of its parts. */
function liesInside(issue: z.core.$ZodIssue): boolean {
  if (issue.path.length > 0 || issue.code === 'unrecognized_keys') return true;
  return issue.code === 'invalid_union' && issue.errors.some((issues) => issues.every(liesInside));
}

/** `"predictors[0].theta"` */
function nameOf(path: KeyPath): string {
  const steps = path.map((step, depth) => (typeof step === 'number' ? `[${step}]` : depth > 0 ? `.${step}` : step));
  return `"${terminalSafe(steps.join('').slice(0, 200))}"`;
}
