// AssemblyScript. Matrices are row-major; addresses and strides are in bytes.
export { heapBase, multiply } from './product';
export { cholesky, invertTransposed, solveRows, solveBackward, solveForward } from './triangular';
export { addKernel } from './kernels';
export { addSlope, weighSlope } from './slopes';
export { addRows, dotRows, rowSquares, squareRows, weighSquares } from './rows';
export { addSecondMoment, copyRows, scaleRows, zero, zeroAboveDiagonal } from './entries';
