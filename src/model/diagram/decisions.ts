import type { Circuit, CircuitStep } from "../catalog/diagram";
import type { DiagramGroups, WorkAllowance } from "./grouping";

/** The first two steps of every circuit here. */
const NEVER = 0;
const ALWAYS = 1;
/** Combining two decisions takes about as long as this many steps of factoring. */
const WORK_PER_COMBINATION = 10;

type Connective = "both" | "either";

/** A step that asks whether the block of this rank works, and leads on to one of two steps. */
interface Decision {
  readonly rank: number;
  readonly working: number;
  readonly failed: number;
}

/** A circuit that asks about the blocks in one fixed order, so that paths which leave the same question open can meet. */
export function decisionCircuitOf(
  grouping: DiagramGroups,
  order: readonly number[],
  allowance: WorkAllowance,
): Circuit {
  const decider = new Decider(grouping, order, allowance);
  const groups = grouping.groups.map((_, at) => decider.stepOf(grouping.firstGroup + at));
  const system = decider.vote(grouping.tops.length, grouping.tops);
  return withoutUnused({ steps: decider.steps, outputs: [...groups, system] });
}

/**
 * The orders worth trying, likeliest first. A group is built on its members, so asking about the blocks that come
 * last first adds little to what the members have already.
 */
export function ordersOf({ groups, firstGroup, tops }: DiagramGroups): number[][] {
  const bySheet = Array.from({ length: firstGroup + groups.length }, (_, block) => block);
  const byMention = new Set([...groups.flatMap(({ members }) => members), ...tops]);
  const byPath = new Set<number>();
  const visit = (block: number): void => {
    if (byPath.has(block)) return;
    if (block >= firstGroup) groups[block - firstGroup].members.forEach(visit);
    byPath.add(block);
  };
  tops.forEach(visit);
  return [byMention, bySheet, byPath].flatMap((order) => [[...order].reverse(), [...order]]);
}

class Decider {
  readonly steps: CircuitStep[] = [
    { kind: "constant", log: -Infinity },
    { kind: "constant", log: 0 },
  ];
  private readonly decisions = new Map<number, Decision>();
  private readonly stepOfDecision = new Map<string, number>();
  private readonly combinations = new Map<string, number>();
  private readonly stepOfBlock = new Map<number, number>();
  private readonly rankOfBlock: ReadonlyMap<number, number>;
  /** By rank, the step that rates a block which fails by itself. */
  private readonly pivots = new Map<number, number>();

  constructor(
    private readonly grouping: DiagramGroups,
    order: readonly number[],
    private readonly allowance: WorkAllowance,
  ) {
    this.rankOfBlock = new Map(order.map((block, rank) => [block, rank]));
  }

  stepOf(block: number): number {
    const step = this.stepOfBlock.get(block) ?? this.compile(block);
    this.stepOfBlock.set(block, step);
    return step;
  }

  /** At least `needs` of the blocks work. */
  vote(needs: number, blocks: readonly number[]): number {
    const lastAskedFirst = blocks.map((block) => this.stepOf(block)).sort((a, b) => this.rankOf(b) - this.rankOf(a));
    // atLeast[k] holds if k of the members so far work.
    const atLeast = [ALWAYS, ...Array<number>(needs).fill(NEVER)];
    lastAskedFirst.forEach((member, before) => {
      const stillToCome = blocks.length - before - 1;
      for (let k = Math.min(needs, before + 1); k >= Math.max(1, needs - stillToCome); k--)
        atLeast[k] = this.combine("either", atLeast[k], this.combine("both", member, atLeast[k - 1]));
    });
    return atLeast[needs];
  }

  private compile(block: number): number {
    const { groups, firstGroup } = this.grouping;
    if (block < firstGroup) return this.askAbout(block, { kind: "subsystem", block });
    const { needs, members, maxUnits, requiredUnits } = groups[block - firstGroup];
    const oneCopy = this.vote(needs, members);
    if (maxUnits === 1) return oneCopy;
    return this.askAbout(block, { kind: "copies", block, needs: requiredUnits, of: oneCopy });
  }

  /** The decision that is just whether a block works, where `rating` gives the chance of that. */
  private askAbout(block: number, rating: CircuitStep): number {
    const rank = this.rankOfBlock.get(block) ?? 0;
    this.pivots.set(rank, this.steps.length);
    this.steps.push(rating);
    return this.decide({ rank, working: ALWAYS, failed: NEVER });
  }

  private combine(connective: Connective, a: number, b: number): number {
    const decisive = connective === "both" ? NEVER : ALWAYS;
    const neutral = connective === "both" ? ALWAYS : NEVER;
    if (a === decisive || b === neutral || a === b) return a;
    if (b === decisive || a === neutral) return b;
    const key = `${connective} ${Math.min(a, b)} ${Math.max(a, b)}`;
    const known = this.combinations.get(key);
    if (known !== undefined) return known;

    this.allowance.spend(WORK_PER_COMBINATION);
    const rank = Math.min(this.rankOf(a), this.rankOf(b));
    const first = this.askedAt(rank, a);
    const second = this.askedAt(rank, b);
    const working = this.combine(connective, first.working, second.working);
    const failed = this.combine(connective, first.failed, second.failed);
    const step = this.decide({ rank, working, failed });
    this.combinations.set(key, step);
    return step;
  }

  private rankOf(step: number): number {
    return this.decisions.get(step)?.rank ?? Infinity;
  }

  /** A step as a decision about the block of this rank. One that does not ask about it stays as it is either way. */
  private askedAt(rank: number, step: number): Decision {
    const decision = this.decisions.get(step);
    return decision?.rank === rank ? decision : { rank, working: step, failed: step };
  }

  private decide(decision: Decision): number {
    const { rank, working, failed } = decision;
    if (working === failed) return working;
    const key = `${rank} ${working} ${failed}`;
    const known = this.stepOfDecision.get(key);
    if (known !== undefined) return known;
    const step = this.steps.length;
    this.steps.push({ kind: "either", pivot: this.pivots.get(rank) ?? NEVER, working, failed });
    this.decisions.set(step, decision);
    this.stepOfDecision.set(key, step);
    return step;
  }
}

/** Most decisions only serve on the way to others, and would slow every evaluation. */
function withoutUnused({ steps, outputs }: Circuit): Circuit {
  const placeOf = new Map<number, number>();
  const kept: CircuitStep[] = [];
  const keep = (step: number): number => {
    const known = placeOf.get(step);
    if (known !== undefined) return known;
    const renumbered = withInputs(steps[step], keep);
    placeOf.set(step, kept.length);
    kept.push(renumbered);
    return kept.length - 1;
  };
  return { outputs: outputs.map(keep), steps: kept };
}

function withInputs(step: CircuitStep, renumber: (input: number) => number): CircuitStep {
  if (step.kind === "copies") return { ...step, of: renumber(step.of) };
  if (step.kind !== "either") return step;
  return {
    kind: "either",
    pivot: renumber(step.pivot),
    working: renumber(step.working),
    failed: renumber(step.failed),
  };
}
