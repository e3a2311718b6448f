import { countOf } from '../messages/format-number';
import type { Problem } from '../messages/problem';

/** Up to so many rows with one cause get a message each. */
const FEW = 3;

/** A problem with one row, and how to say it of `rows` ("12 rows"). Those with the same `cause` are said together. */
export interface RowProblem {
  problem: Problem;
  cause: string;
  ofMany(rows: string): string;
}

/** Many rows with one cause become one message, at the first of them, which keeps the places of the rest. */
export function gather(found: RowProblem[]): Problem[] {
  const causes = new Map<string, RowProblem[]>();
  for (const each of found) {
    const alike = causes.get(each.cause) ?? [];
    causes.set(each.cause, alike);
    alike.push(each);
  }
  return [...causes.values()].flatMap((alike) => {
    const problems = alike.map(({ problem }) => problem);
    if (alike.length <= FEW) return problems;
    const [first, ...others] = problems;
    const more = others.map(({ line, column, endColumn }) => ({ line, column, endColumn }));
    return [{ ...first, message: alike[0].ofMany(countOf(alike.length, 'row')), more }];
  });
}

/** The first of `problems`, which have one cause, and how many others there are. */
export function gatherAlike(problems: Iterable<Problem>): Problem[] {
  return gather(
    Array.from(problems, (problem) => ({
      problem,
      cause: problem.code,
      ofMany: (rows) => `${problem.message} This is the first of ${rows} like it.`,
    })),
  );
}
