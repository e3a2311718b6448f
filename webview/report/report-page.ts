import type { ReportData } from '../../src/export/report-data';
import { Gallery } from '../charts/figure';
import { h } from '../dom';
import { selectedPredictor } from '../logic/ranking-groups';
import { readingFacts } from '../logic/reading';
import { ErrorUnits, variableLabel } from '../logic/units';
import { glossary } from '../views/glossary';
import { baseName } from '../views/problems';
import { verdictView } from '../views/verdict';
import { citation, provenance } from './appendix';
import { matters, moreRuns, outputs, profiles } from './explain-sections';
import { note, type Report, type Section, section } from './section';
import { learnt, maps, ranking, reading, residuals, test, variogram, warnings } from './sections';

/** In the order of the reader's questions. */
const SECTIONS: Section[] = [
  warnings,
  outputs,
  maps,
  matters,
  profiles,
  learnt,
  moreRuns,
  ranking,
  residuals,
  test,
  variogram,
  reading,
  () => section('What the words mean', glossary()),
  (report) => section('Data and study', ...provenance(report)),
  () => section('Method', citation()),
];

export function reportPage(data: ReportData): void {
  const { snapshot } = data;
  const { result } = snapshot;
  const gallery = new Gallery();
  // A chart takes its size from the page, so all are drawn once they are in it.
  const drawLater: (() => void)[] = [];
  const report: Report = {
    ...data,
    predictor: selectedPredictor(result.ranking, data.predictorId),
    units: ErrorUnits.of(snapshot),
    figure(name, build) {
      const added = gallery.add(name);
      drawLater.push(() => added.show([data], build));
      return added.element;
    },
  };
  document.body.append(
    h(
      'main',
      {},
      h('p', { class: 'muted' }, 'ISE Lens report'),
      h('h1', {}, baseName(result.data.file)),
      h(
        'p',
        { id: 'roles' },
        h('strong', {}, variableLabel(result.data.response)),
        ` from ${result.data.inputs.map(variableLabel).join(', ')}, over ${result.domain.description}`,
      ),
      note(readingFacts(snapshot).join(' · ')),
      h('div', { id: 'verdict' }, ...verdictView(result)),
      ...SECTIONS.map((draw) => draw(report)),
    ),
  );
  for (const draw of drawLater) draw();
}
