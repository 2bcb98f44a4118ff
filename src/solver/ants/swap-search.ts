// The local search that gives AS-2Swap its name: a module is swapped for its neighbour on the ladder.
import type { Standing } from "../program/tally";
import type { Ant } from "./ant";
import type { Ladder } from "./ladder";
import { Offers } from "./offers";

/**
 * Steps 4 and 6: moves up to `moves` times to the best feasible design one rung away. A step down is never better, and
 * a step up that does not fit never will, so one walk down the steps by gain makes the same moves as a fresh search each.
 */
export function swapSearch(ladder: Ladder, ant: Ant, moves: number): void {
  const { start, subsystemOf } = ladder;
  const { steps, rank } = ladder.upgrades();
  const usages = ladder.rows[0].metric.values;
  const { picks } = ant;
  let room = ladder.rows[0].capacity - ant.usage;
  let made = 0;
  for (let turn = 0; turn < steps.length && made < moves; turn++) {
    let rung = steps[turn];
    const s = subsystemOf[rung];
    if (picks[s] !== rung - 1) continue;
    // A further step whose turn has passed gains more than any still to come.
    do {
      const extra = usages[rung] - usages[rung - 1];
      if (extra > room) break;
      picks[s] = rung;
      room -= extra;
      rung++;
      made++;
    } while (made < moves && rung < start[s + 1] && rank[rung] < turn);
  }
  if (made > 0) ant.recount();
}

const MOST_RUNGS_SKIPPED = 4;
const NO_RUNG = -1;

/**
 * The same under further limits or rules. There a rung may be barred while the next is not, and a move can make room,
 * so each subsystem offers its nearest allowed rung, and the greatest gain goes first. Where totals are not plain
 * sums, a step down can gain too.
 */
export function constrainedSwapSearch(ladder: Ladder, ant: Ant, moves: number, tally: Standing): void {
  const { picks } = ant;
  const offers = new Offers(picks.length);
  const makeOffer = (s: number): void => {
    const rung = bestRungFor(ladder, tally, s, picks[s]);
    if (rung !== NO_RUNG) offers.add(s, rung, tally.gainOf(s, rung));
  };

  let made = 0;
  tally.follow(picks);
  while (made < moves) {
    const madeBefore = made;
    for (let s = 0; s < picks.length; s++) makeOffer(s);
    for (let s = offers.take(); s >= 0 && made < moves; s = offers.take()) {
      // Other moves may have used up the room since this offer was made.
      if (isWorthTaking(ladder, tally, s, offers.rung[s])) {
        tally.change(s, offers.rung[s]);
        made++;
      }
      makeOffer(s);
    }
    if (made === madeBefore) break;
  }
  if (made > 0) ant.recount();
}

/** The better of subsystem `s`'s nearest rungs above and below the one that it is on. */
function bestRungFor(ladder: Ladder, tally: Standing, s: number, current: number): number {
  const up = nearestRung(ladder, tally, s, current, 1);
  if (ladder.isSummed) return up;
  const down = nearestRung(ladder, tally, s, current, -1);
  if (up === NO_RUNG) return down;
  if (down === NO_RUNG) return up;
  return tally.gainOf(s, down) > tally.gainOf(s, up) ? down : up;
}

function nearestRung(ladder: Ladder, tally: Standing, s: number, current: number, direction: 1 | -1): number {
  const { start } = ladder;
  for (let distance = 1; distance <= MOST_RUNGS_SKIPPED + 1; distance++) {
    const rung = current + direction * distance;
    if (rung < start[s] || rung >= start[s + 1]) break;
    if (isWorthTaking(ladder, tally, s, rung)) return rung;
  }
  return NO_RUNG;
}

/** Where totals are plain sums, every step up gains. */
function isWorthTaking(ladder: Ladder, tally: Standing, s: number, rung: number): boolean {
  return tally.allows(s, rung) && (ladder.isSummed || tally.gainOf(s, rung) > 0);
}
