import type { Tally } from "../tally";
import type { Ant } from "./ant";
import type { Ladder } from "./ladder";

/**
 * Steps 4 and 6: moves up to `moves` times to the best feasible design one rung away. A step down is never better, and
 * a step up that does not fit never will, so one walk down the steps by gain makes the same moves as a fresh search each.
 * Under further limits or rules a move can make room, so the walk is repeated.
 */
export function swapSearch(ladder: Ladder, ant: Ant, moves: number, tally: Tally | undefined): void {
  const { start, subsystemOf } = ladder;
  const { steps, rank } = ladder.upgrades;
  const weights = ladder.rows[0].measure.values;
  const { picks } = ant;
  let room = ladder.rows[0].capacity - ant.usage;
  let made = 0;
  tally?.follow(picks);
  for (let before = -1; made > before && made < moves;) {
    before = tally ? made : Infinity;
    for (let turn = 0; turn < steps.length && made < moves; turn++) {
      let rung = steps[turn];
      const s = subsystemOf[rung];
      if (picks[s] !== rung - 1) continue;
      // A further step whose turn has passed gains more than any still to come.
      do {
        const extra = weights[rung] - weights[rung - 1];
        if (extra > room || (tally && tally.violationAfter(s, rung) > 0)) break;
        tally?.change(s, rung);
        picks[s] = rung++;
        room -= extra;
      } while (++made < moves && rung < start[s + 1] && rank[rung] < turn);
    }
  }
  if (made > 0) ant.recount();
}
