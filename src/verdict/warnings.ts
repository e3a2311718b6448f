import type { Dataset } from '../dataset/dataset';
import { countOf, formatNumber } from '../messages/format-number';
import type { Problem } from '../messages/problem';
import type { Layout } from '../domain/layout';
import { dot, range, sum } from '../numerics/vectors';
import type { Design } from '../dataset/design';
import type { Selection } from '../selection/select';
import type { Score } from '../selection/score';
import { rowShares } from '../selection/uncertainty';

export interface Findings extends Selection {
  dataset: Dataset;
  design: Design;
  layout: Layout;
}

/** Reasons to doubt the answer, each with a next step. */
export function warningsOf(findings: Findings): Problem[] {
  const checks = [
    noBetterThanMean,
    farDomain,
    fewRows,
    thetaAtEdge,
    doubtfulModel,
    illConditioned,
    fewRowsDominate,
    failedPredictors,
    outliers,
    unsettledIteration,
  ];
  return checks.flatMap((check) => check(findings));
}

function warnIf(condition: boolean, code: string, message: string): Problem[] {
  return condition ? [{ severity: 'warning', code, message }] : [];
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

function noBetterThanMean({ ranked }: Findings): Problem[] {
  const [{ row: winner }] = ranked;
  const mean = ranked.find(({ row }) => row.predictor.family === 'mean')?.row;
  const isUseless = mean ? winner.estimate > (mean.tied ? 0.7 : 0.9) * mean.estimate : winner.q2 < 0.1;
  const message =
    'No predictor is clearly better than the mean of the responses. Check that the right columns are the inputs and the response; if so, the response is noisy or varies faster than the rows resolve, and more rows are needed.';
  return warnIf(isUseless, 'no-better-than-mean', message);
}

function farDomain({ layout }: Findings): Problem[] {
  const message = `${percent(layout.farShare)} of the domain lies far from every row, where the estimate rests on the assumed model alone. Narrow the domain to where you will use the model, or add runs there.`;
  return warnIf(layout.farShare > 0.15, 'far-from-rows', message);
}

function fewRows({ design }: Findings): Problem[] {
  const { count, dimension } = design.sample.rows;
  const message = `${countOf(count, 'row')} say little about ${countOf(dimension, 'input')}, so the error may be well outside its interval. Add runs; ten for each input is a common rule.`;
  return warnIf(count < Math.max(10, 3 * dimension), 'few-rows', message);
}

function thetaAtEdge({ ranked: [{ candidate }] }: Findings): Problem[] {
  const message = `The best θ is the ${candidate.edge} of its grid, so a better one may lie beyond it. Extend the grid, or leave "theta" out to have it chosen from the data.`;
  return warnIf(candidate.edge !== undefined, 'theta-at-edge', message);
}

/** The paper's sign of a poor assumed model. On clustered rows, or far from the rows, BLP is right to exceed LOO. */
function doubtfulModel({ layout, ranked: [{ row }] }: Findings): Problem[] {
  const message = `BLP is ${formatNumber(row.blp / row.loo, 2)} times plain leave-one-out although the rows are evenly spread, which suggests that the assumed model does not suit the data. Look at the sensitivity to its θ, or try another kernel in "assumed".`;
  return warnIf(
    layout.spacing === 'even' && layout.farShare < 0.05 && row.blp > 1.25 * row.loo,
    'doubtful-assumed-model',
    message,
  );
}

function illConditioned({ ranked, assumed }: Findings): Problem[] {
  const [{ row }] = ranked;
  const others = ranked.slice(1).filter((other) => other.row.jitter).length;
  const note = (message: string): Problem => ({ severity: 'info', code: 'ill-conditioned', message });
  const message = `The winner's matrix is nearly singular, so ${formatNumber(row.jitter ?? 0)} was added to its diagonal and rounding limits its accuracy. If that is not accurate enough, try a larger θ or a rougher kernel.`;
  return [
    ...warnIf(row.jitter !== undefined, 'ill-conditioned', message),
    ...(others > 0 && !row.jitter
      ? [
          note(
            `Jitter was needed to compute ${countOf(others, 'predictor')} other than the winner. A larger θ or a nugget avoids that.`,
          ),
        ]
      : []),
    ...(assumed.jitter
      ? [
          note(
            `The assumed model's matrix is nearly singular, so ${formatNumber(assumed.jitter)} was added to its diagonal. A larger θ or a nugget in "assumed" avoids that.`,
          ),
        ]
      : []),
  ];
}

function fewRowsDominate({ dataset, design, ranked: [{ score }] }: Findings): Problem[] {
  const shares = rowShares(score);
  const heaviest = range(shares.length)
    .sort((a, b) => shares[b] - shares[a])
    .slice(0, 3);
  const carried = sum(heaviest.map((i) => shares[i]));
  const lines = heaviest.map((i) => dataset.places[design.order[i]].line).sort((a, b) => a - b);
  const message = `Three rows (lines ${lines.join(', ')}) carry ${percent(carried)} of the estimate, so it is less certain. Check them, or add runs near them.`;
  return warnIf(carried > Math.max(0.6, 25 / shares.length), 'few-rows-dominate', message);
}

function failedPredictors({ failures }: Findings): Problem[] {
  return [...new Set(failures.map(({ reason }) => reason))].map((reason) => {
    const [first, ...rest] = failures.filter((failure) => failure.reason === reason);
    const subject =
      rest.length > 0
        ? `${first.candidate.label} (like ${countOf(rest.length, 'other predictor')})`
        : first.candidate.label;
    return {
      severity: 'warning',
      code: 'predictor-failed',
      message: `${subject} was left out because ${reason}. Add rows, or choose a simpler predictor.`,
    };
  });
}

function unsettledIteration({ unsettled }: Findings): Problem[] {
  const message = `Iterating the assumed model ${unsettled?.cause === 'cycle' ? 'went round in a cycle' : 'did not settle'}, so it was stopped after ${unsettled?.rounds} rounds. The predictors that it visited are about equally good; remove "iterate" for a plain ranking.`;
  return warnIf(unsettled !== undefined, 'iteration-unsettled', message);
}

/** eᵢ / (σ√uᵢ), with σ² the mean of e²/u. */
export function standardisedResiduals({ residuals, variances }: Score): Float64Array {
  const scaled = residuals.map((residual, i) => residual / Math.sqrt(variances[i]));
  const sigma = Math.sqrt(dot(scaled, scaled) / scaled.length);
  return scaled.map((value) => value / sigma || 0);
}

/** At most the three worst, since one bad row also spoils its neighbours' residuals. */
function outliers({ dataset, design, ranked: [{ score }] }: Findings): Problem[] {
  const standardised = standardisedResiduals(score);
  const n = standardised.length;
  if (n < 12) return [];
  // Against the spread of the other rows, since a bad row inflates the spread of them all.
  const surprise = standardised.map((z) => Math.abs(z) * Math.sqrt((n - 1) / Math.max(n - z * z, 1e-6)));
  const worst = range(n)
    .filter((i) => surprise[i] > 4.5)
    .sort((a, b) => surprise[b] - surprise[a])
    .slice(0, 3);
  return worst.map((i) => ({
    severity: 'info',
    code: 'outlier',
    message: `This response is ${formatNumber(surprise[i], 2)} standard deviations from what the other rows predict. Check the run; if it is right, the response changes sharply here and more runs nearby will help.`,
    file: dataset.file,
    ...dataset.places[design.order[i]],
  }));
}
