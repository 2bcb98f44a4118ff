import type { StopReason } from "../../../model/design/result";
import { extremesOf, NO_DESIGN, type Outcome, overrunsAnyway, type Program } from "../../program";
import type { Shortlist } from "../../program/shortlist";
import type { Meter, Work } from "../../work";
import { GapSearch } from "./gap-search";
import { pricesOf } from "../lagrange";

/** Each pass should take about this many times the work of the one before. */
const GROWTH = 3;

/**
 * The best `count` designs under a few rows. Prices on the rows rank the choices; designs are then listed within a
 * growing gap above the Lagrangian bound, until the last one wanted lies within that gap.
 */
export function* solveFewLimits(program: Program, count: number, meter: Meter): Work<Outcome> {
  if (overrunsAnyway(program)) return NO_DESIGN;
  const prices = pricesOf(program, meter);
  const search = new GapSearch(program, prices, count, meter);
  const { bound, margin } = prices;
  const { designs } = search.shortlist;
  const worst = extremesOf(program.start, program.objective.values).most;
  const needed = (): number => Math.min(search.shortlist.cutoff, worst) - bound + 2 * margin;

  const pace = new WorkGrowth();
  let gap = Math.min(needed(), search.firstGap);
  let cleared = 0;
  while (gap >= 0) {
    const spentBefore = meter.spent;
    const halt = yield* search.pass(gap);
    if (!halt && needed() <= gap) break;
    if (!halt) cleared = gap;
    const stop = halt ?? meter.stop;
    if (stop) return unfinished(search.shortlist, bound + cleared - 2 * margin, stop);
    const wider = gap * pace.factorAfter(meter.spent - spentBefore);
    gap = Math.min(needed(), Math.max(wider, 1e-9 * needed()));
  }
  return { designs, bound: designs[0]?.objective ?? Infinity };
}

/** Every design with an objective below `certain` has been seen. */
function unfinished({ designs, count }: Shortlist, certain: number, stop: StopReason): Outcome {
  return {
    designs: count === 1 ? designs : designs.filter(({ objective }) => objective < certain),
    bound: Math.max(0, Math.min(certain, designs[0]?.objective ?? Infinity)),
    stop,
  };
}

/** Learns how steeply the work grows with the gap. */
class WorkGrowth {
  private factor = 2;
  private lastWork = Infinity;

  /** By how many times to widen the gap after a pass that took this work. */
  factorAfter(work: number): number {
    const power = Math.log(Math.max(1.01, work / this.lastWork)) / Math.log(this.factor);
    this.factor = Math.max(1.05, Math.min(2, GROWTH ** (1 / power)));
    this.lastWork = work;
    return this.factor;
  }
}
