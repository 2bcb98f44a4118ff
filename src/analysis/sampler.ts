import type { StopReason } from "../model/design/result";
import {
  exchanged,
  type Found,
  foundAt,
  isWhole,
  justAbove,
  justBelow,
  lossProgram,
  type Meter,
  type Program,
  solveExactly,
  type Space,
  withCapacity,
  type Work,
} from "../solver";

export interface Traced {
  /** By rising cost. */
  readonly optima: readonly Found[];
  /** How many optima there are, where that is known. */
  readonly total: number | null;
  readonly stop?: StopReason;
  /** Those of them that are only the best found. */
  readonly unproven?: ReadonlySet<Found>;
}

/** Budgets from `low` to `high` whose optimum is not known yet. */
interface BudgetStretch {
  readonly low: number;
  readonly high: number;
  /** Its lower half held nothing new, so the top is the place to look. */
  readonly isBarren: boolean;
}

/** What one solve gives. With no design, `stop` says why, unless there is none. */
interface Sample {
  readonly found?: Found;
  readonly stop?: StopReason;
}

/** A true midpoint often lands on a design's cost, where rounding would decide whether it fits. */
const OFF_CENTRE = Math.PI / 6.3;
/** One budget may take this many times its even share of the work that is left, before its best design so far must do. */
const SHARES = 1.5;
/** The work is shared among at most this many points. */
const MOST_SHARING = 40;
/** The first solve may take this share of all the work, since it also reduces a diagram for the others. */
const FIRST_SHARE = 0.5;
/** A solve that finds nothing is given this many times as much work again. */
const RETRY_FACTOR = 3;

/** Solves one budget after another, always in the widest unexplored stretch, so that any prefix is spread evenly. */
export class Sampler {
  private readonly optima: Found[] = [];
  private readonly unproven = new Set<Found>();
  private stretches: BudgetStretch[] = [];

  constructor(
    private readonly space: Space,
    private readonly program: Program,
    private readonly wanted: number,
  ) {}

  /** A later call goes on from where this one ends. */
  *sample(meter: Meter): Work<Traced> {
    const { optima, unproven, wanted } = this;
    // With more work, a design that was not proven may be.
    if (unproven.size > 0) optima.length = 0;
    unproven.clear();
    let stop = optima.length === 0 ? yield* this.findCheapest(meter) : undefined;
    while (!stop && this.stretches.length > 0 && optima.length < wanted) {
      stop = meter.stop ?? (yield* this.explore(meter));
      if (meter.shouldPause()) yield { phase: "Tracing the cost curve", done: optima.length / wanted };
    }
    if (!stop && unproven.size > 0) stop = "work limit";
    const isWholeCurve = !stop && this.stretches.length === 0;
    return { optima: this.front(), total: isWholeCurve ? optima.length : null, stop, unproven };
  }

  /** The designs by rising cost, less any unproven one that a cheaper one matches. */
  private front(): Found[] {
    const byCost = [...this.optima].sort((a, b) => a.usage - b.usage);
    const beatsCheaper = (found: Found, at: number): boolean =>
      byCost.slice(0, at).every(({ objective }) => objective > found.objective);
    return byCost.filter((found, at) => !this.unproven.has(found) || beatsCheaper(found, at));
  }

  private shareOf({ workLeft }: Meter): number {
    if (this.optima.length === 0) return FIRST_SHARE * workLeft;
    const pointsLeft = Math.min(this.wanted, MOST_SHARING) - this.optima.length;
    return (SHARES * workLeft) / Math.max(SHARES, pointsLeft);
  }

  private *solve(program: Program, meter: Meter): Work<Sample> {
    for (let share = this.shareOf(meter); ; share *= RETRY_FACTOR) {
      const hasAllWork = share >= meter.workLeft;
      const { designs, stop } = yield* solveExactly(program, meter.part(share));
      // What the whole meter cut short is tried again by a later call.
      if (meter.stop && stop) return { stop };
      if (designs.length === 0 && stop === "work limit" && !hasAllWork) continue;
      if (designs.length === 0) return { stop };
      const { picks } = stop ? exchanged(program, designs[0], meter.part(share)) : designs[0];
      const found = foundAt(this.program, picks);
      if (stop) this.unproven.add(found);
      return { found };
    }
  }

  private *findCheapest(meter: Meter): Work<StopReason | undefined> {
    const { found, stop } = yield* this.solve(lossProgram(this.space, Infinity), meter);
    if (!found) return stop;
    this.optima.push(found);
    this.stretches = [{ low: justAbove(this.space.cost, found.usage), high: Infinity, isBarren: true }];
    return undefined;
  }

  private *explore(meter: Meter): Work<StopReason | undefined> {
    const { cost } = this.space;
    const widest = this.stretches.reduce((a, b) => (b.high - b.low > a.high - a.low ? b : a));
    const budget = this.budgetIn(widest);
    const { found, stop } = yield* this.solve(withCapacity(this.program, budget), meter);
    if (!found) return stop ?? "numerical limit";
    const isNew = found.usage >= widest.low;
    if (isNew) this.optima.push(found);

    this.stretches = this.stretches.filter((stretch) => stretch !== widest);
    const below = justBelow(cost, found.usage);
    if (below >= widest.low) this.stretches.push({ low: widest.low, high: below, isBarren: false });
    const above = Math.max(justAbove(cost, found.usage), isWhole(cost) ? budget + 1 : budget);
    if (!widest.isBarren && above <= widest.high)
      this.stretches.push({ low: above, high: widest.high, isBarren: !isNew });
    return undefined;
  }

  private budgetIn({ low, high, isBarren }: BudgetStretch): number {
    if (isBarren) return high;
    const middle = low + OFF_CENTRE * (high - low);
    return isWhole(this.space.cost) ? Math.floor(middle) : middle;
  }
}
