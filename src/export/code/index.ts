import type { Language } from '../languages';
import type { ExportedModel } from '../model';
import { writeMatlab } from './matlab';
import { programOf, type Program } from './program';
import { writePython } from './python';
import { writeR } from './r';
import { writeTypeScript } from './typescript';

const WRITERS: Record<Language, (program: Program) => string> = {
  python: writePython,
  r: writeR,
  matlab: writeMatlab,
  typescript: writeTypeScript,
};

/** One self-contained source file that defines `predict` on rows of inputs in the user's units. */
export function exportCode(model: ExportedModel, language: Language): string {
  return WRITERS[language](programOf(model));
}
