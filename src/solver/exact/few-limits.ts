import { floats, ints } from "../arrays";
import {
  betterOf,
  choiceCount,
  extremesOf,
  type Found,
  foundAt,
  NO_DESIGN,
  type Outcome,
  overrunsAnyway,
  type Program,
  proven,
  restrictTo,
  subsystemCount,
  toleranceAt,
} from "../program";
import { type Meter, PROVING, type Work } from "../work";
import { type Prices, pricesOf } from "./prices";

/**
 * The exact method for a few rows and no rules. Prices on the rows rank the choices; designs are then listed within a
 * growing distance of the Lagrangian bound until the best of them lies within that distance.
 */
export function* solveFewLimits(program: Program, meter: Meter): Work<Outcome> {
  if (overrunsAnyway(program)) return NO_DESIGN;
  const prices = pricesOf(program, meter);
  const { bound, margin } = prices;
  const worst = extremesOf(program.start, program.objective.values).most;
  const gapTo = (objective: number): number =>
    objective + toleranceAt(program.objective, objective) - bound + 2 * margin;

  let best: Found | undefined;
  for (let gap = margin, cleared = 0; ;) {
    const pass = listWithin(program, prices, gap, gapTo, meter);
    best = betterOf(program, best, pass.best);
    const needed = gapTo(best?.objective ?? worst);
    if (pass.complete && (needed <= gap || needed < pass.nextGap)) return proven(best);
    if (pass.complete) cleared = gap;
    if (meter.shouldPause()) yield PROVING;
    const stop = meter.stop;
    if (stop)
      return {
        designs: best ? [best] : [],
        bound: Math.max(0, Math.min(bound + cleared - 2 * margin, best?.objective ?? Infinity)),
        stop,
      };
    gap = Math.min(needed, Math.max(1.6 * gap, pass.nextGap, (1e-3 * bound) / subsystemCount(program)));
  }
}

interface Pass {
  readonly best: Found | undefined;
  /** The least gap at which a further design could appear. */
  readonly nextGap: number;
  readonly complete: boolean;
}

/** A depth-first search over the designs whose penalties and unused capacity add up to no more than the gap. */
function listWithin(
  program: Program,
  { prices, penalty }: Prices,
  startGap: number,
  gapTo: (objective: number) => number,
  meter: Meter,
): Pass {
  let gap = startGap;
  let nextGap = Infinity;
  const core = restrictTo(program, (choice) => {
    if (penalty[choice] > gap) nextGap = Math.min(nextGap, penalty[choice]);
    return penalty[choice] <= gap;
  });
  if (!core) return { best: undefined, nextGap, complete: true };

  const { start, origin } = core;
  const depths = subsystemCount(core);
  const rows = core.rows.length;
  const values = core.rows.map((row) => row.measure.values);
  const { mostAllowed, leastToFill } = usageWindows(core);
  const used = floats((depths + 1) * rows);
  const paid = floats(depths + 1);
  const picks = ints(depths);
  const allowedWork = meter.workLeft;
  let work = choiceCount(program);
  let best: Found | undefined;
  let depth = 0;
  picks[0] = start[0] - 1;
  while (depth >= 0 && work < allowedWork) {
    const choice = ++picks[depth];
    if (choice === start[depth + 1]) {
      depth--;
      continue;
    }
    work += rows;
    const penalties = paid[depth] + (origin[choice] < 0 ? 0 : penalty[origin[choice]]);
    let distance = penalties;
    for (let k = 0, at = depth * rows; k < rows; k++, at++) {
      const usage = (used[at + rows] = used[at] + values[k][choice]);
      if (usage > mostAllowed[at]) distance = Infinity;
      else if (usage < leastToFill[at] && prices[k] > 0) distance += prices[k] * (leastToFill[at] - usage);
    }
    if (distance > gap) {
      if (distance < nextGap) nextGap = distance;
    } else if (depth + 1 < depths) {
      paid[++depth] = penalties;
      picks[depth] = start[depth] - 1;
    } else {
      work += 4 * depths;
      const found = foundAt(core, picks.slice());
      best = betterOf(core, best, found);
      gap = Math.min(gap, gapTo(found.objective));
    }
  }
  meter.spend(work);
  return { best: best && core.lift(best), nextGap, complete: depth < 0 };
}

/** Per depth and row: the usage above which the rest cannot fit, and below which it cannot fill the capacity. */
function usageWindows(core: Program): { mostAllowed: Float64Array; leastToFill: Float64Array } {
  const rows = core.rows.length;
  const mostAllowed = floats(subsystemCount(core) * rows);
  const leastToFill = floats(mostAllowed.length);
  core.rows.forEach(({ measure, capacity }, k) => {
    let [leastAhead, mostAhead] = [0, 0];
    for (let s = subsystemCount(core) - 1; s >= 0; s--) {
      mostAllowed[s * rows + k] = capacity - leastAhead;
      leastToFill[s * rows + k] = capacity - mostAhead;
      const { least, most } = extremesOf(core.start.subarray(s, s + 2), measure.values);
      leastAhead += least;
      mostAhead += most;
    }
  });
  return { mostAllowed, leastToFill };
}
