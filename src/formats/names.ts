import { splitUnit } from './cells/units';
import type { Grid } from './grid';

const LONGEST_NAME = 200;

export function hasHeader(grid: Grid): boolean {
  return grid.headings.some(({ name }) => name !== '');
}

/** A distinct name for each column, also distinct from those `taken`: `column3` for a blank one, `x_2` for a repeat. */
export function columnNames(grid: Grid, taken: string[] = []): string[] {
  const written = grid.headings.map(({ name }) =>
    name
      .slice(0, LONGEST_NAME)
      .replace(/\s+/g, ' ')
      .trim()
      .replace(/^'(.+)'$/, '$1'),
  );
  const reserved = new Set(written);
  const used = new Set(taken);
  const copies = new Map<string, number>();
  return written.map((own, position) => {
    const base = own || `column${taken.length + position + 1}`;
    let name = base;
    while (used.has(name) || (name !== own && reserved.has(name))) {
      copies.set(base, (copies.get(base) ?? 1) + 1);
      name = `${base}_${copies.get(base)}`;
    }
    used.add(name);
    return name;
  });
}

/** The index of a name: exactly as given, else the only one that differs in letter case, spacing or its unit. */
export function findName(names: string[], wanted: string): number {
  if (names.includes(wanted)) return names.indexOf(wanted);
  // The apostrophe is the one that keeps a spreadsheet from running a name in our own CSV.
  const tidy = (name: string): string => name.normalize('NFKC').replace(/^'|\s/g, '');
  const bare = (name: string): string => tidy(splitUnit(name.slice(0, LONGEST_NAME)).bare);
  for (const form of [tidy, bare, (name: string): string => bare(name).toLowerCase()]) {
    const target = form(wanted);
    const matches = names.flatMap((name, index) => (form(name) === target ? [index] : []));
    if (matches.length === 1) return matches[0];
  }
  return -1;
}
