import { solveLinear } from "../exact";
import { type PricedDesign, PriceSearch, totalAt } from "../exact/price-search";
import { type Found, type Program, subsystemCount } from "../program";
import type { Meter, Work } from "../work";

export interface StakeRange {
  readonly from: number;
  readonly to: number;
}

/** Beyond this many times its stake, a design is held against the most reliable one at once. */
const FURTHEST_PROBE = 1e12;

/**
 * The stakes, which are what certain failure would cost, for which a life-cycle optimum stays one. Undefined if the work
 * runs out first.
 */
export function* stakeRangeOf(program: Program, optimum: Found, meter: Meter): Work<StakeRange | undefined> {
  if (!program.system) return undefined;
  const search = new PriceSearch(program, program.system, solveLinear);
  const own = search.pointAt(optimum.picks);
  const stake = program.objective.perFailure ?? 0;
  const tieWith = (other: PricedDesign): number =>
    (other.money - own.money) / (Math.expm1(-other.loss) - Math.expm1(-own.loss));

  /** Looks further and further for a better design, then closes in by where the two tie (Dinkelbach 1967). */
  function* edge(probes: readonly number[]): Work<number | null | undefined> {
    let tie: number | null = null;
    for (let at = 0; tie !== null || at < probes.length; at++) {
      const asked: number = tie ?? probes[at];
      const { best, stop } = yield* search.least(asked, meter);
      if (stop || !best) return undefined;
      if (totalAt(best, asked) < totalAt(own, asked) * (1 - 1e-11)) tie = Math.max(0, tieWith(best));
      else if (tie !== null) return tie;
    }
    return null;
  }

  // The more subsystems, the sooner one of them changes.
  const step = 1 + 8 / subsystemCount(program);
  const factors = [step, step ** 8, step ** 64].filter((factor) => factor < FURTHEST_PROBE);
  const from = yield* edge([...factors.map((factor) => stake / factor), 0]);
  const to = yield* edge([...factors.map((factor) => stake * factor), FURTHEST_PROBE * (stake + own.money + 1)]);
  return from === undefined || to === undefined ? undefined : { from: from ?? 0, to: to ?? Infinity };
}
