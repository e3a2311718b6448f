import { countOf } from '../../src/messages/format-number';
import type { Problem } from '../../src/messages/problem';
import { type Child, h } from '../dom';
import { explainProblem } from '../logic/explanations';
import { groupBy } from '../logic/ranking-groups';
import { icon } from './icons';
import { explained } from './tooltip';

const LISTED_OF_A_KIND = 20;

type Reveal = (line: number, file?: string) => void;

/** "2 warnings, 1 note". */
export function problemCount(problems: Problem[]): string {
  const notes = problems.filter(({ severity }) => severity === 'info').length;
  const warnings = problems.length - notes;
  return [warnings > 0 && countOf(warnings, 'warning'), notes > 0 && countOf(notes, 'note')].filter(Boolean).join(', ');
}

export function problemList(problems: Problem[], dataFile: string, reveal?: Reveal): HTMLElement {
  const kinds = [...groupBy(problems, (problem) => problem.code).values()];
  return h(
    'ul',
    { class: 'problems' },
    ...kinds.flatMap((kind) => [
      ...kind.slice(0, LISTED_OF_A_KIND).map((problem) => problemItem(problem, dataFile, reveal)),
      kind.length > LISTED_OF_A_KIND &&
        h('li', { class: 'muted' }, `… and ${kind.length - LISTED_OF_A_KIND} more of this kind.`),
    ]),
  );
}

function problemItem(problem: Problem, dataFile: string, reveal?: Reveal): HTMLElement {
  const { code, severity, message, line } = problem;
  return h(
    'li',
    {
      class: 'with-icon',
      tabindex: 0,
      'data-code': code,
      'data-key': `${code} ${line}`,
      ...explained(explainProblem(problem)),
    },
    icon(severity),
    h('span', {}, h('span', { class: 'unseen' }, `${severity}: `), ...place(problem, dataFile, reveal), message),
  );
}

function place({ code, file, line }: Problem, dataFile: string, reveal?: Reveal): Child[] {
  const other = file === undefined || baseName(file) === baseName(dataFile) ? undefined : baseName(file);
  if (line === undefined) return [other && `${other}: `];
  const text = other ? `${other}, line ${line}` : `Line ${line}`;
  if (!reveal) return [`${text}: `];
  const attributes = { class: 'link', 'data-line': line, 'data-key': `reveal ${code} ${line}` };
  return [h('button', { ...attributes, onclick: () => reveal(line, file) }, text), ': '];
}

export function baseName(file: string): string {
  return file.replace(/^.*[/\\]/, '');
}
