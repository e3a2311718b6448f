import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  BY_RANK,
  COLUMNS,
  nextSort,
  selectedPredictor,
  splitLabel,
  tableRows,
  thetaCurve,
  withGroup,
} from '../../webview/logic/ranking-groups';
import { ranked, SEEDED } from './fixtures';

const ranking = [
  ranked('A', 2, 1, { loo: 9 }),
  ranked('A', 3, 2),
  ranked('B', 1, 3),
  ranked('A', 1, 4),
  ranked('Mean', 0, 50, { label: 'Mean', predictor: { family: 'mean' } }),
  ranked('C', 1, 0.1),
];
const ids = (rows: ReturnType<typeof tableRows>) => rows.map((row) => row.predictor.id);

describe('the table’s rows', () => {
  it('are each group’s best, in the ranking’s order whatever their values', () => {
    const rows = tableRows(ranking, BY_RANK, [], []);
    expect(ids(rows)).toEqual(['A/2', 'B/1', 'Mean/0', 'C/1']);
    expect(rows.map(({ rank, variants }) => [rank, variants])).toEqual([
      [1, 2],
      [3, 0],
      [5, 0],
      [6, 0],
    ]);
  });

  it('number the kinds without gaps, whatever the sorting', () => {
    expect(tableRows(ranking, BY_RANK, [], ['A/1']).map(({ place }) => place)).toEqual([1, undefined, 2, 3, 4]);
    expect(tableRows(ranking, { column: 'rank', descending: true }, [], [])[0].place).toBe(4);
  });

  it('stop after the leading kinds, but for one that is selected or pinned', () => {
    expect(ids(tableRows(ranking, BY_RANK, [], ['C/1'], 2))).toEqual(['A/2', 'B/1', 'C/1']);
  });

  it('include an expanded group, and a kept row of a closed one', () => {
    expect(ids(tableRows(ranking, BY_RANK, ['A/3'], [])).slice(0, 4)).toEqual(['A/2', 'A/3', 'A/1', 'B/1']);
    expect(ids(tableRows(ranking, BY_RANK, [], ['A/1'])).slice(0, 3)).toEqual(['A/2', 'A/1', 'B/1']);
  });

  it('stay expanded when an edit renames their group', () => {
    const expanded = withGroup(ranking, [], 'A', true);
    const edited = ranking.map((row) => ({ ...row, group: `${row.group}, nugget 0.02` }));
    expect(tableRows(edited, BY_RANK, expanded, [])).toHaveLength(6);
    expect(withGroup(edited, expanded, 'A, nugget 0.02', false)).toEqual([]);
  });

  it('follow another column without hiding the winner', () => {
    const rows = tableRows(ranking, { column: 'loo', descending: false }, [], []);
    expect(ids(rows)).toEqual(['C/1', 'A/3', 'A/2', 'B/1', 'Mean/0']);
  });

  it('hold every predictor once, with its own rank, when all groups are open', () => {
    const rows = fc.array(fc.tuple(fc.constantFrom('A', 'B', 'C'), fc.nat(9)), { minLength: 1 });
    fc.assert(
      fc.property(rows, fc.constantFrom(...COLUMNS), fc.boolean(), (entries, column, descending) => {
        const list = entries.map(([group, error], theta) => ranked(group, theta, error));
        const shown = tableRows(
          list,
          { column, descending },
          list.map(({ id }) => id),
          [],
        );
        expect(shown.sort((a, b) => a.rank - b.rank).map((row) => row.predictor)).toEqual(list);
      }),
      SEEDED,
    );
  });
});

it('sorts the best to the top first, then reverses', () => {
  expect(nextSort(BY_RANK, 'blp')).toEqual({ column: 'blp', descending: false });
  expect(nextSort(BY_RANK, 'q2')).toEqual({ column: 'q2', descending: true });
  expect(nextSort(BY_RANK, 'rank')).toEqual({ column: 'rank', descending: true });
});

it('splits a label after its group', () => {
  expect(splitLabel(ranking[0])).toEqual(['A', 'θ = 2']);
  expect(splitLabel(ranked('A, nugget 0.1', 2, 1))).toEqual(['A', 'θ = 2, nugget 0.1']);
  expect(splitLabel(ranking[4])).toEqual(['Mean', '']);
});

it('selects the winner when the chosen predictor has gone', () => {
  expect(selectedPredictor(ranking, 'B/1')).toBe(ranking[2]);
  expect(selectedPredictor(ranking, 'gone')).toBe(ranking[0]);
});

it('plots the best group with several θ when the selected one has none', () => {
  expect(thetaCurve(ranking, ranking[4]).map(({ theta }) => theta)).toEqual([1, 2, 3]);
  expect(thetaCurve(ranking.slice(4), ranking[4])).toEqual([]);
});
