import { processKeys } from '../study/translate';
import type { Selection } from './select';
import type { AssumedSummary } from './summaries';

const MOST_ROUNDS = 8;

/** The paper's fixed-point iteration: the best kriging predictor's process becomes the next assumed model. */
export async function iterateAssumed(
  first: Selection,
  judgeUnder: (assumed: AssumedSummary) => Promise<Selection>,
): Promise<Selection> {
  const visited: string[] = [];
  for (let selection = first; ;) {
    const best = selection.ranked.find(({ row }) => row.predictor.family === 'kriging')?.row;
    if (best?.predictor.family !== 'kriging' || best.id === visited.at(-1)) return selection;
    if (visited.includes(best.id) || visited.length === MOST_ROUNDS)
      return {
        ...selection,
        unsettled: { cause: visited.includes(best.id) ? 'cycle' : 'limit', rounds: visited.length },
      };
    visited.push(best.id);
    selection = await judgeUnder(processKeys({ ...best.predictor, trend: selection.assumed.trend }));
  }
}
