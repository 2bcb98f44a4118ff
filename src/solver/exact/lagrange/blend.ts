import { dot, floats, range } from "../../arrays";

/** A design as the blend sees it: its objective, then how far it is over each capacity, then 1. */
interface BlendedDesign {
  readonly objective: number;
  readonly entries: Float64Array;
}

/** What overrunning a capacity by one unit costs, where objectives span 1. It caps the prices. */
const OVERRUN_COST = 1e5;
const SMALLEST_PIVOT = 1e-9;
const PIVOTS_PER_ROW = 20;

/**
 * The best weighted average of some designs that fits the capacities: the master problem of Dantzig and Wolfe (1960).
 * It has only a row per capacity, so a revised simplex with a dense inverse serves.
 */
export class Blend {
  private readonly columns: BlendedDesign[] = [];
  private readonly basis: BlendedDesign[] = [];
  private readonly inverse: Float64Array[];
  private readonly size: number;

  /** It starts from one design, with each capacity's slack or overrun beside it. */
  constructor(objective: number, excess: readonly number[]) {
    const size = excess.length + 1;
    this.size = size;
    const unit = (row: number, sign: number): Float64Array => floats(size).fill(sign, row, row + 1);
    this.inverse = excess.map((over, row) => {
      const slack = { objective: 0, entries: unit(row, 1) };
      const overrun = { objective: OVERRUN_COST, entries: unit(row, -1) };
      this.columns.push(slack, overrun);
      this.basis.push(over > 0 ? overrun : slack);
      return unit(row, over > 0 ? -1 : 1).fill(Math.abs(over), size - 1);
    });
    this.inverse.push(unit(size - 1, 1));
    this.basis.push(this.addColumn(objective, excess));
  }

  /** A price per capacity, and the blend's objective, which no prices can bound from above. */
  get solution(): { prices: number[]; objective: number } {
    const duals = this.duals();
    return { prices: range(0, this.size - 1).map((row) => Math.max(0, -duals[row])), objective: duals[this.size - 1] };
  }

  /** Admits a design. False if it does not improve the blend. */
  add(objective: number, excess: readonly number[]): boolean {
    this.addColumn(objective, excess);
    let pivots = 0;
    for (let column = this.entering(); column && pivots < PIVOTS_PER_ROW * this.size; column = this.entering()) {
      if (!this.pivot(column)) break;
      pivots++;
    }
    return pivots > 0;
  }

  private addColumn(objective: number, excess: readonly number[]): BlendedDesign {
    const entries = floats(this.size).fill(1);
    entries.set(excess);
    this.columns.push({ objective, entries });
    return this.columns[this.columns.length - 1];
  }

  private duals(): Float64Array {
    const duals = floats(this.size);
    this.basis.forEach(({ objective }, row) => {
      for (let k = 0; k < duals.length; k++) duals[k] += objective * this.inverse[row][k];
    });
    return duals;
  }

  /** The column with the most negative reduced cost, if there is one. */
  private entering(): BlendedDesign | undefined {
    const duals = this.duals();
    let best: BlendedDesign | undefined;
    let lowest = -1e-11 * Math.abs(duals[this.size - 1]);
    for (const column of this.columns) {
      const reduced = column.objective - dot(duals, column.entries);
      if (reduced < lowest && !this.basis.includes(column)) {
        best = column;
        lowest = reduced;
      }
    }
    return best;
  }

  private pivot(column: BlendedDesign): boolean {
    const { inverse, size } = this;
    const direction = inverse.map((row) => dot(row, column.entries));
    // The right-hand side is the last unit vector, so the inverse's last column holds the weights.
    const stepAt = (row: number): number => Math.max(0, inverse[row][size - 1]) / direction[row];
    let leaving = -1;
    for (let row = 0; row < size; row++)
      if (direction[row] > SMALLEST_PIVOT && (leaving < 0 || stepAt(row) < stepAt(leaving))) leaving = row;
    if (leaving < 0) return false;
    for (let k = 0; k < size; k++) inverse[leaving][k] /= direction[leaving];
    for (let row = 0; row < size; row++)
      if (row !== leaving) for (let k = 0; k < size; k++) inverse[row][k] -= direction[row] * inverse[leaving][k];
    this.basis[leaving] = column;
    return true;
  }
}
