import { foundAt, isFeasible, type LinearSolver, type Metric, type Outcome, type Program } from "../program";
import { Shortlist } from "../program/shortlist";
import type { Meter, Work } from "../work";
import { BestDesigns } from "./best-designs";
import { foldedOf } from "./fold";
import { PricedLister } from "./listing";
import { type TangleAim, goalOf } from "./relaxation";
import { TangleSearch } from "./search";
import type { Symmetry } from "./symmetry";
import type { Tangle } from "./tangle";

/** A program with what its diagram reduces to. */
export interface TangledProgram {
  readonly program: Program;
  readonly tangle: Tangle;
  /** The metrics of the builds' amounts. */
  readonly tracked: readonly Metric[];
  readonly symmetries: readonly Symmetry[];
}

/** Several knots are searched as one for this much work, and are then listed one by one, for a share of what is left. */
export const LISTING = { after: 2e6, share: 0.7 };
/** The first gap is this share of the bound, and each later one this many times as wide. */
const GAP = { first: 2e-5, growth: 4, mostRounds: 12 };

/** The best `count` designs of a tangle with no knots. */
export function* solveAsChain(
  { program, tangle, tracked }: TangledProgram,
  count: number,
  solveChain: LinearSolver,
  meter: Meter,
): Work<Outcome> {
  const chain = foldedOf(program, tangle, tracked);
  const outcome = yield* solveChain(chain.program, count, meter);
  return { ...outcome, designs: outcome.designs.map(({ picks }) => foundAt(program, chain.lift(picks))) };
}

/** Proves the best designs of a tangle that has knots. */
export class TangleProof {
  private readonly shortlist: Shortlist;
  private readonly goal: TangleAim;
  /** Every design with a lower objective has been met in a list. */
  private listedUpTo = 0;

  constructor(
    private readonly tangled: TangledProgram,
    private readonly count: number,
    private readonly solveChain: LinearSolver,
  ) {
    this.shortlist = new Shortlist(tangled.program, count);
    this.goal = goalOf(tangled.program, tangled.tracked);
  }

  /** Starts from those of the `known` designs that are allowed. */
  *run(known: readonly Int32Array[], meter: Meter): Work<Outcome> {
    const { shortlist, count } = this;
    const { program, tangle, tracked, symmetries } = this.tangled;
    for (const picks of known) if (isFeasible(program, picks)) shortlist.offer(foundAt(program, picks));
    const keeper = new BestDesigns(program, tangle, tracked, shortlist, meter);
    const search = new TangleSearch(tangle, this.goal, symmetries, keeper, meter);
    if (tangle.knots.length > 1) {
      yield* search.run(LISTING.after);
      if (!search.isFinished && !meter.stop)
        yield* this.listKnots(search.firstPrices, meter.part(LISTING.share * meter.workLeft, LISTING.share));
    }
    if (!this.isListed) yield* search.run();

    const { designs } = shortlist;
    const best = designs[0]?.objective ?? Infinity;
    if (this.isListed || search.isFinished) return { designs, bound: best };
    const bound = Math.max(search.bound, this.listedUpTo);
    const certain = count === 1 ? designs : designs.filter(({ objective }) => objective < bound);
    return { designs: certain, bound: Math.min(bound, best), stop: meter.stop };
  }

  private get isListed(): boolean {
    return this.shortlist.cutoff <= this.listedUpTo;
  }

  /** Solves the chain of the builds within a gap of the bound at these prices, and widens the gap until it holds the best. */
  private *listKnots(prices: Float64Array, meter: Meter): Work<void> {
    const { weights, capacities } = this.goal;
    const priced = weights.map((weight, k) => weight + prices[k]);
    const lister = new PricedLister(this.tangled.tangle, priced, this.count, meter);
    const least = yield* lister.least();
    if (least === undefined) return;
    const credit = prices.reduce((sum, price, k) => (price > 0 ? sum + price * capacities[k] : sum), 0);
    const bound = least - credit * (1 + 1e-11);
    this.listedUpTo = Math.max(0, bound);

    for (let round = 0; round < GAP.mostRounds && !this.isListed; round++) {
      const reach = Math.min(this.shortlist.cutoff, bound + GAP.first * least * GAP.growth ** round);
      const atoms = yield* lister.list(reach - bound);
      if (!atoms) return;
      const chain = { ...this.tangled, tangle: { atoms, knots: [], firstLoose: 0 } };
      const { designs, stop } = yield* solveAsChain(chain, this.count, this.solveChain, meter);
      for (const found of designs) this.shortlist.offer(found);
      if (stop) return;
      this.listedUpTo = Math.max(this.listedUpTo, reach);
    }
  }
}
