import { factorise } from '../estimation/assumed-model';
import { bent } from '../model/bend';
import { fitTrend } from '../model/least-squares';
import { ProcessOnRows, type Model } from '../model/process';
import type { Sample } from '../model/sample';
import { Matrix } from '../numerics/matrix';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { plus, range } from '../numerics/vectors';
import type { VariogramCurves } from './survey-views';

const EARTH_RADIUS_KM = 6371;
const BINS = 15;
/** A mean of fewer pairs than this is mostly chance. */
const FEWEST_PAIRS = 5;

export interface VariogramInput {
  sample: Sample;
  model: Model;
  /** Each row's place on the map: east and north, or longitude and latitude in degrees. */
  places: [number, number][];
  isGeographic: boolean;
}

/**
 * Matheron's estimate, the mean of ½(zᵢ − zⱼ)² over the pairs of a bin, beside its expectation under the model, the mean
 * of σ²(Kᵢᵢ − Kᵢⱼ) over the same pairs. So a model with a range for each direction needs no direction chosen.
 * z is the response on the model's scale less its trend, and σ² is by restricted likelihood.
 */
export function variogramCurves({ sample, model, places, isGeographic }: VariogramInput): VariogramCurves {
  return withScratch(() => {
    const { count } = sample.rows;
    const onRows = new ProcessOnRows(model, sample.rows);
    const values = sample.y.map((value) => bent(model.scale, value));
    const trend = fitTrend(factorise(model, sample.rows).lower, onRows.trend(), values);
    const z = model.trend === 'none' ? values : plus(values, times(onRows.trend(), trend.coefficients), -1);
    const variance = trend.quadratic / trend.freedom;
    const gram = onRows.fillGram(Matrix.allocate(count, count));

    const between = isGeographic ? greatCircle : straightLine;
    const distances = places.map((place, i) => range(i).map((j) => between(place, places[j])));
    // Pairs more than half the survey apart come from its edges only.
    const reach = distances.flat().reduce((a, b) => Math.max(a, b)) / 2;
    const sums = range(BINS).map(() => ({ distance: 0, pairs: 0, empirical: 0, fitted: 0 }));
    distances.forEach((fromRow, i) => {
      const covariances = gram.row(i);
      fromRow.forEach((distance, j) => {
        if (!(distance < reach)) return;
        const bin = sums[Math.floor((BINS * distance) / reach)];
        bin.pairs++;
        bin.distance += distance;
        bin.empirical += (z[i] - z[j]) ** 2 / 2;
        bin.fitted += variance * (covariances[i] - covariances[j]);
      });
    });
    const bins = sums
      .filter(({ pairs }) => pairs >= FEWEST_PAIRS)
      .map(({ distance, pairs, empirical, fitted }) => ({
        distance: distance / pairs,
        pairs,
        empirical: empirical / pairs,
        fitted: fitted / pairs,
      }));
    return { bins, nugget: variance * onRows.noise };
  });
}

function straightLine([x1, y1]: [number, number], [x2, y2]: [number, number]): number {
  return Math.hypot(x1 - x2, y1 - y2);
}

/** In kilometres, by the haversine. */
function greatCircle(from: [number, number], to: [number, number]): number {
  const [lon1, lat1, lon2, lat2] = [...from, ...to].map((degrees) => (degrees * Math.PI) / 180);
  const haversine =
    Math.sin((lat2 - lat1) / 2) ** 2 + Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}
