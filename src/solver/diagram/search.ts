import TinyQueue from "tinyqueue";
import { dot, floats, ints } from "../arrays";
import { type Meter, PROVING, type Work } from "../work";
import { closeMirrorImages, type Turn } from "./path";
import { CARE, type TangleAim, BoxRelaxation, type BoundingStart } from "./relaxation";
import type { Symmetry } from "./symmetry";
import type { Tangle } from "./tangle";

/** Keeps what a search finds, and says what is still worth finding. */
export interface DesignKeeper {
  /** No design with a higher objective is wanted. */
  readonly cutoff: number;
  /** Whether a design whose amounts and loss are at least these could be wanted. */
  mayWant(least: Float64Array): boolean;
  /** Hears of a design: for each atom, the place of its build in that atom's list, and then its totals. */
  offer(builds: Int32Array, totals: Float64Array): void;
}

/** A box that is still to be searched: its parent's builds, bound and ending, and the half of them that it takes. */
interface BoxBranch {
  readonly builds: Int32Array;
  readonly bound: number;
  readonly start: BoundingStart;
  readonly turn: Turn | undefined;
}

/** Past this many numbers in waiting branches, the search goes depth first. That keeps it under 200 MB. */
const MOST_HELD = 2e7;
/** The objects of a branch take about as much room as this many numbers. */
const HELD_PER_BRANCH = 120;

/** A branch and bound over a tangle's builds. It can be stopped, and run on later. */
export class TangleSearch {
  /** The prices that bound the whole tangle best, once the search has begun. */
  firstPrices: Float64Array;
  private readonly relaxation: BoxRelaxation;
  /** Each dive starts from the lowest bound, which raises the bound that is left if the work runs out. */
  private readonly waiting = new TinyQueue<BoxBranch>([], (a, b) => a.bound - b.bound);
  private readonly dive: BoxBranch[];
  private held = 0;
  private readonly least: Float64Array;

  /** Of designs that the `symmetries` turn into each other, the keeper may hear of only one. */
  constructor(
    tangle: Tangle,
    private readonly goal: TangleAim,
    private readonly symmetries: readonly Symmetry[],
    private readonly keeper: DesignKeeper,
    private readonly meter: Meter,
  ) {
    this.relaxation = new BoxRelaxation(tangle, goal, meter);
    this.firstPrices = floats(goal.weights.length);
    this.least = floats(goal.weights.length);
    this.dive = [
      { builds: this.relaxation.box.saved(), bound: 0, start: this.relaxation.firstStart(), turn: undefined },
    ];
  }

  /** No design that the keeper has yet to hear of has a lower objective. */
  get bound(): number {
    return this.dive.reduce((low, { bound }) => Math.min(low, bound), this.waiting.peek()?.bound ?? Infinity);
  }

  get isFinished(): boolean {
    return this.bound === Infinity || this.bound > this.keeper.cutoff;
  }

  /** Searches until it is finished, the meter stops it, or it has spent about this much work. */
  *run(work = Infinity): Work<void> {
    const { dive, waiting, keeper, meter } = this;
    const end = meter.spent + work;
    while (!meter.stop && meter.spent < end) {
      const branch = dive.pop() ?? this.nextWaiting();
      if (!branch) break;
      if (branch.bound > keeper.cutoff) continue;
      this.split(branch);
      while (dive.length > 1 && keeper.cutoff < Infinity && this.held < MOST_HELD) {
        const [other] = dive.splice(0, 1);
        this.held += sizeOf(other);
        waiting.push(other);
      }
      if (meter.shouldPause()) yield PROVING;
    }
  }

  private nextWaiting(): BoxBranch | undefined {
    const branch = this.waiting.pop();
    if (branch) this.held -= sizeOf(branch);
    return branch;
  }

  /** Bounds a branch, and adds its halves to the dive, the more promising one last. */
  private split(branch: BoxBranch): void {
    const { relaxation, keeper, least } = this;
    const { box } = relaxation;
    const { turn } = branch;
    box.restore(branch.builds);
    if (turn) box.keepSide(turn.cut.atom, turn.cut.at, turn.keepsBetter);
    this.meter.spend(5 * this.symmetries.length);
    if (!closeMirrorImages(box, turn, this.symmetries)) return;
    if (!relaxation.findLeast(least) || !keeper.mayWant(least)) return;
    if (box.size === box.atomCount) return this.offerOnlyDesign();

    const floor = dot(this.goal.weights, least) * (1 - 1e-15);
    const narrowed = relaxation.narrow(branch.start, keeper.cutoff, turn ? CARE.later : CARE.first);
    const bound = Math.max(branch.bound, floor, narrowed);
    if (bound > keeper.cutoff || bound === Infinity) return;
    const builds = box.saved();
    const start = relaxation.nextStart();
    if (!turn) this.firstPrices = start.prices;
    const cut = relaxation.cut();
    if (!cut) return this.offerOnlyDesign();
    for (const keepsBetter of [!cut.triesBetterFirst, cut.triesBetterFirst])
      this.dive.push({ builds, bound, start, turn: { cut, keepsBetter, before: turn } });
  }

  private offerOnlyDesign(): void {
    const { relaxation, keeper, least } = this;
    const { box } = relaxation;
    // Only now are all atoms settled, and so every rule checked.
    if (!relaxation.findLeast(least) || !keeper.mayWant(least)) return;
    const builds = ints(box.atomCount);
    for (let atom = 0; atom < builds.length; atom++) builds[atom] = box.best(atom) - box.start[atom];
    keeper.offer(builds, least);
  }
}

function sizeOf({ builds, start }: BoxBranch): number {
  return builds.length + 2 * start.point.length + HELD_PER_BRANCH;
}
