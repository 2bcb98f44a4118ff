// The least life-cycle cost. A design costs its money, plus its chance of failure times the stake, which is what certain
// failure would cost. The chance of failure is 1 − e^−loss, and the other methods need a total that is linear in the loss.
// So they are asked for the least money + price × loss at several prices, until no other price could give a better design.
import type { StopReason } from "../../model/design/result";
import { floats } from "../arrays";
import {
  choiceCount,
  compareDesigns,
  type Found,
  foundAt,
  type LinearSolver,
  type Outcome,
  type Program,
} from "../program";
import { lossIn, sumIn, type System } from "../program/system";
import type { Meter, Work } from "../work";

/** A design by its money, which is purchase and repairs, and its loss. */
export interface PricedDesign {
  readonly picks: Int32Array;
  readonly money: number;
  readonly loss: number;
}

/** The best designs when loss has this price. */
interface Probe {
  readonly price: number;
  readonly points: readonly PricedDesign[];
}

/** The best design of a probe that is not taken yet. */
interface End {
  readonly price: number;
  readonly point: PricedDesign;
}

/** Prices at which a design that is not known yet could be the optimum, with a bound on its total and the price to probe. */
interface PriceStretch {
  readonly bound: number;
  readonly next: number;
}

/** The best design found at one stake, and a total that no design is below. With no `stop`, it is proven. */
export interface LeastAtStake {
  readonly best: PricedDesign | undefined;
  readonly bound: number;
  readonly stop?: StopReason;
}

/** Totals that differ by less than this share are equal. */
const TIE = 1e-12;

/** The life-cycle cost of a design at this stake. */
export const totalAt = ({ money, loss }: PricedDesign, stake: number): number => money - stake * Math.expm1(-loss);

/**
 * Finds the least money + stake × (1 − e^−loss). That is concave in the loss, so its optimum is also that of
 * money + price × loss at the price stake × e^−loss, and a search over prices proves it. Every probe is kept.
 */
export class PriceSearch {
  /** By rising price. */
  private readonly probes: Probe[] = [];
  private priced: Float64Array | undefined;

  constructor(
    private readonly program: Program,
    private readonly system: System,
    private readonly solve: LinearSolver,
    private readonly count = 1,
  ) {}

  pointAt(picks: Int32Array): PricedDesign {
    return { picks, money: sumIn(this.system, this.program.objective, picks), loss: lossIn(this.system, picks) };
  }

  /** Passes over the designs in `taken`, of which there must be fewer than `count`. */
  *least(stake: number, meter: Meter, taken: readonly PricedDesign[] = []): Work<LeastAtStake> {
    const isFree = ({ picks }: PricedDesign): boolean =>
      !taken.some((other) => other.picks.every((pick, s) => pick === picks[s]));
    let price = stake;
    for (;;) {
      const unfinished = yield* this.probe(price, meter);
      const ends = this.endsAmong(isFree);
      const unproven = (unfinished?.designs ?? []).map(({ picks }) => this.pointAt(picks)).filter(isFree);
      const best = this.bestOf([...ends.map(({ point }) => point), ...unproven], stake);
      if (!best) return { best, bound: unfinished ? 0 : Infinity, stop: unfinished?.stop };

      const total = totalAt(best, stake);
      if (unfinished) return { best, bound: boundWhenStopped(ends, unfinished, stake, total), stop: unfinished.stop };
      const open = lowestStretch(ends, stake, total);
      if (!open || open.bound >= total * (1 - TIE)) return { best, bound: total };
      price = open.next;
    }
  }

  private endsAmong(isFree: (point: PricedDesign) => boolean): End[] {
    return this.probes.flatMap(({ price, points }) => {
      const point = points.find(isFree);
      return point ? [{ price, point }] : [];
    });
  }

  private bestOf(points: readonly PricedDesign[], stake: number): PricedDesign | undefined {
    return points.reduce<PricedDesign | undefined>((a, b) => (a && this.isNoWorse(a, b, stake) ? a : b), undefined);
  }

  private isNoWorse(a: PricedDesign, b: PricedDesign, stake: number): boolean {
    const own = totalAt(a, stake);
    const other = totalAt(b, stake);
    if (Math.abs(own - other) > 0.1 * TIE * own) return own < other;
    const asFound = ({ picks }: PricedDesign): Found => ({ ...foundAt(this.program, picks), objective: 0 });
    return a === b || compareDesigns(this.program, asFound(a), asFound(b)) <= 0;
  }

  /** Gives the outcome if it is unfinished. */
  private *probe(price: number, meter: Meter): Work<Outcome | undefined> {
    if (this.probes.some((probe) => probe.price === price)) return undefined;
    if (this.probes.length > 0 && meter.stop) return { designs: [], bound: 0, stop: meter.stop };
    meter.spend(choiceCount(this.program));
    this.priced ??= floats(choiceCount(this.program));
    const outcome = yield* this.solve(linearAt(this.program, this.system, price, this.priced), this.count, meter);
    if (outcome.stop) return outcome;
    this.probes.push({ price, points: outcome.designs.map(({ picks }) => this.pointAt(picks)) });
    this.probes.sort((a, b) => a.price - b.price);
    return undefined;
  }
}

/** The program whose objective prices the loss in place of the chance of failure. `values` is room for that objective. */
export function linearAt(
  program: Program,
  system: System,
  price: number,
  values = floats(choiceCount(program)),
): Program {
  const { values: money, tolerance } = program.objective;
  if (system.structure) return { ...program, objective: { values: money, tolerance, perLoss: price } };
  for (let c = 0; c < values.length; c++) values[c] = money[c] + price * system.loss[c];
  return { ...program, objective: { values, tolerance }, system: undefined };
}

/** The first probe is at the stake itself. If even that one is unfinished, its own bound is all that is known. */
function boundWhenStopped(ends: readonly End[], unfinished: Outcome, stake: number, total: number): number {
  const isStakeProbed = ends.some(({ price }) => price >= stake);
  if (!isStakeProbed) return Math.min(total, boundFromLinear(unfinished.bound, stake, total));
  return Math.min(total, lowestStretch(ends, stake, total)?.bound ?? total);
}

/** Of the stretches of prices below and between the probes, the one with the lowest bound. `total` is the best known. */
function lowestStretch(ends: readonly End[], stake: number, total: number): PriceStretch | undefined {
  let lowest: PriceStretch | undefined;
  for (const [at, high] of ends.entries()) {
    const stretch = at === 0 ? stretchBelow(high, stake, total) : stretchBetween(ends[at - 1], high, stake);
    if (stretch && (!lowest || stretch.bound < lowest.bound)) lowest = stretch;
  }
  return lowest;
}

/** The optimum's failures cost no more than the best known total, so its price is at least the stake less that total. */
function stretchBelow({ price, point }: End, stake: number, total: number): PriceStretch | undefined {
  const leastPrice = Math.max(0, stake - total);
  if (price <= leastPrice) return undefined;
  const linear = price <= stake ? point.money + price * point.loss : 0;
  return { bound: boundFromLinear(linear, stake, total), next: leastPrice };
}

/**
 * Bounds the designs that beat `total`, given a bound on money + stake × loss. Their loss is small enough for their
 * failures to cost less than that total, and up to there the cost of failures lies above its chord.
 */
function boundFromLinear(linear: number, stake: number, total: number): number {
  const mostFailure = total / stake;
  return mostFailure > 0 && mostFailure < 1 ? (linear * mostFailure) / -Math.log1p(-mostFailure) : 0;
}

function stretchBetween(low: End, high: End, stake: number): PriceStretch | undefined {
  const worse = low.point;
  const better = high.point;
  // A design between them has a loss between theirs, which narrows the price at which it could be the optimum.
  const from = Math.max(low.price, stake * Math.exp(-worse.loss));
  const to = Math.min(high.price, stake * Math.exp(-better.loss));
  const hasRoomBetween = worse.loss > better.loss && from <= to;
  if (!hasRoomBetween) return undefined;
  // A new design is likeliest to show at the price where these two tie.
  const crossing = (better.money - worse.money) / (worse.loss - better.loss);
  const next = Math.max(from, Math.min(to, crossing));
  const isUnprobed = next > low.price && next < high.price;
  if (!isUnprobed) return undefined;
  // The least linear total is concave in the price, and so lies above its chord.
  const atLow = worse.money + low.price * worse.loss;
  const atHigh = better.money + high.price * better.loss;
  const slope = (atHigh - atLow) / (high.price - low.price);
  const price = Math.max(from, Math.min(to, stake * Math.exp(-slope)));
  const loss = Math.log(stake / price);
  const tangent = price > 0 ? -stake * Math.expm1(-loss) - price * loss : stake;
  return { bound: atLow + slope * (price - low.price) + tangent, next };
}

/** The best `count` designs of a program whose objective counts the chance of failure. */
export function* solveLifeCycle(
  program: Program,
  system: System,
  count: number,
  solve: LinearSolver,
  meter: Meter,
): Work<Outcome> {
  const search = new PriceSearch(program, system, solve, count);
  const stake = program.objective.perFailure ?? 0;
  const taken: PricedDesign[] = [];
  let least: LeastAtStake;
  do {
    least = yield* search.least(stake, meter, taken);
    if (least.best && (!least.stop || count === 1)) taken.push(least.best);
  } while (least.best && !least.stop && taken.length < count);
  const designs = taken.map(({ picks }) => foundAt(program, picks));
  return {
    designs,
    bound: least.stop && count === 1 ? least.bound : (designs[0]?.objective ?? least.bound),
    stop: least.stop,
  };
}
