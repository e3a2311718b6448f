import { sum } from '../../numerics/vectors';
import type { CovarianceKind } from './kind';
import { NOISE, type Noise } from './noise';
import { RADIAL, type Radial } from './radial';

export interface Sum {
  kind: 'sum';
  parts: Covariance[];
}

export type Covariance = Radial | Noise | Sum;

const SUM: CovarianceKind<Sum> = {
  diagonal({ parts }) {
    const each = parts.map(covariances.diagonal);
    return { signal: sum(each.map(({ signal }) => signal)), noise: sum(each.map(({ noise }) => noise)) };
  },
  addMatrix: ({ parts }, ...rest) => parts.forEach((part) => covariances.addMatrix(part, ...rest)),
  parameters: ({ parts }) =>
    parts.flatMap((each, part) => covariances.parameters(each).map((parameter) => ({ ...parameter, part }))),
  withParameters(whole, values) {
    const left = [...values];
    const moved = (part: Covariance): Covariance => covariances.withParameters(part, left.splice(0, countOf(part)));
    return { ...whole, parts: whole.parts.map(moved) };
  },
  slopes({ parts }, request) {
    let { first } = request;
    for (const part of parts) {
      covariances.slopes(part, { ...request, first });
      first += countOf(part);
    }
  },
  formula: ({ parts }, inputs) => parts.flatMap((part) => covariances.formula(part, inputs)),
};

function countOf(covariance: Covariance): number {
  return covariances.parameters(covariance).length;
}

function kindOf({ kind }: Covariance): CovarianceKind<Covariance> {
  return { radial: RADIAL, noise: NOISE, sum: SUM }[kind];
}

/** The interface of any covariance, whatever its kind. */
export const covariances: CovarianceKind<Covariance> = {
  diagonal: (covariance) => kindOf(covariance).diagonal(covariance),
  addMatrix: (covariance, ...rest) => kindOf(covariance).addMatrix(covariance, ...rest),
  parameters: (covariance) => kindOf(covariance).parameters(covariance),
  withParameters: (covariance, values) => kindOf(covariance).withParameters(covariance, values),
  slopes: (covariance, request) => kindOf(covariance).slopes(covariance, request),
  formula: (covariance, inputs) => kindOf(covariance).formula(covariance, inputs),
};
