import { quoted } from '../../messages/plain-text';
import type { Bend } from '../../model/bend';
import type { Angle, Coordinate } from '../../model/coordinates';
import type { FormulaMember, FormulaTerm, RadialPart } from '../../model/formula';
import type { ExportedModel } from '../model';
import { numeral } from './layout';
import { neededRows, type WrittenTerm } from './needed-rows';
import type { Scope } from './scope';

/** A function from scaled inputs `u` to a member's predictions. */
export interface Member {
  name: string;
  /** Tells its names from those of other members: empty, or such as `_2`. */
  suffix: string;
  weight: number;
  /** The function that gives the coordinates, each with a remark. Absent when they are the scaled inputs. */
  placing?: { name: string; coordinates: { code: string; remark: string }[] };
  /** The constant that holds the scaled rows, if a summand needs `rows`, their coordinates. */
  rows?: string;
  /** Expressions in `point` and `rows`. Their sum is `z`. */
  summands: string[];
  /** The prediction, as an expression in `z`. */
  result: string;
}

export function memberOf(member: FormulaMember, model: ExportedModel, suffix: string, scope: Scope): Member {
  const { weight, coordinates, scale } = member;
  const { rows, terms } = neededRows(member, model.rows);
  const nameOf = (stem: string): string => scope.syntax.name(stem + suffix.replaceAll('_', '-'));
  const isPlain = coordinates.every((each, k) => each.kind === 'number' && each.input === k && !each.bend.strength);
  const placed = coordinates.map((each) => ({ code: coordinateOf(each, scope), remark: remarkOn(each, model) }));
  const varying = terms.filter((term) => constantOf(term) === undefined);
  const intercept = terms.reduce((sum, term) => sum + (constantOf(term) ?? 0), 0);
  return {
    name: nameOf('member'),
    suffix,
    weight,
    placing:
      isPlain && coordinates.length === model.inputs.length
        ? undefined
        : { name: nameOf('coordinates'), coordinates: placed },
    rows: varying.some(({ kind }) => kind !== 'legendre') ? scope.constant('ROWS', '', rows) : undefined,
    summands: [
      ...(intercept !== 0 || varying.length === 0 ? [numeral(intercept)] : []),
      ...varying.flatMap((term) => summandsOf(term, suffix, scope)),
    ],
    result: scale?.strength ? scope.call('unbend', 'z', ...numbersOf(scale)) : 'z',
  };
}

function numbersOf({ strength, low, high }: Bend): number[] {
  return [strength, low, high];
}

function coordinateOf(coordinate: Coordinate, scope: Scope): string {
  const own = scope.syntax.scaled(coordinate.input);
  const radians = ({ input, offset, span }: Angle): string => `${offset} + ${span} * ${scope.syntax.scaled(input)}`;
  switch (coordinate.kind) {
    case 'number':
      return coordinate.bend.strength ? scope.call('bend', own, ...numbersOf(coordinate.bend)) : own;
    case 'level':
      return scope.call('indicator', own, coordinate.level, coordinate.height);
    case 'globe': {
      const { axis, radius, longitude, latitude } = coordinate;
      return scope.call('globe', axis, radius, radians(longitude), radians(latitude));
    }
  }
}

function remarkOn(coordinate: Coordinate, { inputs }: ExportedModel): string {
  if (coordinate.kind === 'globe') return `${'xyz'[coordinate.axis]} on the sphere`;
  const { name, labels } = inputs[coordinate.input];
  const label = coordinate.kind === 'level' ? labels?.[coordinate.level] : undefined;
  return label === undefined ? quoted(name) : `${quoted(name)} is ${quoted(label)}`;
}

function summandsOf(term: WrittenTerm, suffix: string, scope: Scope): string[] {
  const constant = (stem: string, value: number[] | number[][]): string => scope.constant(stem, suffix, value);
  const kernel = (parts: RadialPart[]): string[] => {
    const [scales, shares] = [parts.map(({ scale }) => scale), parts.map(({ weight }) => weight)];
    return [constant('SCALES', scales), constant('SHARES', shares), scope.syntax.handle(scope.use(parts[0].basis))];
  };
  switch (term.kind) {
    case 'radial':
      return [...new Set(term.parts.map(({ basis }) => basis))].map((basis) => {
        const parts = term.parts.filter((part) => part.basis === basis);
        return scope.call('radial', 'point', 'rows', constant('WEIGHTS', term.coefficients), ...kernel(parts));
      });
    case 'legendre': {
      const box = [constant('CENTRE', term.centre), constant('HALF_WIDTH', term.halfWidth)];
      const sum = [constant('DEGREES', term.degrees), constant('COEFFICIENTS', term.coefficients)];
      return [scope.call('legendre-sum', 'point', ...box, ...sum)];
    }
    case 'local': {
      const { values, counts = [], metric, neighbours, noise, trend, parts } = term;
      if (parts.some(({ basis }) => basis !== parts[0].basis)) throw new Error('A local process has one kernel.');
      const tables = [constant('VALUES', values), constant('COUNTS', counts), constant('METRIC', metric)];
      const terms = { none: 0, constant: 1, linear: 1 + metric.length }[trend];
      return [scope.call('local-kriging', 'point', 'rows', ...tables, neighbours, noise, terms, ...kernel(parts))];
    }
    case 'shepard':
      return [scope.call('shepard', 'point', 'rows', constant('VALUES', term.values), term.power)];
  }
}

function constantOf(term: FormulaTerm): number | undefined {
  if (term.kind !== 'legendre' || term.degrees.flat().some((degree) => degree > 0)) return undefined;
  return term.coefficients.reduce((sum, coefficient) => sum + coefficient, 0);
}
