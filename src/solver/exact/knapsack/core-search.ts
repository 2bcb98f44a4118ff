import { ints } from "../../arrays";
import type { Fronts } from "./fronts";
import { mergeStates, type Move, NO_MOVES, type Sieve, PartialDesigns, STAYED, Trail } from "./trail";

/** How finely totals of one metric differ. */
export interface Resolution {
  /** Totals this close are equal. */
  readonly tolerance: number;
  /** A total that is truly lower is lower by at least this. */
  readonly step: number;
}

/** Past this much work, designs that can only tie in both objective and usage are no longer followed. */
const WORK_FOR_SHEET_ORDER = 20_000;
/** Together these keep a search well under 512 MB. */
const MOST_STATES = 1_500_000;
const MOST_TRAIL_NODES = 2 ** 23;

/**
 * Pisinger's dynamic programme. It holds the undominated ways to change the base design in the subsystems seen so far
 * and drops those whose linear bound cannot beat the best. Usages and objectives are differences from the base.
 */
export class CoreSearch implements Sieve {
  work = 0;
  bestObjective = 0;
  readonly trail = new Trail();
  states = new PartialDesigns();
  private bestUsage = 0;
  private bestNode = NO_MOVES;
  private merged = new PartialDesigns();
  private spare = new PartialDesigns();
  private upSlope = 0;
  private downSlope = Infinity;
  private hasBundles = false;
  private inSheetOrder = true;

  constructor(
    private readonly fronts: Fronts,
    private readonly base: Int32Array,
    private readonly room: number,
    private readonly objective: Resolution,
    private readonly usage: Resolution,
  ) {
    this.states.push(0, 0, NO_MOVES);
  }

  /**
   * Lets every state take at most one of the moves. The slopes bound what the subsystems still to come can do.
   * False, with the states unchanged, if memory would run out.
   */
  advance(moves: readonly Move[], upSlope: number, downSlope: number): boolean {
    const { states, upSlope: upBefore, downSlope: downBefore } = this;
    this.upSlope = upSlope;
    this.downSlope = downSlope;
    let current = states;
    for (const move of moves) {
      if (current.size + states.size > MOST_STATES || this.trail.size + states.size > MOST_TRAIL_NODES) {
        this.upSlope = upBefore;
        this.downSlope = downBefore;
        return false;
      }
      const into = current === this.merged ? this.spare : this.merged;
      this.merge(current, move, into);
      current = into;
    }
    if (current === this.merged) this.merged = states;
    else if (current === this.spare) this.spare = states;
    this.states = current;
    return true;
  }

  /**
   * Tries each move on the best state that leaves room for it, since a better design found early prunes far more.
   * The moves must be of subsystems not yet seen.
   */
  lookAhead(moves: readonly Move[]): void {
    const { size, usage, objective, node } = this.states;
    for (const move of moves) {
      const fitting = this.heaviestWithRoomFor(move);
      if (fitting < 0 || objective[fitting] + move.objective >= this.bestObjective - this.objective.tolerance) continue;
      const extended = this.trail.extend(node[fitting], this.trail.register(move));
      this.offer(usage[fitting] + move.usage, objective[fitting] + move.objective, extended, false);
    }
    this.work += moves.length * Math.ceil(Math.log2(size + 1));
  }

  /** No design is better than this. */
  bound(): number {
    const { size, usage, objective } = this.states;
    let lowest = this.bestObjective;
    for (let i = 0; i < size; i++) lowest = Math.min(lowest, this.reach(objective[i], this.room - usage[i]));
    return lowest;
  }

  bestPicks(): Int32Array {
    const { start, choice } = this.fronts;
    const picks = ints(this.base.length);
    for (let s = 0; s < picks.length; s++) picks[s] = choice[this.base[s]];
    this.trail.replay(this.bestNode, (subsystem, offset) => {
      picks[subsystem] = choice[start[subsystem] + offset];
    });
    return picks;
  }

  /** The place of the last state that leaves room for the move, or −1. */
  private heaviestWithRoomFor(move: Move): number {
    const { size, usage } = this.states;
    let fitting = -1;
    let tooHeavy = size;
    while (tooHeavy - fitting > 1) {
      const middle = (fitting + tooHeavy) >> 1;
      if (usage[middle] + move.usage <= this.room) fitting = middle;
      else tooHeavy = middle;
    }
    return fitting;
  }

  /** The lowest objective within reach of a state that has this much room left. */
  private reach(objective: number, room: number): number {
    return objective - room * (room >= 0 ? this.upSlope : this.downSlope);
  }

  private merge(kept: PartialDesigns, move: Move, into: PartialDesigns): void {
    // A bundle fixes which twins move, so the sheet's order is lost with the first one.
    this.hasBundles ||= move.subsystems.length > 1;
    this.inSheetOrder = !this.hasBundles && this.work < WORK_FOR_SHEET_ORDER;
    this.work += kept.size + this.states.size;
    mergeStates(kept, this.states, move, this.trail, this, into);
  }

  /** Keeps a state unless the one before it is as good, or its bound cannot beat or tie with the best design. */
  consider(into: PartialDesigns, usage: number, objective: number, from: number, move: number): void {
    // Most states end here, and a short method is inlined into the merge.
    const reach = this.reach(objective, this.room - usage);
    if (reach <= this.bestObjective + this.objective.tolerance) this.keep(into, usage, objective, from, move, reach);
  }

  private keep(
    into: PartialDesigns,
    usage: number,
    objective: number,
    from: number,
    move: number,
    reach: number,
  ): void {
    const { tolerance, step } = this.objective;
    const last = into.size - 1;
    const isDominated = last >= 0 && objective >= into.objective[last] - tolerance;
    if (isDominated && !this.tiesWithLast(into, usage, objective)) return;
    const node = move === STAYED ? from : this.trail.extend(from, move);
    if (move !== STAYED && usage <= this.room && objective <= this.bestObjective + tolerance)
      this.offer(usage, objective, node, this.inSheetOrder);
    if (reach > this.bestObjective - step && !this.canTie(usage, objective)) return;
    if (isDominated && !this.precedes(node, into.node[last])) return;
    if (isDominated || (last >= 0 && usage === into.usage[last])) into.size--;
    into.push(usage, objective, node);
  }

  /** Whether only the sheet's order can tell a state from the one before it, while that order is followed. */
  private tiesWithLast(into: PartialDesigns, usage: number, objective: number): boolean {
    return (
      this.inSheetOrder &&
      objective <= into.objective[into.size - 1] + this.objective.tolerance &&
      usage <= into.usage[into.size - 1] + this.usage.tolerance
    );
  }

  /** Whether a state could match the best design's objective and win the tie. */
  private canTie(usage: number, objective: number): boolean {
    const room = this.bestUsage + (this.inSheetOrder ? this.usage.tolerance : -this.usage.step);
    return this.reach(objective, room - usage) <= this.bestObjective + this.objective.tolerance;
  }

  private offer(usage: number, objective: number, node: number, inSheetOrder: boolean): void {
    const isBetter =
      objective < this.bestObjective - this.objective.tolerance ||
      usage < this.bestUsage - this.usage.tolerance ||
      (inSheetOrder && usage <= this.bestUsage + this.usage.tolerance && this.precedes(node, this.bestNode));
    if (!isBetter) return;
    this.bestObjective = objective;
    this.bestUsage = usage;
    this.bestNode = node;
  }

  /** Whether `a` takes the earlier choice in the first subsystem where the two differ. */
  private precedes(a: number, b: number): boolean {
    const { start, choice } = this.fronts;
    const lead = new Map<number, number>();
    const record = (node: number, sign: number): void =>
      this.trail.replay(node, (subsystem, offset) => {
        const change = choice[start[subsystem] + offset] - choice[this.base[subsystem]];
        lead.set(subsystem, (lead.get(subsystem) ?? 0) + sign * change);
      });
    record(a, 1);
    record(b, -1);
    this.work += 4 * lead.size;
    let first = Infinity;
    for (const [subsystem, change] of lead) if (change !== 0 && subsystem < first) first = subsystem;
    return (lead.get(first) ?? 0) < 0;
  }
}
