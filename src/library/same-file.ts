import { statSync } from 'node:fs';
import path from 'node:path';

/** Windows and macOS take names that differ in letter case, or in how an accent is composed, for one name. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** Some network drives number every file 0. */
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** The file system decides where it can, since it knows its links and its rules for names. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [identityOf(a), identityOf(b)];
  if (first !== undefined || second !== undefined) return first === second;
  return foldName(path.resolve(a)) === foldName(path.resolve(b));
}
