import { seededRandom } from '../../src/numerics/random';
import { makeDesign, normalDraws } from '../support/designs';
import { hillTable } from '../support/vscode-tables';

type Cell = string | number;

function csv(header: string, rows: Cell[][]): string {
  const written = (cell: Cell) => (typeof cell === 'number' ? Number(cell.toPrecision(6)) : cell);
  return `${[header, ...rows.map((row) => row.map(written).join())].join('\n')}\n`;
}

const study = (settings: object) => JSON.stringify({ version: 1, ...settings });

function oneInput() {
  const rows = makeDesign('latin', 14, 1, 3).map(([u]) => [
    20 + 380 * u,
    60 + 25 * Math.sin(9 * u) * Math.exp(-u) + 8 / (1 + 90 * (u - 0.6) ** 2),
  ]);
  return { 'one-input.csv': csv('temperature [°C],yield [%]', rows) };
}

/** Soil samples along a bent valley, with a skewed response. */
function survey() {
  const noise = normalDraws(2);
  const rows = makeDesign('random', 130, 2, 5).map(([along, across], row) => {
    const [x, y] = [0.15 * across + 0.85 * along ** 2, along - 0.25 * across];
    const level = 1.1 * Math.sin(9 * x) * Math.cos(7 * y) + 0.6 * Math.sin(17 * y + 5 * x) - across;
    const metals = [400 * Math.exp(level + 0.2 * noise()), 90 * Math.exp(0.7 * level + 0.3 * noise())];
    return [`S${row + 1}`, 178_000 + 3000 * x, 330_000 + 3200 * y, ...metals];
  });
  return {
    'survey.csv': csv('sample,x [m],y [m],zinc [ppm],lead [ppm]', rows),
    'survey.ise.json': study({ response: 'zinc', transform: { zinc: 'log' } }),
  };
}

function twentyInputs() {
  const names = Array.from({ length: 20 }, (_, input) => `wall thickness ${input + 1} [mm]`);
  const rows = makeDesign('latin', 90, 20, 7).map((u) => [
    ...u.map((value) => 1 + 4 * value),
    900 +
      u.reduce((sum, value, input) => sum + (300 * Math.sin(2 * value + input)) / (1 + input) ** 2, 80 * u[0] * u[3]),
  ]);
  return { 'twenty-inputs.csv': csv([...names, 'first natural frequency [Hz]'].join(), rows) };
}

function categories() {
  const random = seededRandom(11);
  const rows = makeDesign('latin', 60, 3, 9).map(([u, v, w]) => {
    const [alloy, coated, layers] = [Math.floor(3 * random()), random() < 0.5, 2 + Math.floor(7 * v)];
    const day = new Date(Date.UTC(2024, 0, 1 + Math.floor(300 * w))).toISOString().slice(0, 10);
    const strength = 200 + 70 * alloy * (1 + Math.sin(4 * u)) + 9 * layers + (coated ? 15 : 0) + 8 * w;
    return [['brass', 'steel', 'titanium'][alloy], 300 + 500 * u, layers, coated ? 'yes' : 'no', day, strength];
  });
  return { 'categories.csv': csv('alloy,temperature [K],layers,coated,cast on,strength [MPa]', rows) };
}

function severalOutputs() {
  const rows = makeDesign('latin', 50, 3, 4).map(([u, v, w], row) => {
    const [width, height, load] = [20 + 30 * u, 40 + 60 * v, 1 + 4 * w];
    const outputs = [
      (6e6 * load) / (width * height ** 2),
      (2e7 * load) / (width * height ** 3),
      0.00785 * (width * height - Math.max(0, width - 16 - 2 * load) * (height - 20)),
    ];
    return [row + 1, width, height, load, ...outputs];
  });
  const header = 'run,width [mm],height [mm],load [kN],stress [MPa],deflection [mm],mass [kg]';
  return { 'several-outputs.csv': csv(header, rows) };
}

/** One input is varied at a time, which hides every interaction. */
function blind() {
  const sites = [0, 1, 2].flatMap((input) =>
    [0, 0.2, 0.35, 0.65, 0.8, 1].map((value) => [0.5, 0.5, 0.5].with(input, value)),
  );
  const rows = [[0.5, 0.5, 0.5], ...sites].map(([a, b, c]) => [a, b, c, 10 + 4 * a * b + Math.sin(3 * c)]);
  return { 'blind.csv': csv('feed,speed,depth,roughness [µm]', rows) };
}

/** Three shares that add up to 100. */
function mixture() {
  const rows = makeDesign('latin', 36, 2, 6).map(([u, v]) => {
    const [a, b] = [1 - Math.sqrt(u), Math.sqrt(u) * v].map((share) => Math.round(1000 * share) / 10);
    return [a, b, 100 - a - b, 30 + 0.2 * a + 0.01 * a * b + 6 * Math.sin(b / 15) - 0.1 * Math.abs(a - 40)];
  });
  return { 'mixture.csv': csv('cement [%],slag [%],ash [%],strength [MPa]', rows) };
}

/** The power follows the speed loosely, so it may have been set or measured. */
function tossUp() {
  const noise = normalDraws(4);
  const rows = makeDesign('latin', 60, 2, 8).map(([u, v]) => {
    const power = 20 + 10 * u + 1.1 * noise();
    return [100 + 300 * u, 1 + 4 * v, power, 40 + 9 * Math.sin(4 * u) + 12 * v + power + 0.3 * noise()];
  });
  return { 'toss-up.csv': csv('speed [rpm],feed [mm],power [kW],wear [µm]', rows) };
}

/** Many samples down each of a few holes. */
function boreholes() {
  const noise = normalDraws(7);
  const rows = makeDesign('latin', 6, 2, 12).flatMap(([u, v], hole) =>
    Array.from({ length: 12 }, (_, step) => {
      const grade = 6 + 2 * Math.sin(9 * u + step / 5) * Math.cos(8 * v) + 0.1 * noise();
      return [`BH-${hole + 1}`, 400 * u, 400 * v, 2 + 3 * step, grade];
    }),
  );
  return { 'boreholes.csv': csv('hole,easting [m],northing [m],depth [m],grade [g/t]', rows) };
}

function tested() {
  const [header, ...rows] = hillTable(90).split('\n');
  return {
    'tested.csv': `${[header, ...rows.slice(0, 30)].join('\n')}\n0.5,0.5,oops\n`,
    'held-out.csv': [header, ...rows.slice(30)].join('\n'),
    'tested.ise.json': study({ test: 'held-out.csv' }),
  };
}

/** Each gives its files, the table first. All the data is made up. */
export const FIXTURES = {
  'one-input': oneInput,
  survey,
  'twenty-inputs': twentyInputs,
  categories,
  'several-outputs': severalOutputs,
  blind,
  boreholes,
  mixture,
  'toss-up': tossUp,
  tested,
} satisfies Record<string, () => Record<string, string>>;
