import { floats, range } from "../arrays";
import type { Block } from "../structure/blocks";
import { inParallel, inSeries, ofCopies, ofNetwork } from "../structure/loss";
import type { System } from "./system";

interface TotalsNode {
  /** The sum of each list of values, then the loss. A chooser holds its number of copies there. */
  readonly totals: Float64Array;
  readonly combine: (parts: readonly Float64Array[], into: Float64Array) => void;
  /** Its children's totals, in which a trial puts its own for a moment. */
  readonly parts: Float64Array[];
  readonly tried: Float64Array;
  readonly work: number;
  parent?: TotalsNode;
  place: number;
}

/** A design's totals, kept block by block. A change is worked out along one path, and no running sum drifts. */
export class TotalsTree {
  private readonly leaves: TotalsNode[];
  /** Children come first. */
  private readonly branches: TotalsNode[] = [];
  private readonly root: TotalsNode;

  constructor(
    subsystems: number,
    private readonly values: readonly Float64Array[],
    private readonly system: System,
  ) {
    this.leaves = range(0, subsystems).map(() => this.node([], () => undefined, 0));
    this.root = this.balanced(
      system.structure?.blocks.map((block) => this.nodeOf(block)) ?? this.leaves,
      (a, b) => a + b,
    );
  }

  get totals(): Float64Array {
    return this.root.totals;
  }

  /** What one change costs, on average. */
  get work(): number {
    const workFrom = (node: TotalsNode | undefined): number => (node ? node.work + workFrom(node.parent) : 0);
    return 1 + this.leaves.reduce((sum, leaf) => sum + workFrom(leaf), 0) / this.leaves.length;
  }

  follow(picks: Int32Array): void {
    for (let s = 0; s < picks.length; s++) this.read(picks[s], this.leaves[s].totals);
    for (const node of this.branches) node.combine(node.parts, node.totals);
  }

  /** The totals after a change, until the next call. */
  try(subsystem: number, choice: number): Float64Array {
    let node = this.leaves[subsystem];
    this.read(choice, node.tried);
    while (node.parent) {
      const { parent } = node;
      parent.parts[node.place] = node.tried;
      parent.combine(parent.parts, parent.tried);
      parent.parts[node.place] = node.totals;
      node = parent;
    }
    return node.tried;
  }

  change(subsystem: number, choice: number): void {
    this.read(choice, this.leaves[subsystem].totals);
    for (let node = this.leaves[subsystem].parent; node; node = node.parent) node.combine(node.parts, node.totals);
  }

  private read(choice: number, into: Float64Array): void {
    const { values, system } = this;
    for (let k = 0; k < values.length; k++) into[k] = values[k][choice];
    into[values.length] = system.structure?.copies[choice] || system.loss[choice];
  }

  private nodeOf(block: Block): TotalsNode {
    if (block.kind === "subsystem") return this.leaves[block.subsystem];
    const children = block.parts.map((part) => this.nodeOf(part));
    const loss = this.values.length;
    if (block.kind === "copies") {
      const combine: TotalsNode["combine"] = ([one, chooser], into) => {
        for (let k = 0; k < loss; k++) into[k] = one[k] * chooser[loss] + chooser[k];
        into[loss] = ofCopies(one[loss], chooser[loss], block.needs);
      };
      return this.node([children[0], this.leaves[block.chooser]], combine, 10);
    }
    if (block.kind !== "network") return this.balanced(children, block.kind === "series" ? inSeries : inParallel);
    const losses = floats(children.length);
    const combine: TotalsNode["combine"] = (parts, into) => {
      into.fill(0);
      for (let at = 0; at < parts.length; at++) {
        for (let k = 0; k < loss; k++) into[k] += parts[at][k];
        losses[at] = parts[at][loss];
      }
      into[loss] = ofNetwork(block.bdd, losses);
    };
    return this.node(children, combine, children.length + block.bdd.level.length / 4);
  }

  /** Joins nodes in a balanced tree, so that a change has a short way to the root. */
  private balanced(nodes: readonly TotalsNode[], join: (a: number, b: number) => number): TotalsNode {
    if (nodes.length === 1) return nodes[0];
    const loss = this.values.length;
    const combine: TotalsNode["combine"] = (parts, into) => {
      for (let k = 0; k < loss; k++) into[k] = parts[0][k] + parts[1][k];
      into[loss] = join(parts[0][loss], parts[1][loss]);
    };
    return this.node(
      [nodes.slice(0, nodes.length >> 1), nodes.slice(nodes.length >> 1)].map((half) => this.balanced(half, join)),
      combine,
      1,
    );
  }

  private node(children: readonly TotalsNode[], combine: TotalsNode["combine"], work: number): TotalsNode {
    const node: TotalsNode = {
      totals: floats(this.values.length + 1),
      tried: floats(this.values.length + 1),
      combine,
      work,
      parts: children.map((child) => child.totals),
      parent: undefined,
      place: 0,
    };
    for (const [place, child] of children.entries()) {
      child.parent = node;
      child.place = place;
    }
    if (children.length > 0) this.branches.push(node);
    return node;
  }
}
