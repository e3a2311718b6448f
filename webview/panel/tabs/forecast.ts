import type { Forecast } from '../../../src/insight/explanation-views';
import { forecastSentences, readTarget, targetOf, targetSentence } from '../../../src/insight/target';
import { LIMITS } from '../../../src/messages/limits';
import type { DataSummary } from '../../../src/verdict/result';
import type { Figure, Gallery } from '../../charts/figure';
import { h, Region } from '../../dom';
import { forecastChart } from '../../explain/forecast-chart';
import { parseNumber } from '../../logic/typed';
import type { Store } from '../store';
import { labelled, textField } from '../toolkit';
import type { Scene } from './tab';

/** A bare number is in the unit beside the field, which for a logarithm is per cent. */
function rmseOf(text: string, data: DataSummary): number {
  const number = parseNumber(text);
  const isPercent = data.response.transform !== undefined;
  if (!Number.isNaN(number)) return readTarget(`${number}${isPercent ? '%' : ''}`, data);
  return readTarget(text.replace(/,(?!\d{3}\b)/, '.'), data);
}

/** The error against the number of rows. A target that can be reached sets the count of runs that are suggested. */
export class ForecastPart {
  readonly element: HTMLElement;
  private readonly field = new Region(h('div', { class: 'row' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly words = h('p', { id: 'forecast-words', class: 'answered', role: 'status' });
  private readonly figure: Figure;
  private shown?: { forecast: Forecast; data: DataSummary };

  constructor(
    gallery: Gallery,
    private readonly store: Store,
  ) {
    this.figure = gallery.add('forecast');
    this.element = h('div', { id: 'forecast' }, this.figure.element, this.field.element, this.complaint, this.words);
  }

  show({ snapshot: { result }, predictor, units, ask }: Scene): void {
    const forecast = ask('forecast', {});
    if (!forecast) return;
    const { data } = result;
    const { response } = data;
    this.shown = { forecast, data };
    const typed = new Map(this.store.state.targets).get(response.name) ?? '';
    const rmse = rmseOf(typed, data);
    const target = rmse > 0 && !forecast.isBlind ? targetOf(forecast, rmse) : undefined;
    const unit = response.transform ? '%' : response.unit;
    this.field.show([response.name, unit, typed, forecast.isBlind], () => {
      const field = textField({ id: 'target', size: 6 }, 'Target error', typed, (text) => this.setTarget(text));
      return forecast.isBlind ? [] : [labelled(`Target error${unit ? ` (${unit})` : ''}`, field)];
    });
    const sentences = [
      predictor !== result.ranking[0] && 'The forecast is for the best predictor.',
      ...(target ? [targetSentence(target, forecast, response)] : forecastSentences(forecast, response)),
      target?.outcome === 'reachable' && 'Suggested runs are better placed, and may get there sooner.',
      (target?.runs ?? 0) > LIMITS.suggestions && `The first ${LIMITS.suggestions} can be listed at once.`,
    ];
    this.words.textContent = sentences.filter(Boolean).join(' ');
    if (forecast.isBlind) this.figure.clear();
    else this.figure.show([forecast, typed, units.scale], (theme) => forecastChart(theme, forecast, units, target));
  }

  private setTarget(text: string): void {
    const { forecast, data } = this.shown!;
    const rmse = rmseOf(text, data);
    const isValid = rmse > 0 || text.trim() === '';
    this.complaint.textContent = isValid ? '' : 'Enter a typical error above 0, such as 0.5 or 2%.';
    if (!isValid) return;
    const runs = rmse > 0 ? targetOf(forecast, rmse).runs : null;
    const others = this.store.state.targets.filter(([name]) => name !== data.response.name);
    this.store.update({
      targets: [...others, [data.response.name, text.trim()]],
      ...(runs && { suggestCount: Math.min(runs, LIMITS.suggestions) }),
    });
  }
}
