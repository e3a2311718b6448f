import { countOf, formatNumber } from '../../src/messages/format-number';
import type { ReportData } from '../../src/export/report-data';
import { KERNEL_LABELS } from '../../src/numerics/kernel-names';
import { studyText } from '../../src/study/text';
import type { AssumedSummary } from '../../src/selection/summaries';
import { type Child, h } from '../dom';
import { definitions } from '../views/glossary';
import { baseName } from '../views/problems';

const DOI = '10.1137/23M1615917';

export function provenance({ snapshot, resolvedStudy }: ReportData): Child[] {
  const { data, domain, assumed } = snapshot.result;
  return [
    definitions([
      ['Data', `${baseName(data.file)}, ${countOf(data.rows, 'row')} used`],
      ['SHA-256', h('code', { id: 'checksum' }, data.checksum)],
      ['Region', `Errors are averaged over ${domain.description}, at ${countOf(domain.sites, 'site')}`],
      ['Assumed model', describeAssumed(assumed)],
    ]),
    h('p', {}, 'This study names every choice that was made for the predictor shown above:'),
    h('pre', { id: 'study' }, studyText(resolvedStudy)),
  ];
}

function describeAssumed({ mixture, trend, ...heaviest }: AssumedSummary): string {
  const parts = (mixture ?? [{ ...heaviest, weight: 1 }]).map(
    ({ kernel, theta, nugget, weight, bends, additive }) =>
      `${mixture ? `${formatNumber(weight, 2)} × ` : ''}${KERNEL_LABELS[kernel]}, θ = ${formatNumber(theta)}` +
      (nugget > 0 ? `, nugget ${formatNumber(nugget)}` : '') +
      (bends ? ', bent inputs' : '') +
      (additive ? ', an additive part' : ''),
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
