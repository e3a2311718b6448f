import { countOf, formatNumber } from '../messages/format-number';
import { quotedList } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import { range, sum } from '../numerics/vectors';
import { rowShares } from '../selection/uncertainty';
import { typicalError } from './error-figure';
import { percent, type Findings } from './findings';
import { outliers } from './odd-rows';
import { LEAST_USEFUL_Q2, type Circumstances } from './sentences';

type Check = (findings: Findings, circumstances: Circumstances) => Problem[];

/** What a typo or a blind design would set off by itself, and what is not worth saying of a negligible error. */
const OF_THE_RESIDUALS: Check[] = [noBetterThanMean, leftOutColumn, doubtfulModel, fewRowsDominate, outliers];
const OF_THE_SEARCH: Check[] = [thetaAtEdge, illConditioned, failedPredictors, unsettledIteration];

/** What else the user should know, each with a next step. */
export function warningsOf(findings: Findings, circumstances: Circumstances, areResidualsMute: boolean): Problem[] {
  return [...(areResidualsMute ? [] : OF_THE_RESIDUALS), ...OF_THE_SEARCH].flatMap((check) =>
    check(findings, circumstances),
  );
}

function warnIf(condition: boolean, code: string, message: string): Problem[] {
  return condition ? [{ severity: 'warning', code, message }] : [];
}

export function isUseless({ ranked }: Findings): boolean {
  const [{ row: winner }] = ranked;
  const mean = ranked.find(({ row }) => row.predictor.family === 'mean')?.row;
  return mean ? winner.estimate > (mean.tied ? 0.7 : 0.9) * mean.estimate : winner.q2 < LEAST_USEFUL_Q2;
}

function noBetterThanMean(_: Findings, circumstances: Circumstances): Problem[] {
  const { leftOut } = circumstances;
  const missing =
    leftOut.possible.length > 0 ? ` Perhaps ${quotedList(leftOut.possible, 'or', 3)} should be an input.` : '';
  const message = `No predictor is clearly better than the mean of the responses. Check that the right columns are the inputs and the response.${missing} Otherwise the response is noisy or changes too fast for these rows, and more are needed.`;
  return warnIf(circumstances.isUseless, 'no-better-than-mean', message);
}

function leftOutColumn(_: Findings, { leftOut: { explaining } }: Circumstances): Problem[] {
  const message = `The errors follow ${quotedList(explaining, 'and', 3)}, which the predictor does not use. If that is known wherever you want to predict, add it to the inputs.`;
  return explaining.length > 0 ? [{ severity: 'info', code: 'left-out-column', message }] : [];
}

function thetaAtEdge({ ranked: [{ candidate }] }: Findings): Problem[] {
  const message = `The best θ (how fast the model lets the response vary) is the ${candidate.edge} of those tried, so a better one may lie beyond it. Extend the grid, or leave "theta" out to have it chosen from the data.`;
  return warnIf(candidate.edge !== undefined, 'theta-at-edge', message);
}

/** The paper's sign of a poor assumed model. On clustered rows, or far from the rows, BLP is right to exceed LOO. */
function doubtfulModel({ dataset: { response }, layout, groups, isSearched, ranked: [{ row }] }: Findings): Problem[] {
  const isEven = layout.spacing === 'even' && layout.farShare < 0.05 && !groups;
  if (!isEven || !(row.blp > 1.25 * row.loo)) return [];
  const message = `The weighted estimate (BLP, ${typicalError(row.blp, response)}) is above plain leave-one-out (${typicalError(row.loo, response)}), though on evenly spread rows it should be below. So what the weights assume about the response may not suit it. See how far the estimate moves with that assumption, or try another kernel in "assumed".`;
  return [{ severity: isSearched ? 'info' : 'warning', code: 'doubtful-assumed-model', message }];
}

/** The search's own choices are judged with their jitter, and the user chose no θ to change. */
function illConditioned({ ranked, assumed, isSearched }: Findings): Problem[] {
  if (isSearched) return [];
  const [{ row }] = ranked;
  const others = ranked.slice(1).filter((other) => other.row.jitter).length;
  const noteIf = (condition: boolean, message: string): Problem[] =>
    condition ? [{ severity: 'info', code: 'ill-conditioned', message }] : [];
  const limited = 'The winner is so smooth that the computer’s rounding limits its accuracy.';
  const steadied = (jitter = 0): string =>
    `had to be steadied by a trace of noise (${formatNumber(jitter)} of the variance)`;
  return [
    ...warnIf(
      row.jitter !== undefined,
      'ill-conditioned',
      `${limited} Its equations ${steadied(row.jitter)}. If it is not accurate enough, try a larger θ or a rougher kernel.`,
    ),
    ...noteIf(
      others > 0 && !row.jitter,
      `Rounding limits the accuracy of ${countOf(others, 'predictor')} other than the winner. A larger θ or a "nugget" avoids that.`,
    ),
    ...noteIf(
      Boolean(assumed.jitter),
      `The equations behind the error estimate ${steadied(assumed.jitter)}. A larger θ or a "nugget" in "assumed" avoids that.`,
    ),
  ];
}

function fewRowsDominate({ dataset, design, ranked: [{ score }] }: Findings): Problem[] {
  const shares = rowShares(score);
  const heaviest = range(shares.length)
    .sort((a, b) => shares[b] - shares[a])
    .slice(0, 3);
  const carried = sum(heaviest.map((i) => shares[i]));
  const lines = heaviest.map((i) => dataset.places[design.order[i]].line).sort((a, b) => a - b);
  const message = `Three rows (lines ${lines.join(', ')}) account for ${percent(carried)} of the estimated error, which is why its interval is wide. Check them, or add runs near them.`;
  return warnIf(carried > Math.max(0.6, 25 / shares.length), 'few-rows-dominate', message);
}

function failedPredictors({ failures }: Findings): Problem[] {
  return [...new Set(failures.map(({ reason }) => reason))].map((reason) => {
    const [first, ...rest] = failures.filter((failure) => failure.reason === reason);
    const like = rest.length > 0 ? ` (like ${countOf(rest.length, 'other predictor')})` : '';
    const message = `${first.candidate.label}${like} was left out because ${reason}. Add rows, or choose a simpler predictor.`;
    return { severity: 'warning', code: 'predictor-failed', message };
  });
}

function unsettledIteration({ unsettled }: Findings): Problem[] {
  const message = `Judging the predictors again under each new winner ${unsettled?.cause === 'cycle' ? 'went round in a cycle' : 'did not settle'}, so it was stopped after ${unsettled?.rounds} rounds. Those winners are about equally good. Remove "iterate" for a plain ranking.`;
  return warnIf(unsettled !== undefined, 'iteration-unsettled', message);
}
