import { floats, ints, range } from "../arrays";
import { type Conflict, type Metric, type Program, subsystemCount } from "../program";
import type { System } from "../program/system";
import type { Block } from "../structure/blocks";
import { DEAD_LOSS } from "../structure/loss";
import type { Builds } from "./builds";
import type { Tangle } from "./tangle";

/** A program that stands for another. */
export interface Folded {
  readonly program: Program;
  /** Turns one of its designs into the other's. */
  readonly lift: (picks: Int32Array) => Int32Array;
}

/** A program with a subsystem for each atom, and a choice for each build. Without knots, its totals are plain sums. */
export function foldedOf(program: Program, tangle: Tangle, tracked: readonly Metric[]): Folded {
  const { atoms } = tangle;
  const isChain = tangle.knots.length === 0;
  const admitsDead = program.system?.structure?.admitsDead ?? false;
  // A build that is certain to fail would stop a whole chain.
  const start = startsOf(atoms, admitsDead || !isChain);
  const foldMetric = ({ values: own, tolerance, perLoss }: Metric): Metric => {
    const place = tracked.findIndex((metric) => metric.values === own);
    const amountOf = ({ amounts }: Builds, build: number): number =>
      place < 0 ? 0 : amounts[build * tracked.length + place];
    if (!isChain) return { values: overBuilds(atoms, start, amountOf), tolerance, perLoss };
    // In a chain the losses add up too, so their price becomes part of each build's value.
    const valueOf = (atom: Builds, build: number): number => amountOf(atom, build) + (perLoss ?? 0) * atom.loss[build];
    return { values: overBuilds(atoms, start, valueOf), tolerance };
  };
  return {
    program: {
      start,
      objective: foldMetric(program.objective),
      rows: program.rows.map(({ metric, capacity }) => ({ metric: foldMetric(metric), capacity })),
      conflicts: conflictsAmong(atoms, start, program.conflicts.length),
      system: isChain ? undefined : systemOf(tangle, admitsDead),
    },
    lift(own) {
      const picks = ints(subsystemCount(program));
      atoms.forEach(({ pick }, atom) => pick(own[atom] - start[atom], picks));
      return picks;
    },
  };
}

/** Where each atom's builds begin among the choices. One that is certain to fail comes last, so it can be cut off. */
function startsOf(atoms: readonly Builds[], keepsDead: boolean): Int32Array {
  const start = ints(atoms.length + 1);
  for (const [atom, { loss }] of atoms.entries()) {
    const usable = keepsDead ? loss : loss.filter((one) => one !== DEAD_LOSS);
    start[atom + 1] = start[atom] + usable.length;
  }
  return start;
}

/** A value for each choice. */
function overBuilds(
  atoms: readonly Builds[],
  start: Int32Array,
  valueOf: (atom: Builds, build: number) => number,
): Float64Array {
  const values = floats(start[atoms.length]);
  for (const [index, atom] of atoms.entries()) {
    const first = start[index];
    for (let choice = first; choice < start[index + 1]; choice++) values[choice] = valueOf(atom, choice - first);
  }
  return values;
}

/** The rules that still reach from one atom to another. */
function conflictsAmong(atoms: readonly Builds[], start: Int32Array, ruleCount: number): Conflict[] {
  const sides = range(0, 2 * ruleCount).map(() => ({ subsystem: 0, choices: [] as number[] }));
  for (const [atom, builds] of atoms.entries()) {
    for (let choice = start[atom]; choice < start[atom + 1]; choice++) {
      for (const side of builds.sides[choice - start[atom]]) {
        sides[side].subsystem = atom;
        sides[side].choices.push(choice);
      }
    }
  }
  return range(0, ruleCount)
    .map((rule) => sides.slice(2 * rule, 2 * rule + 2))
    .filter(([a, b]) => a.choices.length > 0 && b.choices.length > 0 && a.subsystem !== b.subsystem);
}

function systemOf({ atoms, knots, firstLoose }: Tangle, admitsDead: boolean): System {
  const loss = Float64Array.from(atoms.flatMap((atom) => [...atom.loss]));
  const alone = (subsystem: number): Block => ({ kind: "subsystem", subsystem });
  const networks = knots.map(({ bdd, from, to }): Block => ({
    kind: "network",
    parts: range(from, to).map(alone),
    bdd,
  }));
  const loose = range(firstLoose, atoms.length).map(alone);
  const blockOf = [...knots.flatMap(({ from, to }, at) => range(from, to).map(() => networks[at])), ...loose];
  const blocks = [...networks, ...loose];
  return { loss, structure: { blocks, blockOf, copies: floats(loss.length), hasCopies: false, admitsDead } };
}
