import type { Points } from './points';

const LEAF_SIZE = 12;

/** Some of a tree's points, the nearest first. */
export interface Neighbours {
  indexes: Int32Array;
  squaredDistances: Float64Array;
}

/**
 * A k-d tree for exact nearest neighbours in ‖scale ∘ (x − x′)‖. Of points equally far, the earlier is the nearer.
 * (The maintained libraries handle two dimensions only.)
 */
export class NeighbourTree {
  /** The points' indexes, such that every node is a run of them. Points near in this order are near in space. */
  readonly order: Int32Array;
  private readonly dimension: number;
  /** Scaled, and once the tree is built in `order`. */
  private values: Float64Array;
  /** Each node's lower corner, then its upper one. Node t has the children 2t and 2t + 1. */
  private readonly boxes: Float64Array;

  constructor(
    { count, dimension, values }: Points,
    private readonly scale: ArrayLike<number>,
  ) {
    this.dimension = dimension;
    this.order = new Int32Array(count).map((_, i) => i);
    this.values = new Float64Array(count * dimension).map((_, at) => values[at] * scale[at % dimension]);
    const nodes = 2 ** (Math.max(Math.ceil(Math.log2(count / LEAF_SIZE)), 0) + 1);
    this.boxes = new Float64Array(nodes * 2 * dimension);
    this.split(1, 0, count);
    const scaled = this.values;
    this.values = scaled.map((_, at) => scaled[this.order[Math.floor(at / dimension)] * dimension + (at % dimension)]);
  }

  get bytes(): number {
    return this.values.byteLength + this.boxes.byteLength + this.order.byteLength;
  }

  /** The `count` nearest of the points that are not skipped, or all of those if they are fewer. */
  nearest(point: ArrayLike<number>, count: number, isSkipped?: (index: number) => boolean): Neighbours {
    const { dimension, values, order } = this;
    const at = new Float64Array(dimension);
    for (let j = 0; j < dimension; j++) at[j] = point[j] * this.scale[j];
    const [indexes, squares] = [new Int32Array(count), new Float64Array(count)];
    let found = 0;
    let reach = Infinity;
    const follows = (place: number, square: number, index: number): boolean =>
      squares[place] > square || (squares[place] === square && indexes[place] > index);

    const search = (node: number, first: number, end: number): void => {
      if (end - first > LEAF_SIZE) {
        const middle = (first + end) >> 1;
        const left = this.squaredGap(2 * node, at);
        const right = this.squaredGap(2 * node + 1, at);
        if (left <= right && left <= reach) search(2 * node, first, middle);
        if (right <= reach) search(2 * node + 1, middle, end);
        if (left > right && left <= reach) search(2 * node, first, middle);
        return;
      }
      for (let i = first; i < end; i++) {
        let square = 0;
        for (let j = 0; j < dimension; j++) square += (values[i * dimension + j] - at[j]) ** 2;
        const index = order[i];
        if ((found === count && !follows(count - 1, square, index)) || isSkipped?.(index)) continue;
        let place = found < count ? found++ : count - 1;
        for (; place > 0 && follows(place - 1, square, index); place--) {
          squares[place] = squares[place - 1];
          indexes[place] = indexes[place - 1];
        }
        squares[place] = square;
        indexes[place] = index;
        if (found === count) reach = squares[count - 1];
      }
    };
    search(1, 0, order.length);
    return { indexes: indexes.subarray(0, found), squaredDistances: squares.subarray(0, found) };
  }

  private squaredGap(node: number, at: Float64Array): number {
    const { dimension, boxes } = this;
    let square = 0;
    for (let j = 0, low = 2 * node * dimension; j < dimension; j++, low++) {
      if (at[j] < boxes[low]) square += (boxes[low] - at[j]) ** 2;
      else if (at[j] > boxes[low + dimension]) square += (boxes[low + dimension] - at[j]) ** 2;
    }
    return square;
  }

  /** Halves a node across its widest side. */
  private split(node: number, first: number, end: number): void {
    const { dimension, values, order, boxes } = this;
    let [axis, widest] = [0, -1];
    for (let j = 0; j < dimension; j++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = first; i < end; i++) {
        const value = values[order[i] * dimension + j];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      boxes[2 * node * dimension + j] = low;
      boxes[(2 * node + 1) * dimension + j] = high;
      if (high - low > widest) [axis, widest] = [j, high - low];
    }
    if (end - first <= LEAF_SIZE) return;
    const middle = (first + end) >> 1;
    this.partition(first, end - 1, middle, axis);
    this.split(2 * node, first, middle);
    this.split(2 * node + 1, middle, end);
  }

  /** Hoare's selection: no point before `middle` lies further along the axis than any from there on. */
  private partition(left: number, right: number, middle: number, axis: number): void {
    const { dimension, values, order } = this;
    while (left < right) {
      const pivot = values[order[middle] * dimension + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (values[order[i] * dimension + axis] < pivot) i++;
        while (values[order[j] * dimension + axis] > pivot) j--;
        if (i > j) break;
        const swapped = order[i];
        order[i++] = order[j];
        order[j--] = swapped;
      }
      if (j < middle) left = i;
      if (middle < i) right = j;
    }
  }
}
