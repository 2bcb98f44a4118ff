import { floats, range } from "../arrays";
import { choiceCount, compareValues, type Found, foundAt, isFeasible, type Program, subsystemCount } from "../program";
import { SystemTally, tallyOf } from "../program/system-tally";
import type { Tally } from "../program/tally";
import type { Meter } from "../work";

/** Another choice for one subsystem, with what it gains and what it leaves of each bounded row. */
interface ChoiceMove {
  readonly subsystem: number;
  readonly choice: number;
  readonly gain: number;
  readonly room: readonly number[];
}

/** One move, or two that are made together. */
interface JointMove {
  readonly moves: readonly ChoiceMove[];
  readonly gain: number;
}

/** Besides each subsystem's favourite, this many choices of least penalty take part. */
const MOST_RIVALS = 150;
/** Where totals are not plain sums, two moves may not add up. This many pairs that should are tried in earnest. */
const MOST_TRIED = 12;

/** The move that the paper lacks: one subsystem steps down to pay for another's step up. */
export class Exchange {
  private readonly tally: Tally | SystemTally;
  private readonly rivals: readonly (readonly [subsystem: number, choice: number])[];
  private readonly rows: readonly number[];
  private readonly workPerMove: number;

  /** With no penalties, every choice takes part. */
  constructor(
    private readonly program: Program,
    penalty = floats(choiceCount(program)),
  ) {
    const { start, rows } = program;
    const count = Math.min(penalty.length, subsystemCount(program) + MOST_RIVALS);
    const highest = penalty.slice().sort()[count - 1];
    this.rivals = range(0, subsystemCount(program)).flatMap((s) =>
      range(start[s], start[s + 1]).flatMap((choice) => (penalty[choice] > highest ? [] : [[s, choice] as const])),
    );
    this.rows = range(0, rows.length).filter((k) => rows[k].capacity < Infinity);
    this.tally = tallyOf(program);
    this.workPerMove = 20 + (this.tally instanceof SystemTally ? 10 * this.tally.tree.work : 0);
  }

  /** Takes the best move or pair of moves for as long as one gains. */
  improve(start: Found, meter: Meter): Found {
    let found = start;
    let next: Found | undefined = start;
    while (next && !meter.stop) {
      found = next;
      next = this.bestStep(found, meter);
    }
    return found;
  }

  /** Allowed designs one or two moves away, those that should be best first. */
  *neighboursOf({ picks }: Found, least: number, meter: Meter): Generator<Found> {
    for (const { moves } of this.pairsFrom(picks, least, meter)) {
      const changed = picks.slice();
      for (const { subsystem, choice } of moves) changed[subsystem] = choice;
      meter.spend(4 * picks.length + this.workPerMove);
      if (isFeasible(this.program, changed)) yield foundAt(this.program, changed);
    }
  }

  private bestStep(found: Found, meter: Meter): Found | undefined {
    let tried = 0;
    for (const other of this.neighboursOf(found, 0, meter)) {
      if (compareValues(this.program, other, found) < 0) return other;
      tried++;
      if (tried === MOST_TRIED) break;
    }
    return undefined;
  }

  /** Each move with its best partner, or alone where it fits, if together they gain more than `least`. */
  private pairsFrom(picks: Int32Array, least: number, meter: Meter): JointMove[] {
    this.tally.follow(picks);
    const roomNow = this.moveTo(0, picks[0]).room;
    const moves: ChoiceMove[] = [];
    for (const [s, choice] of this.rivals) if (picks[s] !== choice) moves.push(this.moveTo(s, choice));
    moves.sort((a, b) => b.gain - a.gain);

    let work = this.rivals.length + moves.length * this.workPerMove;
    const steps: JointMove[] = [];
    for (let at = 0; at < moves.length && work < meter.workLeft; at++) {
      const move = moves[at];
      if (least >= 0 && !(move.gain > least)) break;
      if (move.room.every((room) => room >= 0)) steps.push({ moves: [move], gain: move.gain });
      for (let next = at + 1; next < moves.length && move.gain + moves[next].gain > least; next++) {
        const other = moves[next];
        if (fitTogether(move, other, roomNow)) {
          steps.push({ moves: [move, other], gain: move.gain + other.gain });
          break;
        }
        work++;
      }
    }
    meter.spend(work);
    return steps.sort((a, b) => b.gain - a.gain);
  }

  private moveTo(subsystem: number, choice: number): ChoiceMove {
    const { tally, rows } = this;
    const gain = tally.gainOf(subsystem, choice);
    return { subsystem, choice, gain, room: rows.map((row) => tally.roomAfter(subsystem, choice, row)) };
  }
}

/** Each move's room counts the room that there is now, so their sum holds that once too often. */
function fitTogether(first: ChoiceMove, second: ChoiceMove, roomNow: readonly number[]): boolean {
  for (let row = 0; row < roomNow.length; row++)
    if (!(first.room[row] + second.room[row] >= roomNow[row])) return false;
  return first.subsystem !== second.subsystem;
}
