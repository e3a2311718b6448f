import { Archive, Damaged } from './archive';
import { builtInFormat, customFormat, type Shown } from './number-formats';
import { parseInSteps, parseWhole, unescaped } from './xml';

export interface Sheet {
  name: string;
  /** Absent for a sheet without cells, such as a chart. */
  part?: string;
  isHidden: boolean;
}

/** What the sheets of a workbook share. */
export interface Book {
  archive: Archive;
  /** In the order of their tabs. */
  sheets: Sheet[];
  startsIn1904: boolean;
  /** The program that wrote the file left its formulas for Excel to calculate. */
  awaitsCalculation: boolean;
  /** By the index of a cell's style. */
  formats: Shown[];
  sharedString(index: number): string;
}

interface Link {
  id?: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  part: string;
}

export function openBook(bytes: Uint8Array): Book {
  const archive = new Archive(bytes);
  const main = linksOf(archive, '').find(({ kind }) => kind === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (!/\.xml$/i.test(main)) throw new Damaged();
  const links = linksOf(archive, main);
  const partOf = (kind: string): string | undefined =>
    [links.find((link) => link.kind === kind)?.part, `xl/${kind}.xml`].find((part) => part && archive.has(part));

  const book: Book = {
    archive,
    sheets: [],
    startsIn1904: false,
    awaitsCalculation: false,
    formats: formatsIn(archive, partOf('styles')),
    sharedString: sharedStringsIn(archive, partOf('sharedStrings')),
  };
  const isTrue = (value?: string): boolean => value === '1' || value === 'true';
  parseWhole(archive, main, {
    open(name, attributes) {
      if (name === 'workbookPr') book.startsIn1904 ||= isTrue(attributes().date1904);
      if (name === 'calcPr') book.awaitsCalculation = isTrue(attributes().fullCalcOnLoad);
      if (name !== 'sheet') return;
      const { name: title, state = 'visible', ...others } = attributes();
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      const part = links.find((link) => link.id === id && link.kind === 'worksheet')?.part;
      book.sheets.push({ name: unescaped(title), part, isHidden: state !== 'visible' });
    },
  });
  if (book.sheets.length === 0) throw new Damaged();
  return book;
}

/** The parts that a part refers to; for '', those of the package itself. */
function linksOf(archive: Archive, source: string): Link[] {
  const folder = source.slice(0, source.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  parseWhole(archive, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id, Type: type = '', Target: target = '' } = attributes();
      const path = target.startsWith('/') ? target : folder + target;
      const part = unescaped(path).replace(/[^/]+\/\.\.\/|(?<![^/])\.\//g, '');
      links.push({ id, kind: type.slice(type.lastIndexOf('/') + 1), part });
    },
  });
  return links;
}

function formatsIn(archive: Archive, part?: string): Shown[] {
  const custom = new Map<number, Shown>();
  const ids: number[] = [];
  let section = '';
  if (part === undefined) return [];
  parseWhole(archive, part, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (name === 'xf' && section === 'cellXfs') ids.push(Number(attributes().numFmtId ?? 0));
      if (name === 'numFmt' && section === 'numFmts')
        custom.set(Number(attributes().numFmtId), customFormat(unescaped(attributes().formatCode)));
    },
    close: (name) => void (section = name === section ? '' : section),
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

/** Reads the strings only as far as they are asked for. */
function sharedStringsIn(archive: Archive, part = ''): (index: number) => string {
  const strings: string[] = [];
  let current = '';
  let [inText, inPhonetics] = [false, false];
  const steps = parseInSteps(archive, part, {
    open(name) {
      inText = name === 't';
      inPhonetics ||= name === 'rPh';
    },
    text: (text) => void (current += inText && !inPhonetics ? text : ''),
    close(name) {
      inText = false;
      inPhonetics &&= name !== 'rPh';
      if (name !== 'si') return;
      strings.push(unescaped(current));
      current = '';
    },
  });
  return (index) => {
    while (index >= strings.length && !steps.next().done);
    if (!(index in strings)) throw new Damaged();
    return strings[index];
  };
}
