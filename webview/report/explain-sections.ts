import { forecastSentences } from '../../src/insight/target';
import { h } from '../dom';
import { forecastChart } from '../explain/forecast-chart';
import { OVERVIEW_NOTE, overviewTable } from '../explain/overview';
import { pointWords, profileChart, profileNote, profileRange } from '../explain/profile-charts';
import { sharesView } from '../explain/shares';
import { digitsFor } from '../logic/ranges';
import { inputRange } from '../logic/slices';
import { describeValue } from '../logic/units';
import { note, type Section, section } from './section';

export const outputs: Section = ({ overview: rows, snapshot: { result }, units }) => {
  const { inputs, response } = result.data;
  return (
    rows &&
    section(
      'Every output',
      h(
        'div',
        { class: 'overview-scroller' },
        overviewTable({ inputs, rows, selected: response.name, scale: units.scale }),
      ),
      note(`${OVERVIEW_NOTE} The rest of this report is about ${response.name}.`),
    )
  );
};

export const matters: Section = ({ importance, snapshot }) =>
  importance && section('What matters', ...sharesView(importance, snapshot.result));

export const profiles: Section = ({ profile, snapshot: { result }, figure }) => {
  if (!profile) return undefined;
  const scene = { result, profile, slots: [undefined] };
  const range = profileRange(scene);
  const { inputs } = result.data;
  const charts = inputs.map((_, j) => figure(`profile-${j + 1}`, (theme) => profileChart(theme, scene, j, range)));
  const place = inputs.map((input, j) => describeValue(input, profile.request.at[j], digitsFor(inputRange(result, j))));
  return section(
    'Along each input',
    h('p', {}, `Through the middle of the region: ${place.join(', ')}.`),
    ...pointWords(result, profile),
    h('div', { id: 'profiles' }, ...charts),
    note(profileNote(result)),
  );
};

export const moreRuns: Section = ({ forecast, units, figure }) =>
  section(
    'How many more runs',
    h('p', {}, forecastSentences(forecast, units.response).join(' ')),
    !forecast.isBlind && figure('forecast', (theme) => forecastChart(theme, forecast, units)),
  );
