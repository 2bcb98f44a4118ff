// A diagram as a tree of what to draw, cut down to a size that can be read. layout.ts then places it.
import { isUnnamed } from "../../model/design/unnamed-module";
import type { Design, DesignLine } from "../../model/design";
import { describeCopies, describeLine } from "../../model/design/text";
import { termsOf, type Measured } from "../../model/measure/terms";
import { isRated } from "../../model/design/rating";
import { groupIn, nameIn, type Outline, sharedIn } from "../../model/diagram/outline";
import { reliabilityWithin, textOf } from "../cells";

/** A diagram as a tree to draw. A shared block appears wherever it is named. */
export type Sketch = Leaf | { readonly label: string; readonly isSeries: boolean; readonly parts: readonly Sketch[] };

export interface Leaf {
  readonly name: string;
  readonly details: readonly string[];
  readonly isShared: boolean;
  readonly isWeak: boolean;
}

/** A design, with each subsystem's share of the risk where that is known. */
export interface DiagramMarks {
  readonly design: Design & Measured;
  readonly shares?: readonly number[];
}

const MOST_LEAVES = 120;
const MOST_PARTS = { top: 30, inner: 7 };
const MOST_WEAK = 3;
/** A subsystem is weak only if it has at least this much of the weakest one's share. */
const NEARLY_AS_WEAK = 0.6;

/** The subsystems with the largest shares of the risk. */
export function weakestIn(shares: readonly number[] = []): Set<number> {
  const ranked = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  const least = NEARLY_AS_WEAK * shares[ranked[0]];
  return new Set(ranked.slice(0, MOST_WEAK).filter((subsystem) => shares[subsystem] > 0 && shares[subsystem] >= least));
}

/** "needs 2 of 3; 3 copies, 2 needed". Empty for a plain series. */
export function describeGroup(outline: Outline, block: number, marks?: DiagramMarks): string {
  const group = groupIn(outline, block);
  if (!group) return "";
  const { needs, members, maxUnits, requiredUnits } = group;
  const phrases: string[] = [];
  if (needs < members.length) phrases.push(`needs ${needs} of ${members.length}`);
  if (maxUnits > 1) {
    const built = marks?.design.groups?.[block - outline.subsystems.length].units;
    const isUndecided = built === undefined && maxUnits > requiredUnits;
    const copies = isUndecided ? `up to ${maxUnits} copies` : describeCopies(built ?? maxUnits);
    phrases.push(`${copies}, ${requiredUnits} needed`);
  }
  return phrases.join("; ");
}

export function sketchOf(outline: Outline, marks?: DiagramMarks): Sketch {
  return new Sketcher(outline, marks).sketchSystem();
}

/** A box that stands for what is not drawn. */
function standIn(name: string, detail: string): Leaf {
  return { name, details: [detail], isShared: false, isWeak: false };
}

/** A line's module, and its reliability. An availability is a row of nines, so it is given as downtime. */
function detailsOf(line: DesignLine, design: DiagramMarks["design"]): string[] {
  const isBareList = design.design.every((other) => isUnnamed(other.subsystem, describeLine(other)));
  const details = isBareList ? [] : [describeLine(line)];
  if (!isRated(line)) return details;
  const { downtime, describeRisk } = termsOf(design);
  return [...details, downtime ? describeRisk(line.unreliability) : textOf(reliabilityWithin(line, design))];
}

class Sketcher {
  private readonly shared: ReadonlySet<number>;
  private readonly weak: ReadonlySet<number>;
  private readonly firstSubsystems = new Map<number, number>();
  private leaves = 0;

  constructor(
    private readonly outline: Outline,
    private readonly marks: DiagramMarks | undefined,
  ) {
    this.shared = sharedIn(outline);
    this.weak = weakestIn(marks?.shares);
  }

  /** A group stands where its first subsystem does in the table. */
  sketchSystem(): Sketch {
    const tops = [...this.outline.tops].sort((a, b) => this.firstSubsystemIn(a) - this.firstSubsystemIn(b));
    return { label: "", isSeries: true, parts: this.sketchMembers(tops, MOST_PARTS.top, false) };
  }

  private firstSubsystemIn(block: number): number {
    const group = groupIn(this.outline, block);
    if (!group) return block;
    let first = this.firstSubsystems.get(block);
    if (first === undefined) {
      first = group.members.reduce((least, member) => Math.min(least, this.firstSubsystemIn(member)), Infinity);
      this.firstSubsystems.set(block, first);
    }
    return first;
  }

  /** Of more than `most` members, the first few and the weak ones are drawn, and one box stands for the rest. */
  private sketchMembers(members: readonly number[], most: number, isInShared: boolean): Sketch[] {
    const isCut = members.length > most;
    const shown = isCut ? members.filter((block, index) => index < most - 2 || this.weak.has(block)) : members;
    const parts = shown.map((block) => this.sketchBlock(block, isInShared || this.shared.has(block)));
    if (shown.length < members.length) parts.push(standIn(`${members.length - shown.length} more`, "not drawn"));
    return parts;
  }

  private sketchBlock(block: number, isShared: boolean): Sketch {
    const { outline, marks } = this;
    const name = nameIn(outline, block);
    const group = groupIn(outline, block);
    if (!group) {
      this.leaves++;
      const line = marks?.design.design[block];
      const details = line ? detailsOf(line, marks.design) : [];
      return { name, details, isShared, isWeak: this.weak.has(block) };
    }
    if (this.leaves >= MOST_LEAVES) return standIn(name, "a group, not drawn");
    return {
      label: [name, describeGroup(outline, block, marks)].filter(Boolean).join(": "),
      isSeries: group.needs === group.members.length,
      parts: this.sketchMembers(group.members, MOST_PARTS.inner, isShared),
    };
  }
}

export function leavesIn(sketch: Sketch): Leaf[] {
  return "parts" in sketch ? sketch.parts.flatMap(leavesIn) : [sketch];
}

export function legendOf(sketch: Sketch): string {
  const leaves = leavesIn(sketch);
  return [
    leaves.some(({ isShared }) => isShared) && "A dashed block is shared: it is drawn in each place, and bought once.",
    leaves.some(({ isWeak }) => isWeak) && "The blocks marked ▲ carry the most risk.",
  ]
    .filter(Boolean)
    .join(" ");
}
