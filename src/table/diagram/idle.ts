// Finds the blocks that cannot affect the result. A quick trial on random states picks the suspects, and an exact
// evaluation confirms each.
import type { Diagram } from "../../model/catalog/diagram";
import { circuitOf, evaluateCircuit } from "../../model/diagram/circuit";

const MOST_BLOCKS = 600;
/** Each exact test of a group compiles the diagram again. */
const MOST_TESTED = 12;
/** In each batch of states, a subsystem fails with a chance of 1 in 2 to this power. */
const FAILURE_POWERS = [1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6];
const TEST_RELIABILITIES = [0.1, 0.5, 0.95];
const TOLERANCE = 1e-13;

/** A block's state in 32 trials at once: a bit is set where it works. */
type TrialBits = number;
const ALWAYS: TrialBits = ~0;
const NEVER: TrialBits = 0;

/** The claim that the system is the same if this block always works, or if it never does. */
interface Suspicion {
  readonly block: number;
  readonly works: boolean;
}

export function idleBlocks(diagram: Diagram): number[] {
  const { groups, firstGroup } = diagram;
  const members = groups.flatMap((group) => group.members);
  const blocks = [...new Set([...members, ...groups.map((_, at) => firstGroup + at)])];
  // Without shared blocks, each has its say.
  if (new Set(members).size === members.length || blocks.length > MOST_BLOCKS) return [];

  const batches = drawBatches(blocks);
  const usual = batches.map((batch) => systemStates(diagram, batch));
  const suspicions = blocks
    .flatMap((block) => [true, false].map((works) => ({ block, works })))
    .filter((suspicion) => batches.every((batch, at) => systemStates(diagram, batch, suspicion) === usual[at]));
  const confirmed = suspicions.slice(0, MOST_TESTED).filter((suspicion) => changesNothing(diagram, suspicion));
  return [...new Set(confirmed.map(({ block }) => block))];
}

/** Always the same, so that one diagram gets one warning. */
function drawBatches(blocks: readonly number[]): Map<number, TrialBits>[] {
  let seed = 1;
  const drawBits = (): number => {
    seed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + 0x297a2d39;
    return seed;
  };
  const drawStates = (power: number): TrialBits => ~Array.from({ length: power }, drawBits).reduce((a, b) => a & b);
  return FAILURE_POWERS.map((power) => new Map(blocks.map((block) => [block, drawStates(power)])));
}

function systemStates(
  { groups, firstGroup, tops }: Diagram,
  batch: ReadonlyMap<number, TrialBits>,
  forced?: Suspicion,
): TrialBits {
  const known = new Map<number, TrialBits>();
  if (forced) known.set(forced.block, forced.works ? ALWAYS : NEVER);
  const statesOf = (block: number): TrialBits => {
    if (block < firstGroup) return known.get(block) ?? batch.get(block) ?? ALWAYS;
    const { needs, members } = groups[block - firstGroup];
    const states = known.get(block) ?? atLeast(needs, members.map(statesOf));
    known.set(block, states);
    return states;
  };
  return tops.reduce((all, top) => all & statesOf(top), ALWAYS);
}

/** The trials in which at least `needs` of the members work. */
function atLeast(needs: number, members: readonly TrialBits[]): TrialBits {
  const reached = [ALWAYS, ...Array<TrialBits>(needs).fill(NEVER)];
  for (const states of members)
    for (let count = needs; count > 0; count--) reached[count] |= reached[count - 1] & states;
  return reached[needs];
}

function changesNothing(diagram: Diagram, { block, works }: Suspicion): boolean {
  const { groups, firstGroup } = diagram;
  const forcedGroups = groups.map((group, at) =>
    firstGroup + at === block ? { ...group, maxUnits: 1, needs: works ? 0 : group.members.length + 1 } : group,
  );
  const forcedCircuit = block < firstGroup ? diagram.circuit : circuitOf({ ...diagram, groups: forcedGroups });
  if (!forcedCircuit) return false;
  const unitsOf = (group: number): number => groups[group - firstGroup].requiredUnits;
  const forcedLog = works ? 0 : -Infinity;
  return TEST_RELIABILITIES.every((reliability) => {
    // The subsystems differ a little, so that no two changes cancel.
    const logOf = (subsystem: number): number => Math.log(reliability) * (1 + (subsystem % 7) / 10);
    const [before] = evaluateCircuit(diagram.circuit, logOf, unitsOf).slice(-1);
    const [after] = evaluateCircuit(forcedCircuit, (one) => (one === block ? forcedLog : logOf(one)), unitsOf).slice(
      -1,
    );
    return Math.abs(after - before) <= TOLERANCE * Math.abs(before);
  });
}
