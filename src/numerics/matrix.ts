import { allocate, routines, toScratch, withScratch } from './routines';

/** A row-major matrix in the routines' scratch memory. Vectors, by contrast, are ordinary arrays. */
export class Matrix {
  private constructor(
    readonly rows: number,
    readonly columns: number,
    /** Numbers from one row to the next. */
    readonly stride: number,
    readonly data: Float64Array,
  ) {}

  /** Its entries are arbitrary. The stride is even, since the routines work in pairs. */
  static allocate(rows: number, columns: number): Matrix {
    const stride = columns + (columns & 1);
    return new Matrix(rows, columns, stride, allocate(rows * stride));
  }

  static zeros(rows: number, columns: number): Matrix {
    return Matrix.allocate(rows, columns).clear();
  }

  static identity(size: number): Matrix {
    return Matrix.zeros(size, size).addToDiagonal(1);
  }

  /** From entries in row-major order. */
  static from(values: Float64Array, rows: number, columns: number): Matrix {
    const matrix = Matrix.allocate(rows, columns);
    if (matrix.stride === columns) matrix.data.set(values);
    else
      for (let i = 0; i < rows; i++)
        matrix.data.set(values.subarray(i * columns, (i + 1) * columns), i * matrix.stride);
    return matrix;
  }

  static fromRows(rows: ArrayLike<number>[]): Matrix {
    const matrix = Matrix.allocate(rows.length, rows[0].length);
    rows.forEach((row, i) => matrix.data.set(row, i * matrix.stride));
    return matrix;
  }

  get address(): number {
    return this.data.byteOffset;
  }

  get strideBytes(): number {
    return this.stride * 8;
  }

  get(i: number, j: number): number {
    return this.data[i * this.stride + j];
  }

  set(i: number, j: number, value: number): void {
    this.data[i * this.stride + j] = value;
  }

  /** A view, not a copy. */
  row(i: number): Float64Array {
    return this.data.subarray(i * this.stride, i * this.stride + this.columns);
  }

  /** A view, not a copy. */
  block(firstRow: number, firstColumn: number, rows: number, columns: number): Matrix {
    const start = firstRow * this.stride + firstColumn;
    return new Matrix(rows, columns, this.stride, this.data.subarray(start, start + rows * this.stride));
  }

  /** Not for a block, whose rows have others' entries between them. */
  clear(): this {
    routines().zero(this.address, this.data.length);
    return this;
  }

  copy(target: Matrix = Matrix.allocate(this.rows, this.columns)): Matrix {
    routines().copyRows(target.address, target.strideBytes, this.address, this.strideBytes, this.rows, this.columns);
    return target;
  }

  transposed(): Matrix {
    const result = Matrix.allocate(this.columns, this.rows);
    for (let i = 0; i < this.rows; i++) for (let j = 0; j < this.columns; j++) result.set(j, i, this.get(i, j));
    return result;
  }

  addToDiagonal(value: number): this {
    for (let i = 0; i < this.rows; i++) this.data[i * this.stride + i] += value;
    return this;
  }

  /** Copies the lower triangle over the upper one. */
  mirrorLower(): this {
    for (let i = 0; i < this.rows; i++) for (let j = 0; j < i; j++) this.set(j, i, this.get(i, j));
    return this;
  }

  setDiagonal(value: number): this {
    for (let i = 0; i < this.rows; i++) this.data[i * this.stride + i] = value;
    return this;
  }

  scaleRows(factors: ArrayLike<number>): this {
    const { address, strideBytes, rows, columns } = this;
    withScratch(() => routines().scaleRows(address, strideBytes, rows, columns, toScratch(factors).byteOffset));
    return this;
  }

  /** The entries in row-major order, in ordinary memory. */
  toArray(): Float64Array {
    if (this.stride === this.columns) return this.data.slice(0, this.rows * this.columns);
    const values = new Float64Array(this.rows * this.columns);
    for (let i = 0; i < this.rows; i++) values.set(this.row(i), i * this.columns);
    return values;
  }
}
