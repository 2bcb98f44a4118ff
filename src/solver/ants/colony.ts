import type { Method } from "../../model/options/specs";
import { ints } from "../arrays";
import { compareValues, subsystemCount } from "../program";
import type { Standing } from "../program/tally";
import { Ant } from "./ant";
import type { Ladder } from "./ladder";
import { Pheromone, type TrailSettings } from "./pheromone";
import { Random } from "./random";
import { repairConstrained, repairPlain } from "./repair";
import { constrainedSwapSearch, swapSearch } from "./swap-search";

export type AntMethod = Exclude<Method, "auto" | "exact">;

export interface ColonySettings extends TrailSettings {
  readonly method: AntMethod;
  readonly ants: number;
}

/** The ants and trails of one trial after another. The step numbers are those of Sopa and Angkawisittpan (2019). */
export class Colony {
  private readonly pheromone: Pheromone;
  /** Follows a design's limits and rules. Undefined where a budget is all that there is. */
  private readonly tally: Standing | undefined;
  private readonly draws: Int32Array;
  private random = new Random(0, 0);
  /** The ant that is sent out next, and the best of this iteration so far. The two swap places, so none is copied. */
  private walker: Ant;
  private leader: Ant;

  constructor(
    readonly ladder: Ladder,
    private readonly settings: ColonySettings,
  ) {
    this.pheromone = new Pheromone(ladder, settings);
    this.tally = ladder.plain ? undefined : ladder.tally();
    this.draws = ints(subsystemCount(ladder));
    this.walker = new Ant(ladder);
    this.leader = new Ant(ladder);
  }

  /** Forgets the trails of the trial before. */
  start(random: Random): void {
    this.random = random;
    this.pheromone.reset();
  }

  /** One iteration. Returns its best design, which the next iteration overwrites. */
  iterate(): Ant | undefined {
    const { pheromone } = this;
    const { method } = this.settings;
    pheromone.refresh();
    pheromone.evaporate();
    const isFeasible = this.sendAnts() || this.repairLeader();
    if (!isFeasible) return undefined;

    // Steps 4 and 5: the improved design stands in for its ant.
    if (method !== "as") this.improveLeader(1);
    pheromone.reinforce(this.leader.picks);
    if (method === "as" || method === "as-ls") return this.leader;

    // Steps 6 and 7, which the two baselines lack.
    this.improveLeader(Infinity);
    pheromone.evaporate();
    pheromone.reinforce(this.leader.picks);
    return this.leader;
  }

  /** Gives whether the leader now fits. */
  private repairLeader(): boolean {
    const { ladder, leader, tally } = this;
    return tally ? repairConstrained(ladder, leader, tally) : repairPlain(ladder, leader);
  }

  private improveLeader(moves: number): void {
    if (this.tally) constrainedSwapSearch(this.ladder, this.leader, moves, this.tally);
    else swapSearch(this.ladder, this.leader, moves);
  }

  /**
   * Steps 2 and 3. Leaves the best feasible ant as the leader, or failing that the nearest to feasible. The other
   * feasible ants deposit at once, so that none needs to be kept.
   */
  private sendAnts(): boolean {
    const { ladder, pheromone, tally, draws } = this;
    let leastViolation = Infinity;
    for (let sent = 0; sent < this.settings.ants; sent++) {
      const { walker, leader } = this;
      this.random.fill(draws);
      walker.construct(pheromone.thresholds, draws);
      const violation = tally
        ? tally.follow(walker.picks).violation
        : Math.max(0, walker.usage - ladder.rows[0].capacity);
      const bothFeasible = violation === 0 && leastViolation === 0;
      const isBetter = bothFeasible ? compareValues(ladder, walker, leader) < 0 : violation < leastViolation;
      const takesLead = sent === 0 || isBetter;
      if (takesLead) {
        leastViolation = violation;
        this.leader = walker;
        this.walker = leader;
      }
      const beaten = takesLead ? leader : walker;
      if (bothFeasible) pheromone.reinforce(beaten.picks);
    }
    return leastViolation === 0;
  }
}
