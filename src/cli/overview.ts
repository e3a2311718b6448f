import type { JudgedOutput } from '../insight/explanation-views';
import { formatQ2, formatShare } from '../messages/format-number';
import { typicalError } from '../verdict/error-figure';
import { type Column, table, text } from './text-table';

function drivers({ importance }: JudgedOutput): string {
  const leading = importance?.inputs.slice(0, 3).filter(({ total }) => total >= 0.05) ?? [];
  return leading.map(({ name, total }) => `${name} ${formatShare(total)}`).join(', ');
}

const COLUMNS: Column<JudgedOutput>[] = [
  { heading: 'Response', cell: ({ name }) => name, isText: true },
  { heading: 'Rows', cell: ({ rows }) => String(rows) },
  { heading: 'Trust', cell: ({ trust }) => trust, isText: true },
  {
    heading: 'Error',
    cell: ({ trust, winner, response }) => (trust === 'blind' ? 'unknown' : typicalError(winner.estimate, response)),
  },
  { heading: 'Q²', cell: ({ trust, winner }) => (trust === 'blind' ? '' : formatQ2(winner.q2)) },
  { heading: 'Best', cell: ({ winner }) => winner.label, isText: true },
  { heading: 'Driven by', cell: drivers, isText: true },
];

export function formatOverview(rows: JudgedOutput[]): string {
  return text(['', ...table(COLUMNS, rows), '', '--response NAME shows one ranking, and --all shows them all.']);
}
