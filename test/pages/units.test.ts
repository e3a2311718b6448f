import { describe, expect, it } from 'vitest';
import { lastChange } from '../../webview/logic/change';
import { describeValue, ErrorUnits, wholePercent, roughShare } from '../../webview/logic/units';

const metres = new ErrorUnits({ name: 'depth', unit: 'm' }, 'typical');

describe('errors', () => {
  it('are roots in the response’s unit, or squares in its square', () => {
    expect([metres.title, metres.text(4), metres.interval([1, 9])]).toEqual(['Typical error (m)', '±2 m', '1 to 3']);
    const squared = new ErrorUnits({ name: 'speed', unit: 'm/s' }, 'squared');
    expect([squared.title, squared.text(4)]).toEqual(['Squared error ((m/s)²)', '4 (m/s)²']);
  });

  it('name a unit once when the heading holds it', () => {
    const response = { name: 'Perm [mD]', unit: 'mD' };
    expect(new ErrorUnits(response, 'squared').title).toBe('Squared error (mD²)');
    expect(describeValue(response, 12.5, 4)).toBe('Perm = 12.5 mD');
  });

  it('of a logarithm are in per cent, never in the response’s unit', () => {
    const logged = new ErrorUnits({ name: 'zinc', unit: 'ppm', transform: 'log' }, 'typical');
    expect([logged.title, logged.text(Math.log(1.034) ** 2)]).toEqual(['Typical error (%)', '±3.4%']);
    expect(logged.hasShare).toBe(false);
  });

  it('are a share of the response’s range', () => {
    const units = new ErrorUnits({ name: 'stress' }, 'typical', 250);
    expect([4.5 ** 2, 1e-9].map((squared) => units.share(squared))).toEqual(['1.8%', '<0.01%']);
  });
});

it('never rounds a share to none or to all', () => {
  expect([0, 0.001, 0.456, 0.999, 1].map(wholePercent)).toEqual(['0%', '<1%', '46%', '>99%', '100%']);
});

it('says a share in words', () => {
  expect([0.001, 0.456, 0.999].map(roughShare)).toEqual(['less than 1%', 'about 46%', 'more than 99%']);
});

it('spells a category and a date as the table does', () => {
  expect(describeValue({ name: 'alloy', kind: 'category', labels: ['brass', 'steel'] }, 1, 4)).toBe('alloy = steel');
  expect(describeValue({ name: 'day', kind: 'date' }, 19_813.4, 4)).toBe('day = 2024-03-31');
});

describe('the change after an edit', () => {
  const point = (estimate: number, rows = 20, winner = 'A') => ({
    estimate,
    rows,
    interval: [0, 1] as [number, number],
    winnerId: winner,
    winnerLabel: winner,
  });

  it('is absent at first', () => {
    expect(lastChange([point(4)], metres)).toBeUndefined();
  });

  it('is measured on the scale that is shown', () => {
    expect(lastChange([point(9), point(4), point(1, 25)], metres)).toEqual({
      direction: 'down',
      movement: 'With 5 rows more, the typical error fell by 50%, from 2 to 1 m.',
    });
  });

  it('tells of a new winner', () => {
    expect(lastChange([point(1), point(100, 19, 'B')], metres)).toEqual({
      direction: 'up',
      movement: 'With 1 row fewer, the typical error rose from 1 to 10 m.',
      newWinner: 'Another predictor is now the best.',
    });
  });

  it('is none when the digits shown are the same', () => {
    expect(lastChange([point(4), point(4.0001)], metres)?.movement).toBe(
      'After the last change, the typical error stayed at 2 m.',
    );
  });
});
