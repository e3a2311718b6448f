import { expect, test } from 'vitest';
import { readValue } from '../../src/dataset/spelling';
import { exportCode } from '../../src/export/code';
import { predictIn } from './interpreters';
import { input, plane } from './models';

const DATES = [
  ...['2024-03-31', '2024/3/4', '20240331', 20240331, '2024-03', '2024年3月4日', '1950-01-01', '03/04/2024', '3-4-68'],
  ...['3-4-69', '31.03.2024', '13/04/2024', '4 March 2024', '04-Oct-24', 'Sept. 4, 2024', 'Aug 2024'],
  ...['2024-03-31T14:30:05.25Z', '2024-03-31 14:30+05:30', '2024-03-31T01:00:00-0800', '3/4/2024, 12:05 AM'],
  ...['2024-03-31 2:05:01,5 p.m. UTC', '4 Oct 2024 10:00'],
  ...['2023-02-29', '2024-13-01', '2024-03-99', '4 Foo 2024', '2024-03-31 14:75', '14:30', 45_000, 2024.5, 'soon', ''],
];

const VARIABLES = {
  category: [
    { kind: 'category', labels: ['0.5', '304', 'Steel', 'ab', 'AB', 'Größe', 'no'] },
    ['Steel', ' steel ', 304, '304.0', 0.5, 'AB', 'ab', 'Ab', 'Größe', 'brass', 2, 'false', ''],
  ],
  switch: [{ kind: 'switch', labels: ['off', 'on'] }, ['on', 'OFF', 'yes', 'F', 1, 0, '1.0', 2, 'maybe']],
  date: [{ kind: 'date' }, DATES],
  dayFirst: [{ kind: 'date', dayFirst: true }, ['03/04/2024', '13/04/2024', '04/13/2024', '2024-03-04']],
  time: [{ kind: 'date', clock: 'time' }, ['14:30', '0:00:01.5', '12:10 am', '2:10PM', '36:00:00', '2024-03-31', 0.5]],
  longitude: [{ circle: { from: 10, written: -180 } }, [-170, 190, 550, 9, 10]],
  number: [{}, ['1.5', ' 2e3 ', 'abc', '1,5,']],
  log: [{ transform: 'log' }, []],
};

const day = (text) => [expect.closeTo(Date.parse(text) / 86_400_000, 8)];
const ABOVE = '"v" must be above 0.';

/** Each language's own types, and missing numbers. */
const OWN = {
  python: [
    ['switch', '[True, np.False_]', [1, 0]],
    ['category', 'pd.DataFrame({"v": pd.Categorical(["ab", "Steel"])})', [3, 2]],
    ['date', '[datetime.date(2024, 3, 4)]', day('2024-03-04')],
    ['date', 'np.array(["2024-03-04T10:00"], dtype="datetime64[ns]")', day('2024-03-04T10:00Z')],
    ['date', 'pd.DataFrame({"v": pd.to_datetime(["2024-03-04 10:00"])})', day('2024-03-04T10:00Z')],
    ['date', '{"v": pd.Timestamp("2024-03-04 10:00+01:00")}', day('2024-03-04T09:00Z')],
    ['time', '[datetime.time(6, 0)]', [0.25]],
    ['time', 'pd.DataFrame({"v": pd.to_timedelta(["36:00:00"])})', [1.5]],
    ['number', '[None, 1]', [NaN, 1]],
    ['number', 'pd.DataFrame({"v": pd.array([None, 1], dtype="Int64")})', [NaN, 1]],
    ['log', '[0]', ABOVE],
  ],
  r: [
    ['switch', 'c(TRUE, FALSE)', [1, 0]],
    ['category', 'factor(c("ab", "Steel"))', [3, 2]],
    ['date', 'as.Date("2024-03-04")', day('2024-03-04')],
    ['date', 'data.frame(v = as.POSIXct("2024-03-04 10:00"))', day('2024-03-04T10:00Z')],
    ['date', 'as.POSIXlt("2024-03-04 10:00", tz = "Etc/GMT-1")', day('2024-03-04T09:00Z')],
    ['time', 'as.difftime(6, units = "hours")', [0.25]],
    ['number', 'as.difftime(6, units = "hours")', expect.stringContaining('"v" takes plain numbers')],
    ['number', 'c(NA, 1)', [NaN, 1]],
    ['log', '0', ABOVE],
  ],
  matlab: [
    ['switch', '[true, false]', [1, 0]],
    ['category', "struct('v', {{'ab', 'Steel'}})", [3, 2]],
    ['category', "'Steel'", [2]],
    ['number', '[NaN, 1]', [NaN, 1]],
    ['log', '0', ABOVE],
  ],
  typescript: [
    ['switch', '[[true], [false]]', [1, 0]],
    ['date', '[[new Date("2024-03-04T10:00Z")]]', day('2024-03-04T10:00Z')],
    ['number', '[[null], [""], [1]]', [NaN, NaN, 1]],
    ['log', '[[0]]', ABOVE],
  ],
};

test.each(Object.keys(OWN))(
  '%s reads the values that the product reads, and names those that it does not',
  (language) => {
    const variable = (key) => input('v', VARIABLES[key][0]);
    const outcomeOf = (key, value) => {
      const held = readValue(variable(key), value);
      if (!Number.isNaN(held)) return [expect.closeTo(held, 8)];
      return expect.stringMatching(new RegExp(`^(?=.*"v")(?=.*${value})`, 'i'));
    };
    const shared = Object.entries(VARIABLES).flatMap(([key, [, values]]) =>
      values.map((value) => [key, [[value]], outcomeOf(key, value)]),
    );
    const cases = [...shared, ...OWN[language]];
    const outcomes = predictIn(
      language,
      cases.map(([key, x]) => ({ code: exportCode(plane([variable(key)]), language), x })),
    );
    expect(cases.map(([key, x], k) => [key, x, outcomes[k]])).toEqual(cases);
  },
);
