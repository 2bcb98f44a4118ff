import { dot, floats, ints } from "../arrays";
import type { Metric, Program } from "../program";
import type { Meter } from "../work";
import { Box } from "./box";
import { type Cut, Cutter } from "./halves";
import { PriceFinder } from "./prices";
import { Tangent } from "./tangent";
import { nodeCount, type Tangle } from "./tangle";

/** What is asked of a tangle. Each array has an entry for each tracked amount, and then one for the loss. */
export interface TangleAim {
  /** The objective is the sum of the totals times these weights. */
  readonly weights: Float64Array;
  readonly capacities: Float64Array;
}

/** Where the bounding of a box starts from: each atom's chance of failure, and the prices on the capacities. */
export interface BoundingStart {
  readonly point: Float64Array;
  readonly prices: Float64Array;
}

/** How hard the prices are sought. */
export interface Care {
  readonly mostTries: number;
  /** The search ends when another try could close less than this share of the gap to the cutoff. */
  readonly enough: number;
}

/** For the whole tangle, and for a box that starts from its parent's prices. */
export const CARE = {
  first: { mostTries: 60, enough: 0.001 },
  later: { mostTries: 6, enough: 0.3 },
} satisfies Record<string, Care>;
/** While a price would still change by this share, the blend says too little about where to cut, and less is enough. */
const UNSETTLED = { change: 0.1, enough: 0.003 };
/** The gap counts as no more than this share of the priced loss, as it must while no design is known. */
const WIDEST_GAP = 0.03;
const ROUNDING = 1e-11;

export function weightsOf({ values, perLoss = 0 }: Metric, tracked: readonly Metric[]): Float64Array {
  return Float64Array.from([...tracked.map((metric) => Number(metric.values === values)), perLoss]);
}

export function goalOf({ objective, rows }: Program, tracked: readonly Metric[]): TangleAim {
  const weights = weightsOf(objective, tracked);
  const capacities = weights.map(() => Infinity);
  for (const { metric, capacity } of rows) {
    const k = weightsOf(metric, tracked).indexOf(1);
    if (k >= 0) capacities[k] = Math.min(capacities[k], capacity * (1 + 2 * metric.tolerance));
  }
  return { weights, capacities };
}

/** Bounds the objective in a box, with prices in place of the capacities and a tangent in place of the loss. */
export class BoxRelaxation {
  readonly box: Box;
  readonly tangent: Tangent;
  private readonly finder: PriceFinder;
  private readonly cutter: Cutter;
  private readonly nodes: number;
  /** How far each total can range. */
  private readonly spreads: Float64Array;
  /** Room for the weights plus the prices, for the least step of each price, and for a build of each atom. */
  private readonly priced: Float64Array;
  private readonly units: Float64Array;
  private readonly builds: Int32Array;

  constructor(
    tangle: Tangle,
    private readonly goal: TangleAim,
    private readonly meter: Meter,
  ) {
    const count = goal.weights.length;
    this.box = new Box(tangle.atoms, count - 1);
    this.tangent = new Tangent(this.box, tangle);
    this.finder = new PriceFinder(goal.capacities, CARE.first.mostTries);
    this.cutter = new Cutter(this.box, this.tangent, tangle.firstLoose, CARE.first.mostTries);
    this.nodes = nodeCount(tangle);
    this.spreads = goal.weights.map((_, k) => (k < this.box.width ? spreadOf(this.box, k) : 0));
    this.priced = floats(count);
    this.units = floats(count);
    this.builds = ints(tangle.atoms.length);
    meter.spend(20 * this.box.size);
  }

  /** Every atom at its middle build, and no prices. */
  firstStart(): BoundingStart {
    const { start, fails } = this.box;
    const point = this.tangent.point.map((_, atom) => fails[(start[atom] + start[atom + 1] - 1) >> 1]);
    return { point, prices: floats(this.priced.length) };
  }

  /** Where the last `narrow` ended. */
  nextStart(): BoundingStart {
    const point = floats(this.box.atomCount);
    point.set(this.tangent.point);
    return { point, prices: this.finder.bestPrices() };
  }

  /** Writes the least that each total can be in the box. False if nothing in it keeps the capacities. */
  findLeast(least: Float64Array): boolean {
    const { box, builds } = this;
    const { capacities } = this.goal;
    this.meter.spend(box.size * (2 * box.width + 4) + 2 * this.nodes + 200);
    if (!box.fit(capacities)) return false;
    for (let atom = 0; atom < builds.length; atom++) builds[atom] = box.best(atom);
    least.set(box.least);
    least[box.width] = this.tangent.lossWith(builds);
    return least[box.width] <= capacities[box.width];
  }

  /** Seeks the best tangent and prices, and closes the builds that each of them puts above the cutoff. Gives the best bound. */
  narrow(start: BoundingStart, cutoff: number, care: Care): number {
    const { box, tangent, finder } = this;
    tangent.moveTo(start.point);
    finder.restart(start.prices);
    let best = 0;
    for (let round = 0; round < care.mostTries; round++) {
      const bound = this.boundAt(finder.prices);
      if (bound > cutoff) return bound;
      if (bound > best) best = bound;
      box.closeAbove(tangent.penalty, cutoff - bound);
      this.cutter.remember(round);
      finder.record(dot(this.goal.weights, tangent.totals), tangent.totals);

      const gap = Math.min(cutoff - best, WIDEST_GAP * this.findUnits());
      const hope = finder.step(this.units, care === CARE.first ? Infinity : gap, best + care.enough * gap);
      const enough = finder.change < UNSETTLED.change ? care.enough : Math.min(care.enough, UNSETTLED.enough);
      if (hope - best < enough * gap) break;
    }
    return best;
  }

  /** For each build, by how much more than its atom's best it adds to the priced total, if the others stay at the best point. */
  regrets(): Float64Array {
    const { box, tangent } = this;
    const regrets = floats(box.fails.length).fill(Infinity);
    if (!box.fit(this.goal.capacities)) return regrets;
    this.narrow(this.firstStart(), Infinity, CARE.first);
    for (let atom = 0; atom < box.atomCount; atom++) {
      const builds = box.open.subarray(box.start[atom], box.end[atom]);
      for (const build of builds) regrets[build] = tangent.charge[build] + tangent.slope[atom] * box.fails[build];
      const least = builds.reduce((low, build) => Math.min(low, regrets[build]), Infinity);
      for (const build of builds) regrets[build] -= least;
    }
    return regrets;
  }

  /** After `narrow`, the best place to split the box. Undefined if it holds only one design. */
  cut(): Cut | undefined {
    return this.cutter.cut(this.finder.blend, this.finder.tries);
  }

  private boundAt(prices: Float64Array): number {
    const { box, priced } = this;
    const { weights, capacities } = this.goal;
    let credit = 0;
    for (let k = 0; k < priced.length; k++) {
      priced[k] = weights[k] + prices[k];
      if (prices[k] > 0) credit += prices[k] * capacities[k];
    }
    this.meter.spend(box.size * (box.width + 6) + 5 * this.nodes + 10 * box.atomCount);
    return this.tangent.improve(priced) * (1 - ROUNDING) - credit * (1 + ROUNDING);
  }

  /** Sizes a step for a price that is near 0. Gives what the prices can move: the priced loss, or else the objective's range. */
  private findUnits(): number {
    const { units, spreads } = this;
    const { weights, capacities } = this.goal;
    const { totals } = this.tangent;
    const { width } = this.box;
    const scale = this.priced[width] * totals[width] || dot(weights, spreads) || 1;
    for (let k = 0; k < units.length; k++) units[k] = (0.1 * scale) / (spreads[k] || capacities[k] || totals[k] || 1);
    return scale;
  }
}

/** The highest total of one amount, less its lowest. */
function spreadOf({ start, amounts, width, atomCount }: Box, k: number): number {
  let spread = 0;
  for (let atom = 0; atom < atomCount; atom++) {
    let low = Infinity;
    let high = 0;
    for (let build = start[atom]; build < start[atom + 1]; build++) {
      low = Math.min(low, amounts[build * width + k]);
      high = Math.max(high, amounts[build * width + k]);
    }
    spread += high - low;
  }
  return spread;
}
