import type { Metric, Program } from "../program";
import type { DiagramSystem, System } from "../program/system";
import { BddTooLarge } from "../structure/bdd";
import type { Block } from "../structure/blocks";
import type { Meter, Work } from "../work";
import { OutOfReach, type Reduced, BlockReducer, type Tracked } from "./reduce";
import { type Symmetry, symmetriesOf } from "./symmetry";
import { type Tangle, tangleOf } from "./tangle";

/** A diagram, reduced for the best `depth` designs within some capacities. */
export interface Reduction {
  readonly tangle: Tangle;
  /** The metrics of the builds' amounts, and the most of each that was allowed for. */
  readonly tracked: readonly Metric[];
  readonly capacities: readonly number[];
  readonly depth: number;
  /** None where several designs are wanted, since each mirror image then counts. */
  readonly symmetries: readonly Symmetry[];
  /** The designs that searches of it have given, the latest first. */
  readonly answers: Int32Array[];
}

/** The curve and the life-cycle search solve one system many times. */
const lastReduction = new WeakMap<System, Reduction>();
/** More knots than this are listed in full where that is at all possible, since every later question is then quick. */
const MOST_KNOTS = 2;
/** The share of the work that reducing may take. */
const REDUCING_SHARE = 0.4;

/** Undefined if the diagram is too large even to be searched. */
export function* reductionOf(
  program: Program,
  system: DiagramSystem,
  depth: number,
  meter: Meter,
): Work<Reduction | undefined> {
  const tracked = trackedIn(program);
  const last = lastReduction.get(system);
  if (last?.depth === depth && covers(last, tracked)) return last;

  const own = meter.part(REDUCING_SHARE * meter.workLeft, REDUCING_SHARE);
  try {
    const reducer = new BlockReducer(program, system, tracked, depth, own);
    const tangle = tangleOf(yield* reduceSeries(reducer, system.structure.blocks, tracked.length));
    const reduction = {
      tangle,
      tracked: tracked.map(({ metric }) => metric),
      capacities: tracked.map(({ capacity }) => capacity),
      depth,
      symmetries: depth === 1 && !own.stop ? symmetriesOf(tangle, own) : [],
      answers: [],
    };
    if (!own.stop) lastReduction.set(system, reduction);
    return reduction;
  } catch (error) {
    if (error instanceof OutOfReach || error instanceof BddTooLarge) return undefined;
    throw error;
  }
}

function trackedIn({ objective, rows }: Program): Tracked[] {
  const isSummed = ({ metric }: Tracked): boolean => metric.values.some((value) => value > 0);
  const own = { metric: objective, capacity: Infinity };
  // A row with no capacity only settles ties, which a summed objective makes rare.
  return [own, ...rows.filter(({ capacity }) => capacity < Infinity || !isSummed(own))].filter(isSummed);
}

/** Whether a reduction kept every build that these capacities can pay for. */
function covers({ tracked, capacities }: Reduction, wanted: readonly Tracked[]): boolean {
  return (
    tracked.length === wanted.length &&
    wanted.every(({ metric, capacity }, k) => metric.values === tracked[k].values && capacity <= capacities[k])
  );
}

/** Reduces the blocks that stand in series, whose builds have `width` amounts. */
function* reduceSeries(reducer: BlockReducer, blocks: readonly Block[], width: number): Work<readonly Reduced[]> {
  const isKnot = ({ kind }: Reduced): boolean => kind !== "builds";
  const reduced: Reduced[] = [];
  for (const block of blocks) reduced.push(yield* reducer.reduce(block));
  // Under a further limit few builds are dominated, and full lists grow too long.
  if (width <= 1 && reduced.filter(isKnot).length > MOST_KNOTS) {
    for (const [at, block] of blocks.entries())
      if (isKnot(reduced[at])) reduced[at] = yield* reducer.reduce(block, true);
  }
  const knots = reduced.filter(isKnot).length;
  if (knots === 0 || knots > MOST_KNOTS) return reduced;
  const whole = yield* reducer.join("series", reduced);
  return whole.kind === "series" ? whole.parts : [whole];
}
