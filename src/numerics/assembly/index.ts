// AssemblyScript. Matrices are row-major; addresses and strides are in bytes.
export { heapBase, multiply } from './product';
export { cholesky, invertTransposed, solveRows, solveBackward, solveForward } from './triangular';
export { kernelMatrix, kernelSlopes } from './kernels';
export { addRows, dotRows, rowSquares, squareRows, weighSquares } from './rows';
export { addSecondMoment, copyRows, scaleRows, zero, zeroAboveDiagonal } from './entries';
