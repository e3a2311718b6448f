import { Parser } from 'saxen';
import { LIMITS } from '../../messages/limits';
import { utf16Kind } from '../decode';
import { Damaged, type Archive } from './archive';

/** Unpacked, the workbook passes a limit. */
export class TooLarge extends Error {}

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace's prefix. Text and attributes come as written: see `unescaped`. */
export interface XmlHandlers {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** Markup makes a sheet several times as large as the same table in a CSV file. */
export const MOST_SHEET_BYTES = 10 * LIMITS.fileBytes;
/** A cell holds at most 32,767 characters. */
const LONGEST_RUN = 1_000_000;
const DEEPEST = 100;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Parses a part a little further at each step, so that a caller pays only for what it reads. */
export function* parseInSteps(
  archive: Archive,
  part: string,
  handlers: XmlHandlers,
  mostBytes = LIMITS.fileBytes,
): Generator<void> {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [sinceTag, depth] = [0, 0];
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      sinceTag = 0;
      if (++depth > DEEPEST) throw new Damaged();
      handlers.open(local(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      handlers.close?.(local(name));
    })
    .on('text', (text) => handlers.text?.(text))
    .on('cdata', (text) => handlers.text?.(text.replaceAll('&', '&amp;')))
    .on('error', () => {
      throw new Damaged();
    });

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [size, rest] = [0, ''];
  for (const chunk of archive.chunks(part)) {
    decoder ??= new TextDecoder(utf16Kind(chunk));
    const text = rest + decoder.decode(chunk, { stream: true });
    // Cut between tags: saxen would end a tag at a > within an attribute whose closing quote has not come yet.
    const cut = Math.max(text.lastIndexOf('<'), 0);
    parser.write(text.slice(0, cut));
    rest = text.slice(cut);
    size += chunk.length;
    sinceTag += chunk.length;
    if (size > mostBytes || sinceTag > LONGEST_RUN) throw new TooLarge();
    yield;
  }
  parser.write(rest).end();
}

export function parseWhole(archive: Archive, part: string, handlers: XmlHandlers): void {
  const steps = parseInSteps(archive, part, handlers);
  while (!steps.next().done);
}

/** Undoes XML's entities, and the _x000D_ by which a workbook spells what XML cannot hold. */
export function unescaped(text = ''): string {
  if (!/&|_x/.test(text)) return text;
  return text
    .replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)) : (ENTITIES[name ?? ''] ?? whole),
    )
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
