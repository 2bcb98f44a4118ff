import { dot, floats, range } from "../arrays";
import { ofNetwork } from "../structure/loss";
import type { Meter, Work } from "../work";
import { type Builds, BuildSieve } from "./builds";
import { Knot } from "./knot";
import type { TangleAim } from "./relaxation";
import { type DesignKeeper, TangleSearch } from "./search";
import { type Symmetry, symmetriesOf } from "./symmetry";
import type { Tangle } from "./tangle";

/** A knot with more designs than this near its best is not listed. */
const MOST_LISTED = 50_000;
const ROUNDING = 1e-11;

/** One way to build a knot: a build for each atom, with the amounts and then the loss that they come to. */
interface KnotDesign {
  readonly builds: Int32Array;
  readonly totals: Float64Array;
}

/**
 * Once the capacities have prices, blocks in series no longer depend on each other. So each knot can be searched alone,
 * and their cases add up where one search of all would multiply them. A design whose priced total is within a gap of the
 * least has every block within that gap of its own least. Those builds are listed, and the lists make a chain.
 */
export class PricedLister {
  /** The least priced total of each knot, and then of each loose atom. */
  private readonly leasts: number[] = [];
  private readonly goal: TangleAim;
  private readonly alone: readonly { tangle: Tangle; symmetries: readonly Symmetry[] }[];

  /** `priced` has a price for each amount and then one for the loss. `depth` is the number of designs wanted. */
  constructor(
    private readonly tangle: Tangle,
    priced: Float64Array,
    private readonly depth: number,
    private readonly meter: Meter,
  ) {
    this.goal = { weights: priced, capacities: priced.map(() => Infinity) };
    this.alone = tangle.knots.map(({ bdd, from, to }) => {
      const size = to - from;
      const own = { atoms: tangle.atoms.slice(from, to), knots: [new Knot(bdd, 0, size)], firstLoose: size };
      return { tangle: own, symmetries: depth === 1 ? symmetriesOf(own, meter) : [] };
    });
  }

  /** The least priced total of the whole, a little low. Undefined if the work runs out. It comes before `list`. */
  *least(): Work<number | undefined> {
    for (const { tangle, symmetries } of this.alone) {
      const keeper = new LeastTotal(this.goal.weights);
      const search = new TangleSearch(tangle, this.goal, symmetries, keeper, this.meter);
      yield* search.run();
      if (!search.isFinished) return undefined;
      this.leasts.push(keeper.cutoff);
    }
    for (const atom of this.looseAtoms())
      this.leasts.push(this.pricedTotalsOf(atom).reduce((low, total) => Math.min(low, total)));
    return this.leasts.reduce((sum, least) => sum + least, 0) * (1 - ROUNDING);
  }

  /** Each block's builds within the gap. Undefined if they are too many, or the work runs out. */
  *list(gap: number): Work<Builds[] | undefined> {
    const cutoffs = this.leasts.map((least) => (least + gap) * (1 + ROUNDING));
    const lists: Builds[] = [];
    for (const [at, { tangle, symmetries }] of this.alone.entries()) {
      const keeper = new AllWithin(this.goal.weights, cutoffs[at]);
      yield* new TangleSearch(tangle, this.goal, symmetries, keeper, this.meter).run();
      if (this.meter.stop || keeper.isFull) return undefined;
      // The search rounds a loss down, and loses its digits near certain failure.
      for (const { builds, totals } of keeper.designs) totals[totals.length - 1] = lossOf(tangle, builds);
      lists.push(this.buildsOf(tangle.atoms, keeper.designs));
    }
    for (const atom of this.looseAtoms()) {
      const totals = this.pricedTotalsOf(atom);
      const near = range(0, atom.size).filter((build) => totals[build] <= cutoffs[lists.length]);
      const designs = near.map((build) => ({ builds: Int32Array.of(build), totals: this.totalsOf(atom, build) }));
      lists.push(this.buildsOf([atom], designs));
    }
    return lists;
  }

  private looseAtoms(): readonly Builds[] {
    return this.tangle.atoms.slice(this.tangle.firstLoose);
  }

  private totalsOf({ amounts, loss }: Builds, build: number): Float64Array {
    const width = this.goal.weights.length - 1;
    const totals = floats(width + 1);
    for (let k = 0; k < width; k++) totals[k] = amounts[build * width + k];
    totals[width] = loss[build];
    return totals;
  }

  private pricedTotalsOf({ amounts, loss, size }: Builds): Float64Array {
    const { weights } = this.goal;
    const width = weights.length - 1;
    this.meter.spend(size * weights.length);
    return loss.map((own, build) => {
      let total = weights[width] * own;
      for (let k = 0; k < width; k++) total += weights[k] * amounts[build * width + k];
      return total;
    });
  }

  /** The undominated designs of a block, as its builds. */
  private buildsOf(atoms: readonly Builds[], designs: readonly KnotDesign[]): Builds {
    const width = this.goal.weights.length - 1;
    const sieve = new BuildSieve(designs.length, Array<number>(width).fill(Infinity), this.depth);
    for (const [origin, { builds, totals }] of designs.entries()) {
      sieve.amount.set(totals.subarray(0, width));
      const sides = atoms.flatMap((atom, at) => atom.sides[builds[at]]);
      sieve.add(totals[width], sides, origin);
    }
    const subsystems = atoms.flatMap((atom) => atom.subsystems);
    const listed = sieve.finish(subsystems, (origin, picks) => {
      atoms.forEach(({ pick }, at) => pick(designs[origin].builds[at], picks));
    });
    this.meter.spend(sieve.work + 50 * designs.length);
    return listed;
  }
}

function lossOf({ atoms, knots: [knot] }: Tangle, builds: Int32Array): number {
  const losses = atoms.map(({ loss }, atom) => loss[builds[atom]]);
  return ofNetwork(knot.bdd, losses);
}

/** Keeps only the least priced total. */
class LeastTotal implements DesignKeeper {
  cutoff = Infinity;

  constructor(private readonly weights: Float64Array) {}

  mayWant(least: Float64Array): boolean {
    return dot(this.weights, least) < this.cutoff;
  }

  offer(_builds: Int32Array, totals: Float64Array): void {
    this.cutoff = dot(this.weights, totals);
  }
}

/** Keeps every design up to a priced total. Once it is full it wants no more, which ends the search. */
class AllWithin implements DesignKeeper {
  readonly designs: KnotDesign[] = [];

  constructor(
    private readonly weights: Float64Array,
    private readonly most: number,
  ) {}

  get isFull(): boolean {
    return this.designs.length >= MOST_LISTED;
  }

  get cutoff(): number {
    return this.isFull ? -Infinity : this.most;
  }

  mayWant(least: Float64Array): boolean {
    return dot(this.weights, least) <= this.cutoff;
  }

  offer(builds: Int32Array, totals: Float64Array): void {
    const own = floats(totals.length);
    own.set(totals);
    this.designs.push({ builds, totals: own });
  }
}
