// The exact method for one row and no rules. The linear relaxation gives a first design, and a search then changes the
// subsystems that were nearest to being chosen otherwise.
//
//   fronts.ts        drops dominated choices
//   relaxation.ts    the first design, and the price of the row
//   candidates.ts    which subsystem to change next, and its moves
//   core-search.ts   the undominated ways to combine those moves
//   trail.ts         how each way came about
import type { StopReason } from "../../../model/design/result";
import {
  choiceCount,
  type Found,
  foundAt,
  isWhole,
  type Metric,
  NO_DESIGN,
  type Outcome,
  type Program,
  proven,
  toleranceAt,
} from "../../program";
import { plainSum } from "../../program/system";
import { type Meter, PROVING, type Work } from "../../work";
import { Candidates } from "./candidates";
import { CoreSearch, type Resolution } from "./core-search";
import { type Fronts, frontsOf } from "./fronts";
import { relax, type LinearRelaxation } from "./relaxation";
import type { Move } from "./trail";

const SETUP_WORK_PER_CHOICE = 8;
/** Looking ahead pays from this many states, and again each time that they double. */
const FIRST_LOOK_AHEAD = 512;

/** The exact method for one row and no rules (Pisinger 1995). Choices with an objective above `cutoff` are left out. */
export function* solveKnapsack(program: Program, meter: Meter, cutoff = Infinity): Work<Outcome> {
  const { capacity } = program.rows[0];
  const separate = capacity === Infinity ? eachAtItsBest(program, meter) : undefined;
  if (separate) return proven(separate);
  meter.spend(SETUP_WORK_PER_CHOICE * choiceCount(program));
  const fronts = frontsOf(program, cutoff);
  const relaxation = fronts && relax(fronts, capacity);
  if (!fronts || !relaxation) return NO_DESIGN;

  const core = new GrowingCore(program, fronts, relaxation, meter);
  const stop = yield* core.grow();
  const best = foundAt(program, core.search.bestPicks());
  if (stop) return { designs: [best], bound: core.bound(), stop };
  // Differences from a base far worse than the optimum have lost the digits that matter; without such choices they have not.
  const hasLostDigits = !isWhole(program.objective) && 4 * best.objective < core.baseObjective;
  if (hasLostDigits && 2 * best.objective < cutoff)
    return yield* solveKnapsack(program, meter, best.objective * (1 + 1e-9));
  return proven(best);
}

/** Hands the search one subsystem after another, until no other can improve on its best design. */
class GrowingCore {
  readonly search: CoreSearch;
  readonly baseObjective: number;
  private readonly candidates: Candidates;
  /** What the base design leaves of the capacity. */
  private readonly room: number;
  private readonly objective: Resolution;
  private readonly usage: Resolution;
  private nextLookAhead = FIRST_LOOK_AHEAD;

  constructor(
    program: Program,
    fronts: Fronts,
    private readonly relaxation: LinearRelaxation,
    private readonly meter: Meter,
  ) {
    const { metric, capacity } = program.rows[0];
    const { base, price } = relaxation;
    const baseUsage = plainSum(fronts.usage, base);
    this.usage = resolutionOf(metric, fronts, fronts.usage, baseUsage);
    // With a price of 0 everything fits, and the room may be infinite.
    const room = price === 0 ? 0 : Math.max(0, capacity - baseUsage);
    this.room = isWhole(metric) ? room - (room % this.usage.step) : room;

    this.baseObjective = plainSum(fronts.objective, base);
    const { tolerance, step } = resolutionOf(program.objective, fronts, fronts.objective, this.baseObjective);
    // A bound is a product with a rounded slope, so a whole objective needs a margin around it.
    const margin = isWhole(program.objective) ? Math.min(0.25, 1e-6 + 1e-14 * this.baseObjective) : 0;
    this.objective = { tolerance: tolerance + margin, step: step - margin };
    this.search = new CoreSearch(fronts, base, this.room, this.objective, this.usage);
    this.candidates = new Candidates(fronts, relaxation, this.gap());
  }

  /** Gives the reason if it stops before the best design is proven. */
  *grow(): Work<StopReason | undefined> {
    const { search, candidates, meter } = this;
    while (candidates.size > 0 && search.states.size > 0) {
      const twins = candidates.take(this.gap());
      meter.spend(candidates.size);
      let done = 0;
      let bundleSize = 1;
      while (done < twins.length) {
        let moves = candidates.movesOf(twins[done], this.gap());
        if (twins.length > 1 && this.isOneMoveLeft(moves, done)) {
          moves = [bundled(moves[0], twins.slice(done, done + bundleSize))];
          done += bundleSize;
          bundleSize *= 2;
        } else {
          done += 1;
        }
        const stop = this.advance(moves, done < twins.length ? twins[done] : undefined);
        if (meter.shouldPause()) yield PROVING;
        if (stop) return stop;
      }
    }
    return undefined;
  }

  /** No design has a lower objective. */
  bound(): number {
    const change = Math.max(this.search.bound(), -this.relaxation.price * this.room);
    return Math.max(0, this.baseObjective + change - this.objective.tolerance);
  }

  /** How far the best design so far lies above the relaxation. No move with a higher penalty is needed. */
  private gap(): number {
    const unused = this.room + this.usage.tolerance;
    return this.search.bestObjective + this.relaxation.price * unused + this.objective.tolerance;
  }

  /**
   * Twins are interchangeable. Once the gap rules out yet another second-best move, the rest only count how many take the
   * best one, which bundles of 1, 2, 4… can do.
   */
  private isOneMoveLeft(moves: readonly Move[], twinsDone: number): boolean {
    if (moves.length < 2) return moves.length === 1;
    return (twinsDone + 1) * this.candidates.penaltyOf(moves[1]) > this.gap();
  }

  /** A twin that is still to come is no longer among the candidates, so its slopes are counted here. */
  private advance(moves: readonly Move[], twinToCome: number | undefined): StopReason | undefined {
    const { search, candidates, relaxation, meter } = this;
    let { upSlope, downSlope } = candidates;
    if (twinToCome !== undefined) {
      upSlope = Math.max(upSlope, relaxation.upSlope[twinToCome]);
      downSlope = Math.min(downSlope, relaxation.downSlope[twinToCome]);
    }
    const workBefore = search.work;
    const hasFitted = search.advance(moves, upSlope, downSlope);
    if (search.states.size >= this.nextLookAhead) {
      this.nextLookAhead = 2 * search.states.size;
      search.lookAhead(candidates.remainingMoves(this.gap()));
    }
    meter.spend(search.work - workBefore);
    if (!hasFitted) return "memory limit";
    const hasMoreToDo = search.states.size > 0 && (twinToCome !== undefined || candidates.size > 0);
    return hasMoreToDo ? meter.stop : undefined;
  }
}

/** With nothing to fit, no subsystem bears on another. Undefined where a near tie must be settled by the total. */
function eachAtItsBest(program: Program, meter: Meter): Found | undefined {
  const { start } = program;
  const { values } = program.objective;
  const usages = program.rows[0].metric.values;
  const picks = start.slice(0, -1);
  meter.spend(values.length);
  for (let s = 0; s < picks.length; s++) {
    if (start[s] === start[s + 1]) return undefined;
    for (let c = start[s] + 1; c < start[s + 1]; c++) {
      const best = picks[s];
      if (values[c] < values[best] || (values[c] === values[best] && usages[c] < usages[best])) picks[s] = c;
    }
  }
  const best = foundAt(program, picks);
  const tolerance = toleranceAt(program.objective, best.objective);
  for (let s = 0; s < picks.length; s++)
    for (let c = start[s]; c < start[s + 1]; c++)
      if (values[c] <= values[picks[s]] + tolerance && values[c] !== values[picks[s]]) return undefined;
  return best;
}

function bundled(move: Move, subsystems: readonly number[]): Move {
  return {
    subsystems,
    offset: move.offset,
    usage: move.usage * subsystems.length,
    objective: move.objective * subsystems.length,
  };
}

function resolutionOf(metric: Metric, { start }: Fronts, values: Float64Array, total: number): Resolution {
  const tolerance = toleranceAt(metric, total);
  if (!isWhole(metric)) return { tolerance, step: tolerance };
  // Whole totals differ by a multiple of the greatest common divisor of the differences within subsystems.
  let divisor = 0;
  for (let s = 0; s + 1 < start.length && divisor !== 1; s++)
    for (let position = start[s] + 1; position < start[s + 1] && divisor !== 1; position++)
      divisor = greatestCommonDivisor(divisor, Math.abs(values[position] - values[position - 1]));
  return { tolerance, step: divisor || 1 };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b > 0 ? greatestCommonDivisor(b, a % b) : a;
}
