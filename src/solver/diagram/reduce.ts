import { floats, range } from "../arrays";
import { extremesOf, type Metric, type Program } from "../program";
import { sidesByChoice } from "../program/dominance";
import type { DiagramSystem } from "../program/system";
import { type Meter, PROVING, type Work } from "../work";
import { type Bdd, cutAt, WORKS } from "../structure/bdd";
import type { Block } from "../structure/blocks";
import { type Builds, BuildSieve } from "./builds";
import { type Chances, chancesOf, DEAD_LOSS, inParallel, inSeries, ofCopies, ofFork } from "../structure/loss";

/** A block as far as it could be reduced: to its builds, or else to a structure over reduced parts. */
export type Reduced =
  | { readonly kind: "builds"; readonly builds: Builds }
  | { readonly kind: "series" | "parallel"; readonly parts: readonly Reduced[] }
  | { readonly kind: "network"; readonly parts: readonly Reduced[]; readonly bdd: Bdd };

/** A metric whose sum builds must carry, and the most that a design may have of it. */
export interface Tracked {
  readonly metric: Metric;
  readonly capacity: number;
}

/** Gives the loss of a pair of builds, and writes any further figures of it into `amount`. */
type PairLoss = (a: number, b: number, amount: Float64Array) => number;

/** A copied group has too many builds to list, and the search cannot take it apart. */
export class OutOfReach extends Error {}

/** The most candidates in one step. Beyond, searching the parts is quicker than listing the whole. */
export const MOST_CANDIDATES = { joined: 150_000, network: 300_000 };
/** What memory allows, for a copied group or one of many blocks, which the search cannot take apart. */
const MOST_CANDIDATES_AT_NEED = 3_000_000;
const MOST_BUILDS_HELD = 8_000_000;
const NO_SIDES: readonly number[] = [];

/** Reduces blocks to their undominated builds, leaving out what the capacities cannot pay for. */
export class BlockReducer {
  private readonly sides: readonly (readonly number[])[];
  /** Per tracked metric, each subsystem's least value, and the capacity less all of those. */
  private readonly least: readonly Float64Array[];
  private readonly slack: readonly number[];
  private held = 0;

  constructor(
    private readonly program: Program,
    private readonly system: DiagramSystem,
    private readonly tracked: readonly Tracked[],
    private readonly depth: number,
    private readonly meter: Meter,
  ) {
    const { start } = program;
    this.sides = sidesByChoice(program);
    this.least = tracked.map(({ metric }) =>
      floats(start.length - 1).map((_, s) => extremesOf(start.subarray(s, s + 2), metric.values).least),
    );
    this.slack = tracked.map(
      ({ metric, capacity }, k) =>
        capacity * (1 + 2 * metric.tolerance) - this.least[k].reduce((sum, value) => sum + value, 0),
    );
  }

  /** With `mustList`, the lists may grow as long as memory allows. */
  *reduce(block: Block, mustList = false): Work<Reduced> {
    if (block.kind === "subsystem") return listed(this.ofSubsystem(block.subsystem));
    const parts: Reduced[] = [];
    for (const part of block.parts) parts.push(yield* this.reduce(part, mustList || block.kind === "copies"));
    const lists = parts.flatMap((part) => (part.kind === "builds" ? [part.builds] : []));
    if (block.kind === "copies") {
      if (lists.length === 0) throw new OutOfReach();
      return listed(this.ofCopies(lists[0], block.chooser, block.needs));
    }
    if (block.kind !== "network") return yield* this.join(block.kind, parts, mustList);
    const most = mustList ? MOST_CANDIDATES_AT_NEED : MOST_CANDIDATES.network;
    const builds = lists.length === parts.length ? yield* this.ofNetwork(block.bdd, lists, most) : undefined;
    return builds ? listed(builds) : { kind: "network", parts, bdd: block.bdd };
  }

  /** Joins parts two at a time for as long as the lists stay short. */
  *join(kind: "series" | "parallel", parts: readonly Reduced[], mustList = false): Work<Reduced> {
    const joined: Builds[] = [];
    const lossOf = kind === "series" ? inSeries : inParallel;
    const most = mustList ? MOST_CANDIDATES_AT_NEED : MOST_CANDIDATES.joined;
    for (const part of parts) {
      if (part.kind !== "builds") continue;
      const next = part.builds;
      const last = joined.pop();
      if (!last) joined.push(next);
      else if (last.size * next.size > most || this.held > MOST_BUILDS_HELD || this.meter.stop) joined.push(last, next);
      else joined.push(this.combine(last, next, (a, b) => lossOf(last.loss[a], next.loss[b])));
      if (this.meter.shouldPause()) yield PROVING;
    }
    const all = [...parts.filter((part) => part.kind !== "builds"), ...joined.map(listed)];
    return all.length === 1 ? all[0] : { kind, parts: all };
  }

  private ofSubsystem(subsystem: number): Builds {
    const [from, to] = this.program.start.subarray(subsystem, subsystem + 2);
    const sieve = this.sieveFor([subsystem], to - from);
    const keepOpen = this.rulesFor([subsystem]);
    for (let choice = from; choice < to; choice++) {
      for (let k = 0; k < this.tracked.length; k++) sieve.amount[k] = this.tracked[k].metric.values[choice];
      const sides = keepOpen(this.sides[choice]);
      if (sides && sieve.fits) sieve.add(this.system.loss[choice], sides, choice);
    }
    return this.finish(sieve, [subsystem], choosing(subsystem));
  }

  private ofCopies(one: Builds, chooser: number, needs: number): Builds {
    const choices = range(this.program.start[chooser], this.program.start[chooser + 1]);
    if (one.size * choices.length > MOST_CANDIDATES_AT_NEED) throw new OutOfReach();
    const subsystems = [...one.subsystems, chooser];
    const sieve = this.sieveFor(subsystems, one.size * choices.length);
    const width = this.tracked.length;
    choices.forEach((choice, at) => {
      const copies = this.system.structure.copies[choice];
      for (let build = 0; build < one.size; build++) {
        for (let k = 0; k < width; k++)
          sieve.amount[k] = copies * one.amounts[build * width + k] + this.tracked[k].metric.values[choice];
        if (sieve.fits) sieve.add(ofCopies(one.loss[build], copies, needs), one.sides[build], at * one.size + build);
      }
    });
    const counts = {
      size: choices.length,
      pick: (at: number, picks: Int32Array): void => choosing(chooser)(choices[at], picks),
    };
    return this.finish(sieve, subsystems, pickingAll([one, counts]));
  }

  /**
   * Merges a network's parts from the last to the first. A state holds the loss at each node that the earlier parts lead
   * to, as for a vote the chances that 1, 2… members have failed. Undefined if the states grow too many.
   */
  private *ofNetwork(bdd: Bdd, parts: readonly Builds[], most: number): Work<Builds | undefined> {
    const width = this.tracked.length;
    let states = nothingBuilt(width);
    let heldNodes: readonly number[] = [];
    for (let level = parts.length - 1; level >= 0; level--) {
      const part = parts[level];
      const nodes = cutAt(bdd, level);
      const further = Math.max(0, nodes.length - 1);
      // The more nodes, the fewer states are dominated.
      if (states.size * part.size * Math.max(1, further) ** 3 > most || this.meter.stop) return undefined;
      const own = chancesOf(part.loss);
      const chancesAt = (node: number): Chances => chancesOf(lossesAt(node, states, heldNodes, width));
      const forks = nodes.map((node) => {
        const isTested = bdd.level[node] === level;
        return {
          ifWorking: chancesAt(isTested ? bdd.working[node] : node),
          ifFailed: chancesAt(isTested ? bdd.failed[node] : node),
        };
      });
      const rate: PairLoss = (state, build, amount) => {
        for (let at = 1; at < forks.length; at++) amount[width + at - 1] = ofFork(own, build, forks[at], state);
        return forks.length > 0 ? ofFork(own, build, forks[0], state) : 0;
      };
      states = this.combine(states, part, rate, further);
      heldNodes = nodes;
      if (this.meter.shouldPause()) yield PROVING;
    }
    return states;
  }

  /** Every pair of builds, each with `further` figures after its amounts, of which less is better. */
  private combine(a: Builds, b: Builds, rate: PairLoss, further = 0): Builds {
    const subsystems = [...a.subsystems, ...b.subsystems];
    const sieve = this.sieveFor(subsystems, a.size * b.size, further);
    const keepOpen = this.rulesFor(subsystems);
    const { amount } = sieve;
    const width = this.tracked.length;
    const widthOfA = a.amounts.length / a.size;
    for (let j = 0; j < b.size; j++) {
      for (let i = 0; i < a.size; i++) {
        for (let k = 0; k < width; k++) amount[k] = a.amounts[i * widthOfA + k] + b.amounts[j * width + k];
        if (!sieve.fits) continue;
        const sides = keepOpen(b.sides[j].length > 0 ? a.sides[i].concat(b.sides[j]) : a.sides[i]);
        if (sides) sieve.add(rate(i, j, amount), sides, j * a.size + i);
      }
    }
    sieve.work += 10 * a.size * b.size * (1 + further);
    return this.finish(sieve, subsystems, pickingAll([a, b]));
  }

  private sieveFor(subsystems: readonly number[], most: number, further = 0): BuildSieve {
    const room = this.slack.map((slack, k) => subsystems.reduce((sum, s) => sum + this.least[k][s], slack));
    return new BuildSieve(most, [...room, ...Array<number>(further).fill(Infinity)], this.depth);
  }

  /** Gives the sides that still matter outside these subsystems, or undefined if a rule is broken. */
  private rulesFor(subsystems: readonly number[]): (sides: readonly number[]) => readonly number[] | undefined {
    const { conflicts } = this.program;
    const inside = new Set(conflicts.length > 0 ? subsystems : []);
    const isOpen = (side: number): boolean => !conflicts[side >> 1].every(({ subsystem }) => inside.has(subsystem));
    return (sides) => {
      if (sides.length === 0) return sides;
      const breaksRule = sides.some((side) => sides.includes(side ^ 1));
      return breaksRule ? undefined : sides.filter(isOpen);
    };
  }

  private finish(sieve: BuildSieve, subsystems: readonly number[], pick: Builds["pick"]): Builds {
    const builds = sieve.finish(subsystems, pick);
    this.meter.spend(sieve.work);
    this.held += builds.size;
    return builds;
  }
}

function listed(builds: Builds): Reduced {
  return { kind: "builds", builds };
}

/** The one way to build no parts at all. */
function nothingBuilt(width: number): Builds {
  return { size: 1, loss: floats(1), amounts: floats(width), sides: [NO_SIDES], subsystems: [], pick: () => undefined };
}

/** Each state's loss at a node. That of the first held node is the state's own loss, and the others follow its amounts. */
function lossesAt(node: number, states: Builds, heldNodes: readonly number[], width: number): Float64Array {
  const at = heldNodes.indexOf(node);
  if (at === 0) return states.loss;
  if (at < 0) return floats(states.size).fill(node === WORKS ? 0 : DEAD_LOSS);
  const rowLength = width + heldNodes.length - 1;
  return states.loss.map((_, state) => states.amounts[state * rowLength + width + at - 1]);
}

function choosing(subsystem: number): Builds["pick"] {
  return (choice, picks) => {
    picks[subsystem] = choice;
  };
}

/** Picks a build of each part, from an origin that has them as its digits. It does not keep the parts' arrays in memory. */
function pickingAll(parts: readonly Pick<Builds, "size" | "pick">[]): Builds["pick"] {
  const pickers = parts.map(({ size, pick }) => ({ size, pick }));
  return (origin, picks) => {
    let rest = origin;
    for (const { size, pick } of pickers) {
      pick(rest % size, picks);
      rest = Math.floor(rest / size);
    }
  };
}
