import type { Study } from './types';

// Pages import this file too.

/** A study as a file holds it. A list of plain values reads better on one line; no JSON string holds a raw line break. */
export function studyText(study: Study): string {
  return JSON.stringify(study, null, 2).replace(
    /\[\n((?: +["\d-].*\n)+) *\]/g,
    (_, items: string) => `[${items.trim().replace(/\n +/g, ' ')}]`,
  );
}
