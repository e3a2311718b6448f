import { countOf } from '../../src/messages/format-number';
import type { Problem } from '../../src/messages/problem';
import { type Child, h, Region } from '../dom';
import { explainProblem } from '../logic/explanations';
import { groupBy } from '../logic/ranking-groups';
import { icon } from './icons';
import { explained } from './tooltip';

const LISTED_OF_A_KIND = 20;

type Reveal = (line: number, file?: string) => void;

/** The first warning is in plain view; the others and the notes are one click away. */
export class ProblemList {
  readonly element = h('section', { id: 'problems', 'aria-label': 'Warnings' });
  private readonly region = new Region(this.element);

  constructor(
    private readonly reveal: Reveal,
    private readonly setOpen: (open: boolean) => void,
  ) {}

  show(problems: Problem[], dataFile: string, open: boolean): void {
    this.region.show([JSON.stringify(problems), open], () => {
      const warnings = problems.filter((problem) => problem.severity !== 'info');
      const shown = warnings.slice(0, 1);
      const rest = [...warnings.slice(1), ...problems.filter((problem) => problem.severity === 'info')];
      const [more, notes] = [warnings.length - shown.length, problems.length - warnings.length];
      const summary = [more > 0 && countOf(more, 'more warning'), notes > 0 && countOf(notes, 'note')];
      const details = h(
        'details',
        { open, ontoggle: () => details.open !== open && this.setOpen(details.open) },
        h('summary', { id: 'more-problems' }, summary.filter(Boolean).join(', ')),
        problemList(rest, dataFile, this.reveal),
      );
      return [shown.length > 0 && problemList(shown, dataFile, this.reveal), rest.length > 0 && details];
    });
  }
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
