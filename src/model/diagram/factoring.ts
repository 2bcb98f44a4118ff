import type { Circuit, CircuitStep } from "../catalog/diagram";
import type { DiagramGroups, WorkAllowance } from "./grouping";

/** At least `needs` of the members work. One with no members is a block that fails by itself, or a constant. */
interface Condition {
  readonly id: number;
  readonly needs: number;
  readonly members: readonly Condition[];
  /** The blocks that it depends on. */
  readonly blocks: ReadonlySet<number>;
  /** The step that rates it, once there is one. */
  step?: number;
}

/** A circuit that splits on whether a shared block works, until the members of every group are independent (Moskowitz 1958). */
export function factoredCircuitOf(grouping: DiagramGroups, allowance: WorkAllowance): Circuit {
  const factoring = new Factoring(grouping, allowance);
  const groups = grouping.groups.map((_, at) => factoring.conditionOf(grouping.firstGroup + at));
  const tops = grouping.tops.map((block) => factoring.conditionOf(block));
  const system = factoring.vote(tops.length, tops);
  const outputs = [...groups, system].map((condition) => factoring.stepOf(condition));
  return { steps: factoring.steps, outputs };
}

class Factoring {
  readonly steps: CircuitStep[] = [];
  private readonly votes = new Map<string, Condition>();
  private readonly ofBlock = new Map<number, Condition>();
  private conditions = 0;
  private readonly always = this.ratedBy({ kind: "constant", log: 0 }, []);
  private readonly never = this.ratedBy({ kind: "constant", log: -Infinity }, []);

  constructor(
    private readonly grouping: DiagramGroups,
    private readonly allowance: WorkAllowance,
  ) {}

  conditionOf(block: number): Condition {
    const condition = this.ofBlock.get(block) ?? this.compile(block);
    this.ofBlock.set(block, condition);
    return condition;
  }

  /** The simplest condition that `wanted` of these hold. Equal conditions are one object, and so are rated once. */
  vote(wanted: number, all: readonly Condition[]): Condition {
    const stillWanted = wanted - all.filter((member) => member === this.always).length;
    const uncertain = all.filter((member) => member.blocks.size > 0).sort((a, b) => a.id - b.id);
    if (stillWanted <= 0) return this.always;
    if (stillWanted > uncertain.length) return this.never;
    // A member that stands twice counts twice only in a true vote.
    const members = isSeriesOrParallel(stillWanted, uncertain) ? [...new Set(uncertain)] : uncertain;
    if (members.length === 1) return members[0];

    const needs = Math.min(stillWanted, members.length);
    const key = `${needs}:${members.map(({ id }) => id).join()}`;
    this.allowance.spend(members.length);
    const known = this.votes.get(key);
    if (known) return known;
    const blocks = new Set(members.flatMap((member) => [...member.blocks]));
    this.allowance.spend(blocks.size);
    const condition = { id: this.nextId(), needs, members, blocks };
    this.votes.set(key, condition);
    return condition;
  }

  stepOf(condition: Condition): number {
    condition.step ??= this.add(this.factor(condition));
    return condition.step;
  }

  private compile(block: number): Condition {
    const { groups, firstGroup } = this.grouping;
    if (block < firstGroup) return this.ratedBy({ kind: "subsystem", block }, [block]);
    const { needs, members, maxUnits, requiredUnits } = groups[block - firstGroup];
    const conditions = members.map((member) => this.conditionOf(member));
    const oneCopy = this.vote(needs, conditions);
    if (maxUnits === 1) return oneCopy;
    return this.ratedBy({ kind: "copies", block, needs: requiredUnits, of: this.stepOf(oneCopy) }, [block]);
  }

  private factor(condition: Condition): CircuitStep {
    const { needs, members } = condition;
    const sets = connectedSets(members);
    this.allowance.spend(members.reduce((sum, { blocks }) => sum + blocks.size, 0));
    if (sets.length === members.length)
      return { kind: "independent", needs, of: members.map((member) => this.stepOf(member)) };
    if (sets.length > 1 && isSeriesOrParallel(needs, members)) {
      const parts = sets.map((set) => this.stepOf(this.vote(Math.min(needs, set.length), set)));
      return { kind: "independent", needs: Math.min(needs, sets.length), of: parts };
    }
    const pivot = mostShared(members);
    return {
      kind: "either",
      pivot: this.stepOf(this.conditionOf(pivot)),
      working: this.stepOf(this.given(condition, pivot, this.always)),
      failed: this.stepOf(this.given(condition, pivot, this.never)),
    };
  }

  /** What is left of a condition once the pivot is known to be in this state. */
  private given(whole: Condition, pivot: number, state: Condition): Condition {
    const done = new Map<Condition, Condition>();
    const settle = (condition: Condition): Condition => {
      if (!condition.blocks.has(pivot)) return condition;
      if (condition.members.length === 0) return state;
      const settled = done.get(condition) ?? this.vote(condition.needs, condition.members.map(settle));
      done.set(condition, settled);
      return settled;
    };
    return settle(whole);
  }

  private ratedBy(step: CircuitStep, blocks: readonly number[]): Condition {
    return { id: this.nextId(), needs: 1, members: [], blocks: new Set(blocks), step: this.add(step) };
  }

  private add(step: CircuitStep): number {
    this.steps.push(step);
    return this.steps.length - 1;
  }

  private nextId(): number {
    this.conditions++;
    return this.conditions;
  }
}

function isSeriesOrParallel(needs: number, members: readonly Condition[]): boolean {
  return needs === 1 || needs === members.length;
}

/** Members that share a block, directly or through others, go in one set. */
function connectedSets(members: readonly Condition[]): Condition[][] {
  const leaders = members.map((_, at) => at);
  const leaderOf = (at: number): number => {
    if (leaders[at] !== at) leaders[at] = leaderOf(leaders[at]);
    return leaders[at];
  };
  const firstWith = new Map<number, number>();
  members.forEach(({ blocks }, at) => {
    for (const block of blocks) {
      const other = firstWith.get(block);
      if (other === undefined) firstWith.set(block, at);
      else leaders[leaderOf(at)] = leaderOf(other);
    }
  });
  const sets = new Map<number, Condition[]>();
  members.forEach((member, at) => {
    const set = sets.get(leaderOf(at)) ?? [];
    set.push(member);
    sets.set(leaderOf(at), set);
  });
  return [...sets.values()];
}

/** The block that the most members depend on. */
function mostShared(members: readonly Condition[]): number {
  const counts = new Map<number, number>();
  for (const { blocks } of members) for (const block of blocks) counts.set(block, (counts.get(block) ?? 0) + 1);
  let best = { block: 0, count: 0 };
  for (const [block, count] of counts) if (count > best.count) best = { block, count };
  return best.block;
}
