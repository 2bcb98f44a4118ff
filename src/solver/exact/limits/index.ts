// The exact method for a few rows, and for rules. Prices on the rows give each choice a penalty, and only designs with a
// small total penalty can be the best. This file branches on the rules that the search cannot keep by itself.
//
//   widening.ts      searches within a growing gap
//   gap-search.ts    finds every design within one gap
//   clusters.ts      subsystems that are chosen together
//   deviations.ts    the ways to leave the best choices
//   usage-tree.ts    looks up the ways that fill a room
import type { StopReason } from "../../../model/design/result";
import {
  brokenConflict,
  choiceCount,
  compareDesigns,
  compareValues,
  type Conflict,
  excluding,
  type Found,
  type Outcome,
  type Program,
  restrictTo,
} from "../../program";
import { type Meter, PROVING, type Work } from "../../work";
import { tiedByRules } from "./clusters";
import { solveFewLimits } from "./widening";
import { solveKnapsack } from "../knapsack";

/** The designs of its parent that hold on the conflict's first sides and not on the next. */
interface RuleBranch {
  readonly split?: { readonly parent: RuleBranch; readonly conflict: Conflict; readonly failingSide: number };
  /** Its best design when rules are ignored; until it is solved, its parent's. */
  readonly best: Found;
  readonly solved: boolean;
}

/** Beyond this, rules count as many and are left to HiGHS. */
const MOST_RULE_SPLITS = 200;
const WORK_PER_BRANCH = 2000;

/** The program without the rules that only branching can keep. */
function loosened(program: Program): Program {
  return {
    ...program,
    conflicts: program.rows.length === 1 ? [] : tiedByRules(program).flatMap((tied) => tied.conflicts),
  };
}

function solveLoosened(program: Program, meter: Meter): Work<Outcome> {
  return program.rows.length === 1 ? solveKnapsack(program, meter) : solveFewLimits(program, 1, meter);
}

/** The best `count` designs by the search that takes twins together. Undefined if there are none, or rules that it cannot keep. */
export function* rankWithTwins(program: Program, count: number, meter: Meter): Work<Outcome | undefined> {
  const { kinds, conflicts } = program;
  if (!kinds || new Set(kinds).size === kinds.length) return undefined;
  if (tiedByRules(program).flatMap((tied) => tied.conflicts).length < conflicts.length) return undefined;
  return yield* solveFewLimits(program, count, meter);
}

/**
 * The best `count` designs that keep the rules. It solves as if there were none and splits on a broken one, best branch
 * first. A design that has been listed is split off in the same way (Lawler 1972).
 */
export function* solveByBranching(program: Program, count: number, meter: Meter): Work<Outcome> {
  const unruled = loosened(program);
  if (program.rows.length > 1 && unruled.conflicts.length === program.conflicts.length)
    return yield* solveFewLimits(program, count, meter);
  const root = yield* solveLoosened(unruled, meter);
  if (root.stop)
    return { ...root, designs: count === 1 ? root.designs.filter(({ picks }) => !brokenConflict(program, picks)) : [] };

  const branches = new Branches(program, unruled, count, meter);
  return yield* branches.search(root.designs);
}

class Branches {
  private readonly open: RuleBranch[] = [];
  private readonly compare: (a: RuleBranch, b: RuleBranch) => number;

  constructor(
    private readonly program: Program,
    private readonly unruled: Program,
    private readonly count: number,
    private readonly meter: Meter,
  ) {
    this.compare = orderOfBranches(program, count);
  }

  /** `roots` has the best design of the unruled program, if there is one. */
  *search(roots: readonly Found[]): Work<Outcome> {
    const { open, count } = this;
    for (const best of roots) open.push({ best, solved: true });
    const designs: Found[] = [];
    let ruleSplits = 0;
    while (open.length > 0) {
      const branch = this.takeBest();
      const stopped = (stop: StopReason): Outcome => ({ designs, bound: (designs[0] ?? branch.best).objective, stop });
      if (!branch.solved) {
        const stop = yield* this.solve(branch);
        if (stop) return stopped(stop);
        continue;
      }
      const broken = brokenConflict(this.program, branch.best.picks);
      if (broken) ruleSplits++;
      else designs.push(branch.best);
      if (designs.length === count) break;
      if (ruleSplits > MOST_RULE_SPLITS * count) return stopped("work limit");
      this.split(branch, broken ?? excluding(branch.best.picks));
    }
    return { designs, bound: designs[0]?.objective ?? Infinity };
  }

  private takeBest(): RuleBranch {
    const { open } = this;
    let first = 0;
    for (let at = 1; at < open.length; at++) if (this.compare(open[at], open[first]) < 0) first = at;
    const [branch] = open.splice(first, 1);
    this.meter.spend(open.length);
    return branch;
  }

  private split(parent: RuleBranch, conflict: Conflict): void {
    for (let failingSide = 0; failingSide < conflict.length; failingSide++)
      this.open.push({ split: { parent, conflict, failingSide }, best: parent.best, solved: false });
  }

  /** Finds the branch's own best design, and opens it again if it has one. Gives the reason if it cannot. */
  private *solve(branch: RuleBranch): Work<StopReason | undefined> {
    const { program, meter } = this;
    if (meter.shouldPause()) yield PROVING;
    const halt = meter.stop;
    if (halt) return halt;
    meter.spend(WORK_PER_BRANCH + 4 * choiceCount(program));
    const banned = bannedIn(program, branch);
    const part = restrictTo(this.unruled, (choice) => banned[choice] === 0);
    if (!part) return undefined;
    const { designs, stop } = yield* solveLoosened(part, meter);
    if (!stop && designs.length > 0) this.open.push({ ...branch, best: part.lift(designs[0]), solved: true });
    return stop;
  }
}

/** The best branch first. Between equals, a search for one design must see them all, to keep the sheet's order. */
function orderOfBranches(program: Program, count: number): (a: RuleBranch, b: RuleBranch) => number {
  // In a list, a tie in hand saves solving the other branches.
  const solvedFirst = count > 1 ? -1 : 1;
  return (a, b) => {
    const byValue = compareValues(program, a.best, b.best);
    if (byValue !== 0) return byValue;
    if (a.solved !== b.solved) return a.solved ? solvedFirst : -solvedFirst;
    return a.solved ? compareDesigns(program, a.best, b.best) : 0;
  };
}

/** Marks the choices that a branch rules out. */
function bannedIn(program: Program, branch: RuleBranch): Uint8Array {
  const banned = new Uint8Array(choiceCount(program));
  for (let split = branch.split; split; split = split.parent.split) {
    for (const { subsystem, choices } of split.conflict.slice(0, split.failingSide)) {
      const before = choices.map((choice) => banned[choice]);
      banned.fill(1, program.start[subsystem], program.start[subsystem + 1]);
      for (let at = 0; at < choices.length; at++) banned[choices[at]] = before[at];
    }
    for (const choice of split.conflict[split.failingSide].choices) banned[choice] = 1;
  }
  return banned;
}
