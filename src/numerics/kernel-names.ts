/** The WebAssembly routines know a kernel by its place in this list. */
export const KERNELS = ['matern12', 'matern32', 'matern52', 'gaussian', 'inverse-multiquadric'] as const;
export type KernelName = (typeof KERNELS)[number];

export const KERNEL_LABELS: Record<KernelName, string> = {
  matern12: 'Matérn 1/2',
  matern32: 'Matérn 3/2',
  matern52: 'Matérn 5/2',
  gaussian: 'Gaussian',
  'inverse-multiquadric': 'inverse multiquadric',
};
