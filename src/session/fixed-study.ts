import type { Ranked } from '../selection/ranking';
import { processKeys } from '../study/translate';
import type { Study } from '../study/types';
import type { Analysis } from './analysis';

/**
 * A study that gives the predictor's LOO, BLP, BLUP and stable values again, with nothing fitted.
 * It states every guess, since less is guessed for a study that lists its predictors.
 */
export function fixedStudy({ study, dataset, selection, snapshot }: Analysis, { row }: Ranked): Study {
  const { trend, mixture } = selection.assumed;
  const { groups, domain } = snapshot.result;
  const guesses: Partial<Study> = Object.assign({}, ...dataset.guesses.map(({ choices }) => choices[0].settings));
  return {
    ...study,
    ...guesses,
    inputs: dataset.inputs.map(({ name }) => name),
    response: dataset.response.name,
    scaling: study.scaling ?? 'range',
    domain: domain.guessed && domain.kind !== 'box' ? { ...study.domain, region: 'rows' } : study.domain,
    groups: groups ? (groups.column ?? 'auto') : study.groups,
    responses: undefined,
    byResponse: undefined,
    search: undefined,
    predictors: [row.predictor],
    assumed: mixture ? { trend, mixture } : processKeys(selection.assumed),
    rankBy: selection.rankBy,
    shrinkage: selection.judging.shrinkage,
  };
}
