import { ints } from "../arrays";
import type { Fronts } from "./fronts";
import { type Move, NO_MOVES, States, Trail } from "./trail";

/** How finely totals of one measure differ. */
export interface Resolution {
  /** Totals this close are equal. */
  readonly tolerance: number;
  /** A total that is truly lower is lower by at least this. */
  readonly step: number;
}

/** Past this much work, designs that can only tie in both objective and weight are no longer followed. */
const WORK_FOR_SHEET_ORDER = 20_000;
/** Together these keep a search well under 512 MB. */
const MOST_STATES = 1_500_000;
const MOST_TRAIL_NODES = 2 ** 23;

/**
 * Pisinger's dynamic programme. It holds the undominated ways to change the base design in the subsystems seen so far
 * and drops those whose linear bound cannot beat the best. Weights and objectives are differences from the base.
 */
export class CoreSearch {
  work = 0;
  bestObjective = 0;
  readonly trail = new Trail();
  states = new States();
  private bestWeight = 0;
  private bestNode = NO_MOVES;
  private merged = new States();
  private spare = new States();
  private upSlope = 0;
  private downSlope = Infinity;
  private hasBundles = false;

  constructor(
    private readonly fronts: Fronts,
    private readonly base: Int32Array,
    private readonly room: number,
    private readonly objective: Resolution,
    private readonly weight: Resolution,
  ) {
    this.states.node[this.states.size++] = NO_MOVES;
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
    const { size, weight, objective, node } = this.states;
    for (const move of moves) {
      let [fitting, tooHeavy] = [-1, size];
      while (tooHeavy - fitting > 1) {
        const middle = (fitting + tooHeavy) >> 1;
        if (weight[middle] + move.weight <= this.room) fitting = middle;
        else tooHeavy = middle;
      }
      if (fitting < 0 || objective[fitting] + move.objective >= this.bestObjective - this.objective.tolerance) continue;
      const extended = this.trail.extend(node[fitting], this.trail.register(move));
      this.offer(weight[fitting] + move.weight, objective[fitting] + move.objective, extended, false);
    }
    this.work += moves.length * Math.ceil(Math.log2(size + 1));
  }

  /** No design is better than this. */
  bound(): number {
    const { size, weight, objective } = this.states;
    let lowest = this.bestObjective;
    for (let i = 0; i < size; i++) lowest = Math.min(lowest, this.reach(objective[i], this.room - weight[i]));
    return lowest;
  }

  bestPicks(): Int32Array {
    const { start, choice } = this.fronts;
    const picks = ints(this.base.length);
    for (let s = 0; s < picks.length; s++) picks[s] = choice[this.base[s]];
    this.trail.replay(this.bestNode, (subsystem, offset) => (picks[subsystem] = choice[start[subsystem] + offset]));
    return picks;
  }

  /** The lowest objective within reach of a state that has this much room left. */
  private reach(objective: number, room: number): number {
    return objective - room * (room >= 0 ? this.upSlope : this.downSlope);
  }

  /** Merges `kept` with the states after `move`. */
  private merge(kept: States, move: Move, into: States): void {
    const { states, trail, room } = this;
    const { tolerance, step } = this.objective;
    // A bundle fixes which twins move, so the sheet's order is lost with the first one.
    this.hasBundles ||= move.subsystems.length > 1;
    const inSheetOrder = !this.hasBundles && this.work < WORK_FOR_SHEET_ORDER;
    const moveIndex = trail.register(move);
    into.reset(kept.size + states.size);
    this.work += kept.size + states.size;
    let lastObjective = Infinity;
    let lastWeight = -Infinity;
    let size = 0;
    for (let i = 0, j = 0; i < kept.size || j < states.size;) {
      const moved = j < states.size && (i === kept.size || states.weight[j] + move.weight < kept.weight[i]);
      const weight = moved ? states.weight[j] + move.weight : kept.weight[i];
      const objective = moved ? states.objective[j] + move.objective : kept.objective[i];
      let node = moved ? states.node[j++] : kept.node[i++];

      const dominated = objective >= lastObjective - tolerance;
      if (
        dominated &&
        !(inSheetOrder && objective <= lastObjective + tolerance && weight <= lastWeight + this.weight.tolerance)
      )
        continue;
      const reach = this.reach(objective, room - weight);
      if (reach > this.bestObjective + tolerance) continue;
      if (moved) {
        node = trail.extend(node, moveIndex);
        if (weight <= room && objective <= this.bestObjective + tolerance)
          this.offer(weight, objective, node, inSheetOrder);
      }
      if (reach > this.bestObjective - step && !this.canTie(weight, objective, inSheetOrder)) continue;
      if (dominated && !this.precedes(node, into.node[size - 1])) continue;
      if (dominated || weight === lastWeight) size--;
      into.weight[size] = lastWeight = weight;
      into.objective[size] = lastObjective = objective;
      into.node[size++] = node;
    }
    into.size = size;
  }

  private canTie(weight: number, objective: number, inSheetOrder: boolean): boolean {
    const room = this.bestWeight + (inSheetOrder ? this.weight.tolerance : -this.weight.step);
    return this.reach(objective, room - weight) <= this.bestObjective + this.objective.tolerance;
  }

  private offer(weight: number, objective: number, node: number, inSheetOrder: boolean): void {
    const isBetter =
      objective < this.bestObjective - this.objective.tolerance ||
      weight < this.bestWeight - this.weight.tolerance ||
      (inSheetOrder && weight <= this.bestWeight + this.weight.tolerance && this.precedes(node, this.bestNode));
    if (!isBetter) return;
    this.bestObjective = objective;
    this.bestWeight = weight;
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
