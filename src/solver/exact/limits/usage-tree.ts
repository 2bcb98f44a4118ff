import { floats, ints } from "../../arrays";

const LEAF_SIZE = 8;
/** Most searches have little of the gap left, so the tree splits by penalty sooner than by usage. */
const PENALTY_WEIGHT = 4;
const ROOT = 1;

/** One call of `find`. */
interface Query {
  readonly room: Float64Array;
  readonly gap: number;
  /** The gap less the price of the whole room. No point with a higher net penalty can be within the gap. */
  readonly allowance: number;
  readonly visit: (point: number) => void;
}

/**
 * A k-d tree of partial designs. A point is its usage of each row, then its penalty. It finds the points that fit a room
 * and whose penalty, with the price of the room that they leave unused, is within a gap.
 *
 * Node n has the children 2n and 2n + 1, which share its points `from` up to `to` in halves.
 */
export class UsageTree {
  work = 0;
  private readonly rows: number;
  /** How many numbers a point has. */
  private readonly width: number;
  /** The points' first indices, in the tree's order. */
  private readonly order: Int32Array;
  /** For each node, the lowest and the highest of each number among its points. */
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  /** For each node, the least net penalty of its points, which is a penalty less the price of the usage. */
  private readonly leastNet: Float64Array;

  /** Takes over `points`. */
  constructor(
    private readonly points: Float64Array,
    private readonly size: number,
    private readonly prices: readonly number[],
  ) {
    this.rows = prices.length;
    this.width = prices.length + 1;
    this.order = ints(size);
    for (let i = 0; i < size; i++) this.order[i] = i;
    const depth = Math.max(0, Math.ceil(Math.log2(size / LEAF_SIZE)));
    const nodes = 2 ** (depth + 1);
    this.lows = floats(nodes * this.width);
    this.highs = floats(nodes * this.width);
    this.leastNet = floats(nodes);
    this.build(ROOT, 0, size);
  }

  find(room: Float64Array, gap: number, visit: (point: number) => void): void {
    let allowance = gap;
    for (let k = 0; k < this.rows; k++) allowance -= this.prices[k] * room[k];
    this.search({ room, gap, allowance, visit }, ROOT, 0, this.size);
  }

  private search(query: Query, node: number, from: number, to: number): void {
    this.work += this.width;
    if (this.leastNet[node] > query.allowance || this.boundOf(node, query.room) > query.gap) return;
    if (to - from <= LEAF_SIZE) return this.searchLeaf(query, from, to);
    const middle = (from + to) >> 1;
    this.search(query, 2 * node + 1, middle, to);
    this.search(query, 2 * node, from, middle);
  }

  /** No point of the node has a lower penalty, with the price of the room that it leaves. Infinite if none fits. */
  private boundOf(node: number, room: Float64Array): number {
    const { lows, highs, prices, rows } = this;
    const first = node * this.width;
    let bound = lows[first + rows];
    for (let k = 0; k < rows; k++) {
      if (lows[first + k] > room[k]) return Infinity;
      const unused = room[k] - highs[first + k];
      if (unused > 0) bound += prices[k] * unused;
    }
    return bound;
  }

  private searchLeaf({ room, gap, visit }: Query, from: number, to: number): void {
    const { points, prices, rows, width } = this;
    for (let i = from; i < to; i++) {
      let penalty = points[i * width + rows];
      for (let k = 0; k < rows && penalty <= gap; k++) {
        const unused = room[k] - points[i * width + k];
        penalty = unused < 0 ? Infinity : penalty + prices[k] * unused;
      }
      if (penalty <= gap) visit(this.order[i]);
    }
    this.work += 3 * width;
  }

  private build(node: number, from: number, to: number): void {
    this.measure(node, from, to);
    this.work += 3 * (to - from) * this.width;
    if (to - from <= LEAF_SIZE) {
      this.leastNet[node] = this.leastNetAmong(from, to);
      return;
    }
    const middle = (from + to) >> 1;
    this.select(this.widestAxisOf(node), from, to, middle);
    this.build(2 * node, from, middle);
    this.build(2 * node + 1, middle, to);
    this.leastNet[node] = Math.min(this.leastNet[2 * node], this.leastNet[2 * node + 1]);
  }

  /** Fills in the node's lows and highs. */
  private measure(node: number, from: number, to: number): void {
    const { points, width } = this;
    for (let k = 0; k < width; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = from * width + k; at < to * width; at += width) {
        if (points[at] < low) low = points[at];
        if (points[at] > high) high = points[at];
      }
      this.lows[node * width + k] = low;
      this.highs[node * width + k] = high;
    }
  }

  /** The axis along which the node's points differ most, at the rows' prices. A row with no price still beats one with no spread. */
  private widestAxisOf(node: number): number {
    const { lows, highs, prices, rows, width } = this;
    let widest = 0;
    let widestSpread = -1;
    for (let k = 0; k < width; k++) {
      const weight = k < rows ? prices[k] + Number.MIN_VALUE : PENALTY_WEIGHT;
      const spread = (highs[node * width + k] - lows[node * width + k]) * weight;
      if (spread > widestSpread) {
        widest = k;
        widestSpread = spread;
      }
    }
    return widest;
  }

  private leastNetAmong(from: number, to: number): number {
    const { points, prices, rows, width } = this;
    let least = Infinity;
    for (let i = from; i < to; i++) {
      let net = points[i * width + rows];
      for (let k = 0; k < rows; k++) net -= prices[k] * points[i * width + k];
      least = Math.min(least, net);
    }
    return least;
  }

  /** Hoare's selection: no point before `middle` is then higher on this axis than any from it on. */
  private select(axis: number, from: number, to: number, middle: number): void {
    const { points, width } = this;
    let first = from;
    let last = to - 1;
    while (first < last) {
      const pivot = points[middle * width + axis];
      let i = first;
      let j = last;
      while (i <= j) {
        while (points[i * width + axis] < pivot) i++;
        while (points[j * width + axis] > pivot) j--;
        if (i > j) break;
        this.swap(i, j);
        i++;
        j--;
      }
      if (j < middle) first = i;
      if (middle < i) last = j;
    }
  }

  private swap(i: number, j: number): void {
    const { points, order, width } = this;
    for (let k = 0; k < width; k++) {
      const held = points[i * width + k];
      points[i * width + k] = points[j * width + k];
      points[j * width + k] = held;
    }
    const held = order[i];
    order[i] = order[j];
    order[j] = held;
  }
}
