import { floats, ints } from "../../arrays";
import type { Fronts } from "./fronts";

/** The linear relaxation, rounded down to a design. A slope is the objective gained per usage added. */
export interface LinearRelaxation {
  /** The design, as a position in each subsystem's front. */
  readonly base: Int32Array;
  /** The slope of the first step that no longer fits, or 0 if all do. */
  readonly price: number;
  /** The best slope of any heavier choice, or 0 if there is none. */
  readonly upSlope: Float64Array;
  /** The least slope of any lighter choice, or Infinity if there is none. */
  readonly downSlope: Float64Array;
}

/** The steps along each subsystem's convex hull, steepest first. */
interface Steps {
  readonly start: Int32Array;
  readonly to: Int32Array;
  readonly slope: Float64Array;
  readonly usage: Float64Array;
}

/** Undefined if even the lightest design is too heavy. */
export function relax(fronts: Fronts, capacity: number): LinearRelaxation | undefined {
  const subsystems = fronts.start.length - 1;
  let room = capacity;
  for (let s = 0; s < subsystems; s++) room -= fronts.usage[fronts.start[s]];
  if (room < 0) return undefined;

  const steps = hullSteps(fronts);
  const price = breakSlope(steps, room);
  const next = ints(subsystems);
  for (let s = 0; s < subsystems; s++) {
    let step = steps.start[s];
    for (; step < steps.start[s + 1] && steps.slope[step] > price; step++) room -= steps.usage[step];
    next[s] = step;
  }
  const base = ints(subsystems);
  const upSlope = floats(subsystems);
  const downSlope = floats(subsystems);
  // Steps at the very price are taken while they fit.
  for (let s = subsystems - 1; s >= 0; s--) {
    const first = steps.start[s];
    const end = steps.start[s + 1];
    let step = next[s];
    if (step < end && steps.slope[step] === price && steps.usage[step] <= room) {
      room -= steps.usage[step];
      step++;
    }
    base[s] = step > first ? steps.to[step - 1] : fronts.start[s];
    upSlope[s] = step < end ? steps.slope[step] : 0;
    downSlope[s] = step > first ? steps.slope[step - 1] : Infinity;
  }
  return { base, price, upSlope, downSlope };
}

function hullSteps({ start: frontStart, usage: usages, objective }: Fronts): Steps {
  const subsystems = frontStart.length - 1;
  const most = frontStart[subsystems] - subsystems;
  const start = ints(subsystems + 1);
  const to = ints(most);
  const slope = floats(most);
  const usage = floats(most);
  let size = 0;
  for (let s = 0; s < subsystems; s++) {
    const first = size;
    for (let position = frontStart[s] + 1; position < frontStart[s + 1]; position++) {
      for (;;) {
        const from = size > first ? to[size - 1] : frontStart[s];
        usage[size] = usages[position] - usages[from];
        slope[size] = (objective[from] - objective[position]) / usage[size];
        if (size === first || slope[size] < slope[size - 1]) break;
        size--;
      }
      to[size] = position;
      size++;
    }
    start[s + 1] = size;
  }
  return { start, to, slope, usage };
}

/** A weighted quickselect: the steps steeper than the answer fit in the room, and with its equals they do not. */
function breakSlope(steps: Steps, room: number): number {
  let count = steps.start[steps.start.length - 1];
  let { slope, usage } = steps;
  const keptSlope = floats(count);
  const keptUsage = floats(count);
  let tooFlat = 0;
  while (count > 0) {
    const pivot = middleOf(slope[0], slope[count >> 1], slope[count - 1]);
    let steeper = 0;
    let level = 0;
    // Comparisons are used as numbers here, since a branch on them would be mispredicted half the time.
    for (let i = 0; i < count; i++) {
      steeper += +(slope[i] > pivot) * usage[i];
      level += +(slope[i] === pivot) * usage[i];
    }
    if (steeper <= room && steeper + level > room) return pivot;
    // The answer lies among the steeper steps if those alone overfill the room, and else among the flatter.
    const sign = steeper > room ? 1 : -1;
    if (sign < 0) room -= steeper + level;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const value = slope[i];
      keptSlope[kept] = value;
      keptUsage[kept] = usage[i];
      kept += +(sign * value > sign * pivot);
    }
    if (sign > 0) tooFlat = pivot;
    slope = keptSlope;
    usage = keptUsage;
    count = kept;
  }
  return tooFlat;
}

function middleOf(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}
