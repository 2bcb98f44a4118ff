import { dot, ints } from "../arrays";
import { foundAt, isFeasible, justBelow, type Metric, type Program, subsystemCount, toleranceAt } from "../program";
import { Shortlist } from "../program/shortlist";
import { lossIn } from "../program/system";
import { DEAD_LOSS } from "../structure/loss";
import type { Meter } from "../work";
import { weightsOf } from "./relaxation";
import type { DesignKeeper } from "./search";
import { nodeCount, type Tangle } from "./tangle";

/** Keeps the best designs of a program, as the search of its tangle finds them. */
export class BestDesigns implements DesignKeeper {
  private readonly weights: Float64Array;
  /** The same weights for the first row, which settles ties. */
  private readonly tieWeights: Float64Array;

  /** `tracked` are the metrics of the builds' amounts. */
  constructor(
    private readonly program: Program,
    private readonly tangle: Tangle,
    tracked: readonly Metric[],
    private readonly shortlist: Shortlist,
    private readonly meter: Meter,
  ) {
    this.weights = weightsOf(program.objective, tracked);
    this.tieWeights = weightsOf(program.rows[0].metric, tracked);
  }

  get cutoff(): number {
    return this.shortlist.cutoff;
  }

  mayWant(least: Float64Array): boolean {
    const { program, shortlist } = this;
    const objective = dot(this.weights, least);
    if (objective > shortlist.cutoff * (1 + 1e-15)) return false;
    if (shortlist.designs.length < shortlist.count) return true;
    const last = shortlist.designs[shortlist.count - 1];
    const canOnlyTie = objective >= last.objective - toleranceAt(program.objective, last.objective);
    return !canOnlyTie || dot(this.tieWeights, least) <= justBelow(program.rows[0].metric, last.usage);
  }

  offer(builds: Int32Array): void {
    const { program, tangle } = this;
    const { system } = program;
    const picks = ints(subsystemCount(program));
    tangle.atoms.forEach(({ pick }, atom) => pick(builds[atom], picks));
    this.meter.spend(30 * (picks.length + nodeCount(tangle)));
    const isDead = system?.structure?.admitsDead === false && lossIn(system, picks) >= DEAD_LOSS;
    if (!isDead && isFeasible(program, picks)) this.shortlist.offer(foundAt(program, picks));
  }
}
