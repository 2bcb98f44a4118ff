import { floats, ints } from "../../arrays";

/** Puts some subsystems at a position of their fronts, counted from each front's start. */
export interface Move {
  readonly subsystems: readonly number[];
  readonly offset: number;
  readonly usage: number;
  readonly objective: number;
}

export const NO_MOVES = -1;

/** Remembers how each state came about, as linked lists of moves that share their tails. */
export class Trail {
  size = 0;
  private links = ints(256);
  private readonly moves: Move[] = [];

  /** Gives the number by which `extend` knows the move. */
  register(move: Move): number {
    return this.moves.push(move) - 1;
  }

  /** Gives the node that is this one and a further move. */
  extend(node: number, move: number): number {
    if (2 * this.size === this.links.length) {
      const longer = ints(2 * this.links.length);
      longer.set(this.links);
      this.links = longer;
    }
    this.links[2 * this.size] = node;
    this.links[2 * this.size + 1] = move;
    this.size++;
    return this.size - 1;
  }

  /** Calls back with each subsystem that the node's moves change. */
  replay(node: number, visit: (subsystem: number, offset: number) => void): void {
    for (let at = node; at !== NO_MOVES; at = this.links[2 * at]) {
      const { subsystems, offset } = this.moves[this.links[2 * at + 1]];
      for (const subsystem of subsystems) visit(subsystem, offset);
    }
  }
}

/** Partial designs by rising usage and falling objective. */
export class PartialDesigns {
  size = 0;
  usage = floats(64);
  objective = floats(64);
  node = ints(64);

  push(usage: number, objective: number, node: number): void {
    this.usage[this.size] = usage;
    this.objective[this.size] = objective;
    this.node[this.size] = node;
    this.size++;
  }

  /** Empties the list and makes room for this many states. */
  reset(room: number): void {
    this.size = 0;
    if (room <= this.node.length) return;
    const length = Math.ceil(1.5 * room);
    this.usage = floats(length);
    this.objective = floats(length);
    this.node = ints(length);
  }
}

/** Marks a state that has not taken the move. */
export const STAYED = -1;

/** Hears the states of a merge by rising usage, and decides which to keep. */
export interface Sieve {
  consider(into: PartialDesigns, usage: number, objective: number, node: number, move: number): void;
}

/** Merges `kept` with `states` after a move. Of two with equal usage, the kept one comes first. */
export function mergeStates(
  kept: PartialDesigns,
  states: PartialDesigns,
  move: Move,
  trail: Trail,
  sieve: Sieve,
  into: PartialDesigns,
): void {
  const moveIndex = trail.register(move);
  into.reset(kept.size + states.size);
  const { size, usage, objective, node } = kept;
  let i = 0;
  for (let j = 0; j < states.size; j++) {
    const moved = states.usage[j] + move.usage;
    for (; i < size && usage[i] <= moved; i++) sieve.consider(into, usage[i], objective[i], node[i], STAYED);
    sieve.consider(into, moved, states.objective[j] + move.objective, states.node[j], moveIndex);
  }
  for (; i < size; i++) sieve.consider(into, usage[i], objective[i], node[i], STAYED);
}
