export const T = {
  lambda: 1,
  gStep: 0.17,
  mStep: 0.34,
  reach: 3,
  assume: 'm',
  leading: 3,
  mixHandicap: 1.03,
  jit: 1,
  k: 5,
  dump: undefined as unknown,
};
