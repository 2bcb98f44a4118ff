import {
  frontsOf,
  ints,
  mergeStates,
  type Meter,
  NO_MOVES,
  type Program,
  type Sieve,
  PartialDesigns,
  STAYED,
  subsystemCount,
  toleranceAt,
  Trail,
  type Work,
} from "../solver";

/** Every design that no other matches or beats in both cost and loss, cheapest first. */
export interface Frontier {
  readonly costs: Float64Array;
  picksAt(index: number): Int32Array;
}

const MOST_STATES = 200_000;
const MOST_TRAIL_NODES = 2 ** 23;

/** One pass over the subsystems of a plain program (Nemhauser and Ullmann 1969). Undefined if it grows too large. */
export function* frontierOf(program: Program, meter: Meter): Work<Frontier | undefined> {
  const fronts = frontsOf(program);
  if (!fronts) return undefined;
  const { start, usage, objective, choice } = fronts;
  const subsystems = subsystemCount(program);
  const trail = new Trail();
  const sieve = undominatedIn(program, trail);
  let states = new PartialDesigns();
  let merged = new PartialDesigns();
  let spare = new PartialDesigns();
  states.push(0, 0, NO_MOVES);
  // Backwards, so that of two equal designs the merge keeps the one that is first in the sheet's order.
  for (let s = subsystems - 1; s >= 0; s--) {
    const offsets = Array.from({ length: start[s + 1] - start[s] }, (_, offset) => offset);
    merged.reset(0);
    for (const offset of offsets.sort((a, b) => choice[start[s] + a] - choice[start[s] + b])) {
      const move = {
        subsystems: [s],
        offset,
        usage: usage[start[s] + offset],
        objective: objective[start[s] + offset],
      };
      meter.spend(merged.size + states.size);
      mergeStates(merged, states, move, trail, sieve, spare);
      [merged, spare] = [spare, merged];
      if (merged.size > MOST_STATES || trail.size > MOST_TRAIL_NODES) return undefined;
    }
    [states, merged] = [merged, states];
    if (meter.shouldPause()) yield { phase: "Tracing the cost curve", done: null };
    // The list never shrinks, so this much work is still to come.
    if (meter.stop || states.size * start[s] > meter.workLeft) return undefined;
  }
  const { node, size } = states;
  return {
    costs: states.usage.subarray(0, size),
    picksAt(index) {
      const picks = ints(subsystems);
      trail.replay(node[index], (s, offset) => {
        picks[s] = choice[start[s] + offset];
      });
      return picks;
    },
  };
}

/** Keeps each state that is truly better than the one before it. */
function undominatedIn({ objective: loss, rows: [{ metric: cost }] }: Program, trail: Trail): Sieve {
  return {
    consider(into, usage, objective, node, move) {
      const last = into.size - 1;
      if (last >= 0 && objective >= into.objective[last] - toleranceAt(loss, objective)) return;
      if (last >= 0 && usage <= into.usage[last] + toleranceAt(cost, usage)) into.size--;
      into.push(usage, objective, move === STAYED ? node : trail.extend(node, move));
    },
  };
}
