import type { CovarianceKind } from './kind';

/** Independent errors in the rows: the nugget. */
export interface Noise {
  kind: 'noise';
  variance: number;
}

export const NOISE: CovarianceKind<Noise> = {
  diagonal: ({ variance }) => ({ signal: 0, noise: variance }),
  addMatrix: () => undefined,
  parameters: ({ variance }) => [{ role: 'noise', value: Math.log(variance) }],
  withParameters: (noise, [variance]) => ({ ...noise, variance: Math.exp(variance) }),
  slopes({ variance }, { first, wants, visit }) {
    if (wants(first)) visit(first, { diagonal: variance });
  },
  formula: () => [],
};
