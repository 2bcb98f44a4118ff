import { floats } from "../arrays";
import { choiceCount, extremesOf, type Program, subsystemCount } from "../program";
import type { Meter } from "../work";

/** A Lagrangian relaxation: a design's objective is `bound`, plus its penalties, plus the price of its unused capacity. */
export interface Prices {
  /** Per unit of each row. */
  readonly prices: readonly number[];
  readonly bound: number;
  /** Per choice; 0 for the best of each subsystem. */
  readonly penalty: Float64Array;
  /** How far rounding may have moved a sum of these. */
  readonly margin: number;
}

const MOST_WORK = 3e7;

/** Any prices give a true bound. The ellipsoid method looks for the best, since it needs no tuning to the data's scale. */
export function pricesOf(program: Program, meter: Meter): Prices {
  const { start, rows } = program;
  const spread = extremesOf(start, program.objective.values);
  const binding = rows.flatMap(({ measure, capacity }, index) => {
    const { least, most } = extremesOf(start, measure.values);
    return capacity < most ? [{ index, unit: capacity > least ? capacity - least : 1e-9 * most }] : [];
  });
  const size = binding.length;
  const priced = floats(choiceCount(program));
  const pricesAt = (point: readonly number[]): number[] => {
    const prices = rows.map(() => 0);
    binding.forEach(({ index, unit }, k) => (prices[index] = point[k] / unit));
    return prices;
  };

  const centre = binding.map(() => 0);
  const shape = binding.map((_, k) =>
    binding.map((__, l): number => (k === l ? 4 * size * (spread.most - spread.least) ** 2 : 0)),
  );
  const precision = size === 1 ? 1e-10 : 1e-2 / subsystemCount(program);
  const allowedWork = Math.min(MOST_WORK, meter.workLeft / 2);
  const workPerStep = priced.length * (size + 1) + size * size;
  let best = { bound: -Infinity, prices: pricesAt(centre) };
  for (let step = 0; size > 0 && step < 150 * size * size && step * workPerStep < allowedWork; step++) {
    const negative = centre.findIndex((value) => value < 0);
    let ascent = binding.map((_, k): number => (k === negative ? 1 : 0));
    if (negative < 0) {
      const prices = pricesAt(centre);
      const { bound, excess } = evaluate(program, prices, priced);
      meter.spend(workPerStep);
      if (bound > best.bound) best = { bound, prices };
      ascent = binding.map(({ index, unit }) => excess[index] / unit);
    }
    const possibleGain = cut(centre, shape, ascent);
    if (!(possibleGain > 0) || best.bound > 2 * spread.most || (negative < 0 && possibleGain < precision * best.bound))
      break;
  }

  const { prices } = best;
  const { bound } = evaluate(program, prices, priced);
  for (let s = 0; s < subsystemCount(program); s++) {
    let least = Infinity;
    for (let c = start[s]; c < start[s + 1]; c++) least = Math.min(least, priced[c]);
    for (let c = start[s]; c < start[s + 1]; c++) priced[c] -= least;
  }
  const magnitude = prices.reduce(
    (sum, price, k) => (price > 0 ? sum + price * rows[k].capacity : sum),
    Math.abs(bound),
  );
  return { prices, bound, penalty: priced, margin: 1e-12 * magnitude };
}

/** Takes each subsystem's best choice at these prices, leaving every choice's priced objective in `priced`. */
function evaluate(
  program: Program,
  prices: readonly number[],
  priced: Float64Array,
): { bound: number; excess: number[] } {
  const { start, rows } = program;
  priced.set(program.objective.values);
  let bound = 0;
  rows.forEach(({ measure: { values }, capacity }, k) => {
    const price = prices[k];
    if (price === 0) return;
    for (let c = 0; c < priced.length; c++) priced[c] += price * values[c];
    bound -= price * capacity;
  });
  const excess = rows.map((row) => -row.capacity);
  for (let s = 0; s + 1 < start.length; s++) {
    let pick = start[s];
    let least = priced[pick];
    for (let c = pick + 1, end = start[s + 1]; c < end; c++) {
      if (priced[c] < least) least = priced[(pick = c)];
    }
    bound += least;
    for (let k = 0; k < rows.length; k++) excess[k] += rows[k].measure.values[pick];
  }
  return { bound, excess };
}

/** Shrinks the ellipsoid around its uphill half. Returns how much higher than the centre any point in it can be. */
function cut(centre: number[], shape: number[][], ascent: readonly number[]): number {
  const size = centre.length;
  const dot = (a: readonly number[]): number => a.reduce((sum, value, k) => sum + value * ascent[k], 0);
  const stretched = shape.map(dot);
  const gain = Math.sqrt(dot(stretched));
  const growth = size === 1 ? 1 : (size * size) / (size * size - 1);
  const narrowing = size === 1 ? 0.75 : 2 / (size + 1);
  for (let k = 0; k < size; k++) {
    centre[k] += stretched[k] / gain / (size + 1);
    for (let l = 0; l < size; l++)
      shape[k][l] = growth * (shape[k][l] - narrowing * (stretched[k] / gain) * (stretched[l] / gain));
  }
  return gain;
}
