// The exact evaluation behind every figure that is shown. It shares no code with the solver's.
import type { Circuit, CircuitStep } from "../catalog/diagram";
import { atLeastWorking, logFrom, unitAt } from "../measure/redundancy";
import { unreliabilityOf } from "../measure/reliability";
import { MAX_SIZES } from "../sizes";
import { decisionCircuitOf, ordersOf } from "./decisions";
import { factoredCircuitOf } from "./factoring";
import { type DiagramGroups, TooEntangled, WorkAllowance } from "./grouping";

/**
 * Every way is tried with little work before any is tried with more, since the wrong one can take a thousand times as
 * much. The last round keeps to the likeliest order, so that a refusal comes soon.
 */
const ROUNDS = [
  { work: MAX_SIZES.diagramWork / 100, orders: Infinity },
  { work: MAX_SIZES.diagramWork / 10, orders: Infinity },
  { work: MAX_SIZES.diagramWork, orders: 1 },
];

/** Factoring suits a diagram with few shared blocks, and decisions suit a mesh. Undefined if it is too entangled for both. */
export function circuitOf(grouping: DiagramGroups): Circuit | undefined {
  for (const { work, orders } of ROUNDS) {
    const factored = unlessEntangled(() => factoredCircuitOf(grouping, new WorkAllowance(work)));
    if (factored) return factored;
    for (const order of ordersOf(grouping).slice(0, orders)) {
      const decided = unlessEntangled(() => decisionCircuitOf(grouping, order, new WorkAllowance(work)));
      if (decided) return decided;
    }
  }
  return undefined;
}

function unlessEntangled(compile: () => Circuit): Circuit | undefined {
  try {
    return compile();
  } catch (error) {
    // Thousands of shared blocks in a row exhaust the stack before the work.
    if (error instanceof TooEntangled || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The log of the chance that each group works, and last the system. No step subtracts, so none loses digits near 1. */
export function evaluateCircuit(
  { steps, outputs }: Circuit,
  logOf: (subsystem: number) => number,
  unitsOf: (group: number) => number,
): number[] {
  const logs: number[] = [];
  const logAt = (step: CircuitStep): number => {
    switch (step.kind) {
      case "constant":
        return step.log;
      case "subsystem":
        return logOf(step.block);
      case "copies":
        return logOfVote(logs, step.needs, [step.of], unitsOf(step.block));
      case "independent":
        return logOfVote(logs, step.needs, step.of, 1);
      case "either":
        return logOfEither(logs[step.pivot], logs[step.working], logs[step.failed]);
    }
  };
  for (const step of steps) logs.push(logAt(step));
  return outputs.map((step) => logs[step]);
}

/** At least `needs` units work, where each of the independent steps `members` stands for so many `units`. */
function logOfVote(logs: readonly number[], needs: number, members: readonly number[], units: number): number {
  if (needs === members.length * units) return units * members.reduce((sum, member) => sum + logs[member], 0);
  const parts = members.map((module) => ({ module, units }));
  return atLeastWorking(needs, parts, (member) => unitAt(logs[member]));
}

function logOfEither(pivot: number, ifWorking: number, ifFailed: number): number {
  const pivotWorks = Math.exp(pivot);
  const pivotFails = unreliabilityOf(pivot);
  const works = pivotWorks * Math.exp(ifWorking) + pivotFails * Math.exp(ifFailed);
  const fails = pivotWorks * unreliabilityOf(ifWorking) + pivotFails * unreliabilityOf(ifFailed);
  return logFrom(works, fails);
}
