import { floats, ints } from "../arrays";

/** Puts some subsystems at a position of their fronts, counted from each front's start. */
export interface Move {
  readonly subsystems: readonly number[];
  readonly offset: number;
  readonly weight: number;
  readonly objective: number;
}

export const NO_MOVES = -1;

/** Remembers how each state came about, as linked lists of moves that share their tails. */
export class Trail {
  size = 0;
  private links = ints(256);
  private readonly moves: Move[] = [];

  register(move: Move): number {
    return this.moves.push(move) - 1;
  }

  extend(node: number, move: number): number {
    if (2 * this.size === this.links.length) {
      const longer = ints(2 * this.links.length);
      longer.set(this.links);
      this.links = longer;
    }
    this.links[2 * this.size] = node;
    this.links[2 * this.size + 1] = move;
    return this.size++;
  }

  /** Calls back with each subsystem that the node's moves change. */
  replay(node: number, visit: (subsystem: number, offset: number) => void): void {
    for (let at = node; at !== NO_MOVES; at = this.links[2 * at]) {
      const { subsystems, offset } = this.moves[this.links[2 * at + 1]];
      for (const subsystem of subsystems) visit(subsystem, offset);
    }
  }
}

/** Partial designs by rising weight and falling objective. */
export class States {
  size = 0;
  weight = floats(64);
  objective = floats(64);
  node = ints(64);

  /** Empties the list and makes room for this many states. */
  reset(room: number): void {
    this.size = 0;
    if (room <= this.node.length) return;
    const length = Math.ceil(1.5 * room);
    [this.weight, this.objective, this.node] = [floats(length), floats(length), ints(length)];
  }
}
