import type { KernelName } from '../../numerics/kernel-names';
import { KernelRows, type KernelOptions } from '../../numerics/kernel-rows';
import { Matrix } from '../../numerics/matrix';
import { withScratch } from '../../numerics/routines';
import { range } from '../../numerics/vectors';
import type { Placed } from '../coordinates';
import type { CovarianceKind, Parameter } from './kind';

/** variance · ψ(‖inverseRanges ∘ (x − x′)‖). It is blind to an input whose inverse range is 0. */
export interface Radial {
  kind: 'radial';
  kernel: KernelName;
  variance: number;
  /** One for each input. */
  inverseRanges: number[];
}

function seenInputs({ inverseRanges }: Radial): number[] {
  return range(inverseRanges.length).filter((input) => inverseRanges[input] > 0);
}

function addKernel(radial: Radial, target: Matrix, sites: Placed, centres: Placed, options: KernelOptions): Matrix {
  const scale = centres.inputs.map((input) => radial.inverseRanges[input]);
  return withScratch(() =>
    new KernelRows(radial.kernel, scale, centres).addTo(target, sites, { ...options, factor: radial.variance }),
  );
}

export const RADIAL: CovarianceKind<Radial> = {
  diagonal: ({ variance }) => ({ signal: variance, noise: 0 }),

  addMatrix: (radial, target, sites, centres, lowerOnly) => addKernel(radial, target, sites, centres, { lowerOnly }),

  parameters: (radial) => [
    { role: 'variance', value: Math.log(radial.variance) },
    ...seenInputs(radial).map((input): Parameter => ({
      role: 'inverse-range',
      input,
      value: Math.log(radial.inverseRanges[input]),
    })),
  ],

  withParameters(radial, [variance, ...ranges]) {
    const inverseRanges = [...radial.inverseRanges];
    seenInputs(radial).forEach((input, k) => (inverseRanges[input] = Math.exp(ranges[k])));
    return { ...radial, variance: Math.exp(variance), inverseRanges };
  },

  /** With t the scaled coordinate and G = variance · ψ′(s)/s: G Δt² for its log inverse range, and G Δt Δṫ as it moves. */
  slopes(radial, { centres, first, motions, wants, visit }) {
    const { count, dimension, values, inputs } = centres;
    const seen = seenInputs(radial);
    withScratch(() => {
      const target = Matrix.allocate(count, count);
      const offDiagonal = (slope: boolean): Matrix =>
        addKernel(radial, target.clear(), centres, centres, { lowerOnly: true, slope }).setDiagonal(0);
      if (wants(first)) visit(first, { entries: offDiagonal(false), diagonal: radial.variance });

      let entries: Matrix | undefined;
      inputs.forEach((input, k) => {
        const factor = radial.inverseRanges[input];
        const own = first + 1 + seen.indexOf(input);
        const moving = motions.filter(({ coordinate }) => coordinate === k);
        if (factor === 0 || (!wants(own) && moving.length === 0)) return;
        entries ??= offDiagonal(true);
        const scaled = new Float64Array(count);
        for (let i = 0; i < count; i++) scaled[i] = (values[i * dimension + k] - values[k]) * factor;
        if (wants(own)) visit(own, { entries, gaps: [scaled, scaled], diagonal: 0 });
        for (const { parameter, velocity } of moving)
          visit(parameter, { entries, gaps: [scaled, velocity.map((speed) => speed * factor)], diagonal: 0 });
      });
    });
  },

  formula: ({ kernel, variance, inverseRanges }, inputs) => [
    { basis: kernel, weight: variance, scale: inputs.map((input) => inverseRanges[input]) },
  ],
};
