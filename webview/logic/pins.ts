import type { RankedPredictor } from '../../src/selection/summaries';

// A list of pins holds one predictor's id for each letter, and '' for a letter that is free. So a pin keeps its letter
// and its colour whatever becomes of the others.

export const PIN_LETTERS = 'ABCD';
export const MAX_PINS = PIN_LETTERS.length;

export interface Pin {
  /** The index of its letter and its colour. */
  slot: number;
  predictor: RankedPredictor;
}

export interface PinChoice {
  pins: string[];
  /** What each was called when it was pinned, to name it while it is out of the ranking. */
  pinLabels: string[];
}

/** The pins that name a predictor of this ranking. The others are kept, since an edit may bring them back. */
export function livePins(ranking: RankedPredictor[], pins: string[]): Pin[] {
  return pins.flatMap((id, slot) => {
    const predictor = ranking.find((row) => row.id === id);
    return predictor ? { slot, predictor } : [];
  });
}

export function withoutPin({ pins, pinLabels }: PinChoice, id: string): PinChoice {
  const kept = pins.map((pin) => (pin === id ? '' : pin));
  const length = kept.findLastIndex(Boolean) + 1;
  return { pins: kept.slice(0, length), pinLabels: pinLabels.slice(0, length) };
}

/** A new pin takes the first free letter; if there is none, that of a pin which has left the ranking, or the last. */
export function togglePin(ranking: RankedPredictor[], choice: PinChoice, { id, label }: RankedPredictor): PinChoice {
  const { pins, pinLabels } = choice;
  if (pins.includes(id)) return withoutPin(choice, id);
  const slots = [...PIN_LETTERS].map((_, slot) => slot);
  const slot =
    slots.find((free) => !pins[free]) ??
    slots.find((taken) => !ranking.some((row) => row.id === pins[taken])) ??
    MAX_PINS - 1;
  const put = (list: string[], entry: string): string[] =>
    slots.slice(0, Math.max(pins.length, slot + 1)).map((place) => (place === slot ? entry : (list[place] ?? '')));
  return { pins: put(pins, id), pinLabels: put(pinLabels, label) };
}

/** Makes up two live pins from the winner and the best predictor of another kind, or failing that the runner-up. */
export function withLeaders(ranking: RankedPredictor[], choice: PinChoice): PinChoice {
  const rival = ranking.find(({ group }) => group !== ranking[0].group) ?? ranking[1];
  return [ranking[0], rival].reduce(
    (now, leader) =>
      !leader || now.pins.includes(leader.id) || livePins(ranking, now.pins).length > 1
        ? now
        : togglePin(ranking, now, leader),
    choice,
  );
}
