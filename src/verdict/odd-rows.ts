import { toUserScale } from '../dataset/dataset';
import { shiftedBy, SLIPS, straysIn } from '../domain/strays';
import { formatNumber } from '../messages/format-number';
import { quoted } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import { dot, leastBy, range } from '../numerics/vectors';
import type { Score } from '../selection/score';
import type { Concern } from './doubts';
import type { Findings } from './findings';

/** Standard deviations beyond which a response is pointed out, and beyond which a moved point is suspected. */
const [ODD, MISTYPED] = [4.5, 6];
const LEAST_ROWS = 12;
/** One bad row also spoils its neighbours' residuals. */
const MOST_LISTED = 3;

/** eᵢ / (σ√uᵢ), with σ² the mean of e²/u over the other rows, since a bad row inflates the spread of them all. */
export function standardisedResiduals({ residuals, variances }: Score): Float64Array {
  const scaled = residuals.map((residual, i) => residual / Math.sqrt(variances[i]) || 0);
  const total = dot(scaled, scaled);
  return scaled.map(
    (value) => value / Math.sqrt(Math.max(total - value ** 2, 1e-8 * total) / (scaled.length - 1)) || 0,
  );
}

/** As the hover of a row spells it. */
export function deviations(standardised: number): string {
  return `${formatNumber(Math.abs(standardised), 2)} standard deviations`;
}

/** Cells whose decimal point seems to have slipped. */
export function typos(findings: Findings): Concern[] {
  const { dataset, domain, strays } = findings;
  const inInputs = strays.map(({ row, input, meant, sum }): Concern => {
    const { line } = dataset.places[row];
    const cell = `${quoted(dataset.inputs[input].name)} is ${dataset.x[row][input]}`;
    const oddity =
      sum === undefined ? 'far from every other row' : `which makes the shares add up to ${formatNumber(sum)}`;
    const effect =
      domain.guessed && sum === undefined ? ' The row is used, but the region does not stretch to it.' : '';
    return {
      code: 'possible-typo',
      cause: `On line ${line}, ${cell}, ${oddity}.`,
      cure: `Check whether ${meant} was meant.`,
      message: `${cell} here, ${oddity}. Check whether ${meant} was meant.${effect}`,
      place: { file: dataset.file, line },
    };
  });
  return [...inInputs, ...mistypedResponse(findings)];
}

function mistypedResponse({ dataset, design, strays, ranked: [{ score }] }: Findings): Concern[] {
  const { y } = design.sample;
  if (y.length < LEAST_ROWS) return [];
  const surprise = standardisedResiduals(score).map(Math.abs);
  const values = Float64Array.from(design.order, (row) => dataset.y[row]);
  const apart = straysIn(values).map(({ row }) => row);
  const worst = leastBy(range(y.length), (i) => -surprise[i]);
  return [...new Set([...apart, worst])].flatMap((i) => {
    const row = design.order[i];
    if (surprise[i] < (apart.includes(i) ? ODD : MISTYPED) || strays.some((stray) => stray.row === row)) return [];
    const expected = toUserScale(dataset.response, y[i] - score.residuals[i]);
    const miss = (value: number): number => Math.abs(value / expected - 1);
    const meant = leastBy(
      SLIPS.map((places) => shiftedBy(values[i], places)),
      miss,
    );
    // A response that is known to within a quarter and is off by a power of ten. Near 0, any miss is a large factor.
    const typical = Math.abs(score.residuals[i]) / surprise[i];
    const isSlip = miss(meant) < 0.25 && (dataset.response.transform !== undefined || Math.abs(expected) > typical / 2);
    if (!(isSlip && (apart.length === 0 || apart.includes(i))) && !(apart.includes(i) && i === worst)) return [];
    const cell = `${quoted(dataset.response.name)} is ${values[i]}`;
    const cure = isSlip ? `Check whether ${meant} was meant.` : 'Check the cell.';
    return {
      code: 'possible-typo',
      cause: `On line ${dataset.places[row].line}, ${cell}, where the other rows predict ${formatNumber(expected)}.`,
      cure,
      message: `${cell} here, ${deviations(surprise[i])} from the ${formatNumber(expected)} that the other rows predict. ${cure}`,
      place: { file: dataset.file, ...dataset.places[row] },
    };
  });
}

export function outliers({ dataset, design, ranked: [{ score }] }: Findings): Problem[] {
  const surprise = standardisedResiduals(score).map(Math.abs);
  const worst = range(surprise.length < LEAST_ROWS ? 0 : surprise.length)
    .filter((i) => surprise[i] > ODD)
    .sort((a, b) => surprise[b] - surprise[a])
    .slice(0, MOST_LISTED);
  return worst.map((i) => ({
    severity: 'info',
    code: 'outlier',
    message: `This response is ${deviations(surprise[i])} from what the other rows predict. Check the run. If it is right, the response changes sharply here, and more runs nearby will help.`,
    file: dataset.file,
    ...dataset.places[design.order[i]],
  }));
}
