import { withRangesShortened } from '../model/process';
import { scoreOf } from '../selection/assess';
import { isNumericalError } from '../numerics/numerical-error';
import { range } from '../numerics/vectors';
import { inFileOrder } from '../dataset/design';
import { keyedSites } from '../numerics/sites';
import type { Ranked } from '../selection/ranking';
import { FEW_SITES } from '../selection/score';
import type { RunTask } from './tasks';
import type { Residuals, Sensitivity } from '../insight/views';
import { standardisedResiduals } from '../verdict/odd-rows';
import type { Analysis } from './analysis';

export function residualsOf(analysis: Analysis, { row, score }: Ranked): Residuals {
  const design = analysis.selection.judged ?? analysis.design;
  return {
    predictorId: row.id,
    residual: inFileOrder(design, score.residuals),
    standardised: inFileOrder(design, standardisedResiduals(score)),
    gamma: inFileOrder(design, score.gamma),
  };
}

/** From an eighth of the assumed θ to eight times it, on a few sites, rescaled to meet the ranking at the assumed θ. */
export async function sensitivityOf(
  { design, domain, selection }: Analysis,
  { row, candidate: { recipe } }: Ranked,
  run: RunTask,
): Promise<Sensitivity> {
  const { judging, assumed } = selection;
  const sites = keyedSites(recipe.family === 'matrices' ? domain.sites : domain.sample(FEW_SITES));
  const reach = design.size > 1000 ? 2 : 6;
  const attempts = range(2 * reach + 1).map(async (k) => {
    const factor = 8 ** (k / reach - 1);
    const shortened = judging.assumed.map((part) => ({ ...part, process: withRangesShortened(part.process, factor) }));
    try {
      const { values } = await scoreOf(
        recipe,
        { judging: { ...judging, assumed: shortened }, sites, probes: sites },
        run,
      );
      return [{ factor, values }];
    } catch (error) {
      if (isNumericalError(error)) return [];
      throw error;
    }
  });
  const points = (await Promise.all(attempts)).flat();
  const centre = points.find(({ factor }) => factor === 1)?.values;
  const curve = (name: 'blp' | 'blup' | 'stable'): number[] =>
    points.map(({ values }) => values[name] * (centre?.[name] ? row[name] / centre[name] : 1));
  const theta = points.map(({ factor }) => factor * assumed.theta);
  return {
    predictorId: row.id,
    theta,
    blp: curve('blp'),
    blup: curve('blup'),
    stable: curve('stable'),
    loo: row.loo,
    assumedTheta: assumed.theta,
  };
}
