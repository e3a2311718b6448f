import { seededRandom } from '../../src/numerics/random';
import { makeDesign, normalDraws } from './designs';

/** A sum of waves that is rough at every scale down to the spacing of `count` rows. */
export function terrain(count: number, seed = 1) {
  const random = seededRandom(seed);
  const waves = Array.from({ length: 120 }, (_, k) => {
    const [size, angle] = [3 * (2 * Math.sqrt(count)) ** (k / 119), Math.PI * random()];
    return { height: size ** -0.8, east: size * Math.cos(angle), north: size * Math.sin(angle), phase: 7 * random() };
  });
  return ([a, b]: number[]) =>
    waves.reduce((sum, { height, east, north, phase }) => sum + height * Math.cos(east * a + north * b + phase), 0);
}

/** Half the rows are scattered, and half lie in tight clusters of twenty. */
export function clusteredSurvey(count: number, seed = 1) {
  const [centres, normal] = [makeDesign('random', count / 40, 2, seed + 1), normalDraws(seed)];
  const near = (x: number) => 1 - Math.abs(1 - Math.abs(x + (0.1 * normal()) / Math.sqrt(count)));
  return makeDesign('random', count, 2, seed).map((row, i) =>
    i % 2 ? row : centres[(i / 2) % centres.length].map(near),
  );
}

/** Straight tracks from west to east, with far less space along each than between them. */
export function trackSurvey(tracks: number, along: number) {
  const normal = normalDraws(tracks);
  return Array.from({ length: tracks * along }, (_, i) => [
    (i % along) / (along - 1),
    Math.floor(i / along) / (tracks - 1) + 3e-4 * normal(),
  ]);
}
