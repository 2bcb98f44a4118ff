import { floats, ints } from "../../arrays";
import type { Fronts } from "./fronts";
import type { LinearRelaxation } from "./relaxation";
import type { Move } from "./trail";

/** Fewer identical subsystems than this are searched one by one, which keeps ties in the sheet's order. */
const FEWEST_TWINS = 8;

/**
 * The subsystems that may still change, handed out by how near their slopes lie to the break slope. A choice's penalty
 * is the least that taking it adds to the relaxation's bound, so one with a penalty over the gap is never needed.
 */
export class Candidates {
  size = 0;
  /** The best slopes among the subsystems not yet handed out. */
  upSlope = 0;
  downSlope = Infinity;
  private readonly waiting: Int32Array;
  private readonly leastPenalty: Float64Array;
  /** The places in `waiting` of the subsystems with those slopes, and how many share each slope. */
  private steepestUp = 0;
  private flattestDown = 0;
  private equalUp = 0;
  private equalDown = 0;
  private isUpwardTurn = true;

  constructor(
    private readonly fronts: Fronts,
    private readonly relaxation: LinearRelaxation,
    gap: number,
  ) {
    const { start, usage, objective } = fronts;
    const { base, price } = relaxation;
    this.waiting = ints(base.length);
    this.leastPenalty = floats(base.length);
    for (let s = 0; s < base.length; s++) {
      const home = base[s];
      let least = Infinity;
      for (let position = start[s]; position < start[s + 1]; position++) {
        const penalty = objective[position] - objective[home] + price * (usage[position] - usage[home]);
        if (penalty < least && position !== home) least = penalty;
      }
      this.leastPenalty[s] = least;
      this.waiting[s] = s;
    }
    this.size = base.length;
    this.checkedInputs(gap);
  }

  /** Removes the next subsystem and any identical ones, taking turns between upgrades and downgrades. */
  take(gap: number): number[] {
    const { waiting } = this;
    const upward = this.goesUpward();
    const at = upward ? this.steepestUp : this.flattestDown;
    const taken = [waiting[at]];
    this.size--;
    waiting[at] = waiting[this.size];
    if ((upward ? this.equalUp : this.equalDown) >= FEWEST_TWINS) {
      const twins = waiting.subarray(0, this.size).filter((other) => this.areTwins(taken[0], other));
      if (twins.length + 1 >= FEWEST_TWINS) {
        for (const twin of twins) {
          this.leastPenalty[twin] = Infinity;
          taken.push(twin);
        }
      }
    }
    this.checkedInputs(gap);
    return taken;
  }

  /** The changes to a subsystem whose penalty is within the gap, least penalty first. */
  movesOf(subsystem: number, gap: number): Move[] {
    const { start, usage, objective } = this.fronts;
    const home = this.relaxation.base[subsystem];
    const subsystems = [subsystem];
    const moves: Move[] = [];
    for (let position = start[subsystem]; position < start[subsystem + 1]; position++) {
      const added = usage[position] - usage[home];
      const worse = objective[position] - objective[home];
      if (position === home || worse + this.relaxation.price * added > gap) continue;
      moves.push({ subsystems, offset: position - start[subsystem], usage: added, objective: worse });
    }
    return moves.length > 1 ? moves.sort((a, b) => this.penaltyOf(a) - this.penaltyOf(b)) : moves;
  }

  /** The moves of every subsystem not yet handed out. */
  remainingMoves(gap: number): Move[] {
    return Array.from(this.waiting.subarray(0, this.size)).flatMap((subsystem) => this.movesOf(subsystem, gap));
  }

  penaltyOf(move: Move): number {
    return move.objective + this.relaxation.price * move.usage;
  }

  private goesUpward(): boolean {
    if (this.downSlope === Infinity) return true;
    if (this.upSlope === 0) return false;
    const upward = this.isUpwardTurn;
    this.isUpwardTurn = !upward;
    return upward;
  }

  /** Drops the subsystems that cannot change within the gap, and finds the best slopes among the rest. */
  private checkedInputs(gap: number): void {
    const { waiting, leastPenalty, size } = this;
    const { upSlope, downSlope } = this.relaxation;
    let kept = 0;
    let up = -1;
    let down = Infinity;
    for (let i = 0; i < size; i++) {
      const s = waiting[i];
      if (leastPenalty[s] > gap) continue;
      if (upSlope[s] >= up) {
        this.equalUp = upSlope[s] === up ? this.equalUp + 1 : 1;
        this.steepestUp = kept;
        up = upSlope[s];
      }
      if (downSlope[s] <= down) {
        this.equalDown = downSlope[s] === down ? this.equalDown + 1 : 1;
        this.flattestDown = kept;
        down = downSlope[s];
      }
      waiting[kept] = s;
      kept++;
    }
    this.size = kept;
    this.upSlope = Math.max(0, up);
    this.downSlope = down;
  }

  private areTwins(a: number, b: number): boolean {
    const { start, usage, objective } = this.fronts;
    const { base } = this.relaxation;
    const shift = start[b] - start[a];
    if (base[b] - base[a] !== shift || start[b + 1] - start[a + 1] !== shift) return false;
    for (let position = start[a]; position < start[a + 1]; position++) {
      if (usage[position] !== usage[position + shift] || objective[position] !== objective[position + shift])
        return false;
    }
    return true;
  }
}
