import type { Design } from '../dataset/design';
import { countOf } from '../messages/format-number';
import type { Problem } from '../messages/problem';
import type { Selection } from '../selection/select';
import type { Approximation } from './result';

export function approximationOf({ judged }: Selection, { order }: Design): Approximation | undefined {
  if (!judged) return undefined;
  const rows = judged.order.length;
  return { figures: [...(rows < order.length ? ['loo' as const] : []), 'blp', 'blup', 'stable'], rows };
}

export function approximationNotes(selection: Selection, design: Design): Problem[] {
  const { figures, rows } = approximationOf(selection, design) ?? {};
  if (!figures || !rows) return [];
  const loo = figures.includes('loo')
    ? `LOO is from ${countOf(rows, 'well-spread row')}, and only those are charted and checked for outliers.`
    : 'LOO is exact.';
  const gap = selection.judging.sparse?.leaving.gap
    ? ' The rows lie closer to each other than to most of the domain, so for the estimate each was left out with those beside it.'
    : '';
  const message = `With ${countOf(design.order.length, 'row')}, the estimate and the BLP, BLUP and stable values are approximate: each residual is related only to those near it. ${loo}${gap}`;
  return [{ severity: 'info', code: 'approximate', message }];
}
