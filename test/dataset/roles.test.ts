import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { normalDraws } from '../support/designs';
import { load } from '../support/tables';
import { crossed, csv, guessOf, made, problemOf, rolesOf, shuffled } from './made';

const noise = normalDraws(9);
const { sin, exp } = Math;
const simulator = ([a, b, c]) => [a, b, c, a * b + c, sin(2 * a) + c * c, exp(b - c) + a];
const L9 = crossed([0, 1, 2], [0, 1, 2]).map(([a, b]) => [500 + 250 * a, 0.1 + b / 20, 0.5 + ((a + b) % 3) / 2]);
const shares = (u) => u.map((value) => -Math.log(value) / u.reduce((sum, each) => sum - Math.log(each), 0));

const PLAIN = {
  'a b c > mass drag [lift]': made('a,b,c,mass,drag,lift', 60, 3, simulator),
  'a b c > mass [drag] iterations cpu_time': made('a,b,c,mass,drag,iterations,cpu_time', 50, 5, (u) => [
    ...simulator(u).slice(0, 5),
    Math.round(300 + 900 * u[3]),
    60 * u[4],
  ]),
  'a b > [runtime]': made('a,b,runtime', 30, 2, ([a, b]) => [a, b, 1 + a * b]),
  'a b > [yield] yield_sd': made('a,b,yield,yield_sd', 30, 3, ([a, b, c]) => [a, b, a + b, c]),
  'a b > [mean] sd': made('a,b,mean,sd', 30, 3, ([a, b, c]) => [a, b, a + b, c]),
  'a b c d > [strength]': made('a,b,c,d,strength', 60, 4, (u) => [...shares(u), sin(3 * shares(u)[0]) + u[1]]),
  'width height area load > [stress]': made('width,height,area,load,stress', 50, 3, ([a, b, c]) => [
    ...[1 + a, 2 + b, (1 + a) * (2 + b), c],
    c / (1 + a),
  ]),
  'speed feed depth > roughness [wear]': csv(
    'speed,feed,depth,roughness,wear',
    L9.map((row) => [...row, 2 + noise(), 5 + noise()]),
  ),
  'a b c > colour [yield]': csv(
    'a,b,c,colour,yield',
    crossed([1, 2, 3], [10, 20, 30], [5, 6]).map((row) => [...row, noise(), row[0] + noise()]),
  ),
  'dose > dead [mortality]': made('dose,dead,mortality', 16, 1, ([dose], _, draw) => {
    const dead = Math.round(50 * dose + 6 * draw() + 20);
    return [dose, dead, dead / 100];
  }),
  'a b > [y]': made('a,b,y', 30, 2, ([a, b]) => [a, b, 2 * a]),
  'a b metal > [wear]': made('a,b,wear,metal', 40, 2, ([a, b], i) => [a, b, a + b + (i % 2), ['tin', 'lead'][i % 2]]),
  'speed angle > [broke]': made('speed,angle,broke', 60, 2, ([a, b]) => [a, b, a > b ? 'yes' : 'no']),
  'x1 x2 > [target]': made('target,x1,x2', 30, 2, ([a, b]) => [a * b, a, b]),
  'wind sun day > [ozone]': made('ozone,wind,sun,day', 60, 2, ([a, b], i) => [exp(a + b), a, b, 1 + (i % 30)]),
  'x y radius > stress [sag]': made('x,y,radius,stress,sag', 60, 3, (u) => simulator(u).slice(0, 5)),
};

describe('a plain table', () => {
  test.each(Object.entries(PLAIN))('%s, in any order of its rows', async (expected, text) => {
    expect([await rolesOf(text), await rolesOf(shuffled(text, 3))]).toEqual([expected, expected]);
  });

  test.each(Object.values(PLAIN).map((text) => [text.split('\n')[0], text]))(
    'each output of %s is judged on the same inputs',
    async (_, text) => {
      const { inputs, outputs } = await load(text);
      for (const response of outputs) expect((await load(text, { response })).inputs, response).toEqual(inputs);
    },
  );

  test.each(['latin', 'random', 'packing'])('no input of a %s design is taken for an output', async (kind) => {
    for (let seed = 1; seed <= 24; seed++) {
      const names = 'a b c d e f g h'.split(' ').slice(0, 2 + (seed % 7));
      const run = (u) => [...u, u.reduce((sum, value, j) => sum + sin(3 * value) / (1 + j), 0)];
      const text = made(`${names},drag`, 15 + 3 * seed, names.length, run, { seed, kind });
      expect(await rolesOf(text)).toBe(`${names.join(' ')} > [drag]`);
    }
  });

  test('inputs that only come in clusters together are never taken for outputs in silence', async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const run = (u) => [...u, sin(3 * u[0]) + u[3] * u[5]];
      const text = made('a,b,c,d,e,f,drag', 40, 6, run, { seed, kind: 'clustered' });
      expect(await rolesOf(text)).toMatch(/^a b c d e f > \[drag\]| \?$/);
    }
  });

  test('a yes or no that only marks the extreme results is an output, but one that causes them is an input', async () => {
    const runs = crossed([-1, 0.1, 0.5], [220, 250, 280, 320, 360, 400], [1, 2, 3]);
    const draw = normalDraws(4);
    const lives = runs.map(([ratio, stress]) => 4e6 * (260 / stress / (1.2 + ratio / 5)) ** 8 * exp(draw() / 3));
    const limit = lives.toSorted((a, b) => b - a)[1];
    const tests = runs.map((run, i) => [run[0], run[1], Math.min(lives[i], limit), lives[i] < limit ? 'no' : 'yes']);
    expect(await rolesOf(csv('ratio,stress,life,runout', tests))).toBe('ratio stress > [life] runout');
    const boosted = ([a, b], i) => [a, b, a + b + (i % 6 ? 0 : 5), i % 6 ? 'no' : 'yes'];
    expect(await rolesOf(made('a,b,thrust,boost', 48, 2, boosted))).toBe('a b boost > [thrust]');
  });

  test('a skewed first column, with the labels last, may be the response', async () => {
    const day = (_, i, draw) => {
      const [cold, wind] = [draw(), draw()];
      return [exp(cold + wind / 9) * (i % 2 ? 1 : 1.3), wind, cold, i % 2 ? 'weekend' : 'weekday'];
    };
    expect(await rolesOf(made('gas,wind,cold,kind', 80, 1, day))).toMatch(/\[gas\]| \?$/);
  });

  test.each(readdirSync('media/samples'))('%s with its columns reversed keeps its roles, or asks', async (name) => {
    const text = readFileSync(`media/samples/${name}`, 'utf8');
    const reversed = text.replace(/.+/g, (line) => line.split(',').reverse().join());
    const [straight, turned] = [await load(text), await load(reversed)];
    expect(problemOf(straight, 'doubtful-roles')).toBeUndefined();
    expect(turned.response.name === straight.response.name || problemOf(turned, 'doubtful-roles')).toBeTruthy();
  });

  test('with the inputs named, the later columns that were not chosen are outputs', async () => {
    const text = PLAIN['a b c > mass drag [lift]'];
    expect(await rolesOf(text, { inputs: ['a', 'b'], response: 'drag' })).toBe('a b > mass [drag] lift');
  });

  test('a measured input that was not named is no output, so the scatter can be traced to it', async () => {
    const text = made('cold,wind,gas', 60, 2, ([cold, u]) => [cold, -Math.log(u), 20 * cold - Math.log(u)]);
    const { outputs, spare } = await load(text, { inputs: ['cold'] });
    expect([outputs, spare.map(({ name }) => name)]).toEqual([['gas'], ['wind']]);
  });
});

describe('the study', () => {
  const text = PLAIN['a b c > mass drag [lift]'];
  test.each([
    [{ response: 'mass' }, 'a b c > [mass] drag lift'],
    [{ inputs: ['a', 'mass'], response: 'b', outputs: [] }, 'a mass > [b]'],
    [{ outputs: ['lift'] }, 'a b c mass drag > [lift]'],
    [{ responses: ['drag', 'mass'] }, 'a b c > mass [drag] lift'],
    [{ domain: { bounds: { mass: [0, 2] } } }, 'a b c mass > drag [lift]'],
  ])('%j is obeyed', async (study, expected) => {
    expect(await rolesOf(text, study)).toBe(expected);
  });
});

test('a toss-up is a warning and a question, and either answer settles it', async () => {
  const text = made('diameter,length,thickness,stress', 60, 2, ([a, b], _, draw) => {
    const thickness = a + 0.12 * draw();
    return [a, b, thickness, b / (2 + thickness)];
  });
  const dataset = await load(text);
  expect(problemOf(dataset, 'doubtful-roles')).toMatchObject({
    severity: 'warning',
    message: expect.stringContaining('"thickness"'),
  });
  const { question, choices } = guessOf(dataset, 'inputs');
  expect(question).toContain('"thickness"');
  expect(await Promise.all(choices.map(({ settings }) => rolesOf(text, settings)))).toEqual([
    'diameter length thickness > [stress]',
    'diameter length > thickness [stress]',
  ]);
});

describe("a program's export", () => {
  /** `cells` spells a row: a and b are the inputs, f and g outputs, i counts, and r is noise. */
  const exported = (header, cells) =>
    made(header, 24, 3, ([a, b, r], i) =>
      cells.split(' ').map((cell) => ({ a, b, r, i: i + 1, f: a * b, g: a + b, n: `n${i}` })[cell] ?? cell),
    );
  test.each([
    ['number,value,duration,params_a,params_b,state', 'i f r a b COMPLETE', 'params_a params_b > [value]'],
    ['values_0,values_1,params_a,params_b', 'f g a b', 'params_a params_b > [values_0] values_1'],
    [
      'mean_fit_time,param_a,param_b,split0_test_score,mean_test_score,rank_test_score',
      'r a b g f 1',
      'param_a param_b > mean_fit_time [mean_test_score]',
    ],
    ['trial_index,arm_name,trial_status,cost,a,b', 'i n COMPLETED f a b', 'a b > [cost]'],
    [
      'run_id,metrics.loss,metrics.val_loss,params.a,params.b',
      'n g f a b',
      'params.a params.b > metrics.loss [metrics.val_loss]',
    ],
    ['Name,State,Created,Runtime,a,b,val_loss,loss', 'n finished n r a b f g', 'a b > [val_loss] loss'],
    ['loss,time_total_s,training_iteration,config/a,config/b', 'f r 9 a b', 'config/a config/b > [loss]'],
    ['StdOrder,RunOrder,PtType,a,b,Yield,RESI1', 'i i 1 a b f r', 'a b > [Yield]'],
    ['Std,Run,A:a,B:b,Yield,Purity', 'i i a b f g', 'A:a B:b > [Yield] Purity'],
    ['Pattern,a,b,Y,Pred Formula Y', 'n a b f g', 'a b > [Y]'],
  ])('%s', async (header, cells, expected) => {
    const text = exported(header, cells);
    expect(await rolesOf(text)).toBe(expected);
    expect((await load(text)).problems.filter(({ severity }) => severity !== 'info')).toEqual([]);
  });

  const states = ['COMPLETE', 'COMPLETE', 'COMPLETE', 'PRUNED', 'FAIL', 'RUNNING'];
  const trials = made('value,params_a,params_b,state', 24, 2, ([a, b], i) => [a * b, a, b, states[i % 6]]);

  test('trials that did not complete are skipped in one message, and running ones are planned', async () => {
    const { y, planned, problems } = await load(trials);
    expect([y.length, planned.length]).toEqual([12, 4]);
    expect(problems).toMatchObject([{ code: 'unfinished-run', line: 5, more: { length: 11 } }]);
  });

  test.each([
    ['all', 24],
    [{ state: ['COMPLETE', 'PRUNED'] }, 16],
  ])('"keep": %j', async (keep, count) => {
    expect((await load(trials, { keep })).y).toHaveLength(count);
  });

  test('a study that fixes its inputs and predictors keeps its rows, and is told', async () => {
    const study = { inputs: ['params_a', 'params_b'], response: 'value', predictors: [{ family: 'mean' }] };
    const { y, problems } = await load(trials, study);
    expect(y).toHaveLength(24);
    expect(problems).toMatchObject([{ code: 'unfinished-run', severity: 'warning', line: 5 }]);
  });

  test('a setting that one category lacks does not remove it in silence', async () => {
    const text = made('value,params_lr,params_momentum,params_solver', 30, 2, ([a, b], i) =>
      i % 3 ? [a * b, a, b, 'sgd'] : [a, a, '', 'adam'],
    );
    expect(problemOf(await load(text), 'lost-category').message).toMatch(/"adam".*leave "params_momentum" out/);
  });
});

describe('a survey', () => {
  const field = ([a, b], _, draw) => [sin(4 * a) + b + 0.1 * draw(), a * b + 0.1 * draw(), sin(3 * b) + 0.1 * draw()];
  const survey = (header, place) => made(header, 60, 3, (u, i, draw) => [...place(u, i), ...field(u, i, draw)]);
  test.each([
    ['lon,lat,Cu,Pb,Zn', ([a, b]) => [a, b], 'lon lat > Cu Pb [Zn]'],
    ['x,y,Cu,Pb,Zn', ([a, b]) => [a, b], 'x y > Cu Pb [Zn]'],
    ['pH,Easting,Northing,Cu,Pb,Zn', ([a, b, c]) => [c, a, b], 'Easting Northing > pH Cu Pb [Zn]'],
    ['east,north,depth,Cu,Pb,Zn', (u) => u, 'east north depth > Cu Pb [Zn]'],
    ['From,To,east,north,Z,Cu,Pb,Zn', ([a, b, c]) => [c, c + 1, a, b, 9 - c], 'east north Z > Cu Pb [Zn]'],
    ['From,To,east,north,Cu,Pb,Zn', ([a, b, c]) => [c, c + 1, a, b], 'From east north > Cu Pb [Zn]'],
    ['east,north,lon,lat,Cu,Pb,Zn', ([a, b]) => [a, b, a / 9, b / 9], 'east north > Cu Pb [Zn]'],
    ['east,north,rock,Cu,Pb,Zn', ([a, b]) => [a, b, a < 0.4 ? 'chalk' : 'clay'], 'east north > Cu Pb [Zn]'],
    ['road,lon,lat,Cu,Pb,Zn', ([a, b], i) => [['A', 'B'][i < 6 ? i % 2 : 2] ?? '', a, b], 'lon lat > Cu Pb [Zn]'],
    ['lon,lat,Cu,Pb,declustering weight', ([a, b]) => [a, b], 'lon lat > Cu [Pb] declustering weight'],
  ])('%s', async (header, place, expected) => {
    expect(await rolesOf(survey(header, place))).toBe(expected);
  });

  test('the date is an input where places were visited again, and not where it only says when', async () => {
    const day = (k) => new Date(Date.UTC(2024, 0, 1 + k)).toISOString().slice(0, 10);
    const once = made('date,lon,lat,rain', 30, 2, ([a, b], i) => [day(i), a, b, a + b]);
    const again = made('date,lon,lat,rain', 30, 1, ([a], i) => [day(i >> 1), i % 2, i % 2, a]);
    expect([await rolesOf(once), await rolesOf(again)]).toEqual(['lon lat > [rain]', 'date lon lat > [rain]']);
  });
});

describe('groups', () => {
  const holes = (name, label) =>
    csv(
      `${name},east,north,depth,grade`,
      crossed([1, 2, 3, 4, 5, 6, 7, 8], [1, 2, 3]).map(([k, z]) => [label(k), sin(k), sin(5 * k), z, noise()]),
    );

  test.each([
    ['hole', (k) => `DH${k}`],
    ['well_id', (k) => 100 + k],
    ['Bohrung', (k) => `B${k}`],
  ])('are taken from %s, which is no input', async (name, label) => {
    const dataset = await load(holes(name, label));
    expect(dataset.groups).toEqual({ column: name, of: dataset.y.map((_, row) => Math.floor(row / 3)) });
    expect(dataset.inputs.map((input) => input.name)).toEqual(['east', 'north', 'depth']);
  });

  test('follow the study', async () => {
    const text = holes('hole', (k) => `DH${k}`);
    expect((await load(text, { groups: 'none' })).groups).toBeUndefined();
    expect((await load(text, { predictors: [{ family: 'mean' }] })).groups).toBeUndefined();
    expect((await load(text, { groups: 'depth' })).groups.of.slice(0, 4)).toEqual([0, 1, 2, 0]);
  });

  test('are not the repeats of every setting', async () => {
    const rows = crossed([30, 40, 50], [1.5, 2.5], [1, 2, 3]).map((row) => [...row, row[0] + noise()]);
    const { groups, leftOut } = await load(csv('heat,pressure,run,yield', rows));
    expect([groups, leftOut]).toEqual([undefined, [{ name: 'run', reason: 'numbers the repeats' }]]);
  });
});
