import type { Language } from '../languages';
import type { ExportedModel } from '../model';
import { MATLAB } from './matlab';
import { programOf, type Writer } from './program';
import { PYTHON } from './python';
import { R } from './r';
import { TYPESCRIPT } from './typescript';

const WRITERS: Record<Language, Writer> = { python: PYTHON, r: R, matlab: MATLAB, typescript: TYPESCRIPT };

/**
 * One self-contained source file in ASCII that defines `predict` on rows of inputs in the user's units. Given a list
 * of models, its `predict` takes the inputs of them all, and gives each response's predictions under its name.
 */
export function exportCode(models: ExportedModel | ExportedModel[], language: Language): string {
  const writer = WRITERS[language];
  return writer.write(programOf(models, writer));
}
