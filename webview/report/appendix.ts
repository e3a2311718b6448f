import { countOf, formatNumber } from '../../src/messages/format-number';
import type { ReportData } from '../../src/export/report-data';
import { KERNEL_LABELS } from '../../src/numerics/kernel-names';
import type { Result } from '../../src/verdict/result';
import type { AssumedSummary } from '../../src/selection/summaries';
import { type Child, h } from '../dom';
import { ESTIMATOR_LABELS, ESTIMATOR_ORDER, EXPLANATIONS } from '../logic/explanations';
import { regionPhrase } from '../logic/reading';
import { baseName } from '../views/problems';

const DOI = '10.1137/23M1615917';

function definitions(entries: [string, Child][]): HTMLElement {
  return h('dl', {}, ...entries.flatMap(([name, meaning]) => [h('dt', {}, name), h('dd', {}, meaning)]));
}

/** Paper has no hover, so the table's terms are spelled out. */
export function glossary({ ranking }: Result): HTMLElement {
  const entries: [string, string | false][] = [
    ['Typical error', `${EXPLANATIONS.estimate} ${EXPLANATIONS.scale}`],
    ['Kriging, θ', EXPLANATIONS.kriging],
    ['Q²', EXPLANATIONS.q2],
    ...ESTIMATOR_ORDER.map((name): [string, string] => [ESTIMATOR_LABELS[name], EXPLANATIONS[name]]),
    ['Test', ranking.some(({ testMse }) => testMse !== undefined) && EXPLANATIONS.testMse],
    ['Tied', ranking.some(({ tied }) => tied) && EXPLANATIONS.tied],
  ];
  return definitions(entries.filter(([, meaning]) => meaning));
}

export function provenance({ snapshot, resolvedStudy }: ReportData): Child[] {
  const { data, domain, assumed } = snapshot.result;
  // A list of plain values reads better on one line. No JSON string holds a raw line break.
  const study = JSON.stringify(resolvedStudy, null, 2).replace(
    /\[\n((?: +["\d-].*\n)+) *\]/g,
    (_, items: string) => `[${items.trim().replace(/\n +/g, ' ')}]`,
  );
  return [
    definitions([
      ['Data', `${baseName(data.file)}, ${countOf(data.rows, 'row')} used`],
      ['SHA-256', h('code', { id: 'checksum' }, data.checksum)],
      ['Region', `Errors are averaged over ${regionPhrase(snapshot)}, at ${countOf(domain.sites, 'site')}`],
      ['Assumed model', describeAssumed(assumed)],
    ]),
    h('p', {}, 'This study names every choice that was made for the predictor shown above:'),
    h('pre', { id: 'study' }, study),
  ];
}

function describeAssumed({ mixture, trend, ...heaviest }: AssumedSummary): string {
  const parts = (mixture ?? [{ ...heaviest, weight: 1 }]).map(
    ({ kernel, theta, nugget, weight }) =>
      `${mixture ? `${formatNumber(weight, 2)} × ` : ''}${KERNEL_LABELS[kernel]}, θ = ${formatNumber(theta)}` +
      (nugget > 0 ? `, nugget ${formatNumber(nugget)}` : ''),
  );
  return `${parts.join('; ')}; ${trend === 'none' ? 'no' : trend} trend`;
}

export function citation(): HTMLElement {
  return h(
    'p',
    { id: 'citation' },
    'The weighted estimators BLP and BLUP are from L. Pronzato and M.-J. Rendas, “Weighted Leave-One-Out Cross Validation”, ',
    h('cite', {}, 'SIAM/ASA Journal on Uncertainty Quantification'),
    ' 12(4), 2024, ',
    h('a', { href: `https://doi.org/${DOI}` }, `doi:${DOI}`),
    '. The stable estimator, the correction for fitting and the intervals are additions of ISE Lens.',
  );
}
