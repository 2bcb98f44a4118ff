import type { Catalog } from "../model/catalog";
import { type Design, designOf } from "../model/design";
import { type Options, optionOrDefault } from "../model/option-specs";
import type { StopReason } from "../model/result";
import { scopeOf, warningsOf } from "../model/scope";
import { countOf, formatAmount } from "../model/text";
import { solveExactly } from "../solver/exact";
import { diagnose } from "../solver/infeasible";
import { STOP_TEXTS } from "../solver/message";
import {
  type Found,
  foundAt,
  isPlain,
  isWhole,
  justAbove,
  justBelow,
  type Program,
  withCapacity,
} from "../solver/program";
import { budgetProgram, checked, lossProgram, type Space, spaceOf } from "../solver/space";
import { type Control, Meter, type Work } from "../solver/work";
import type { Analysis } from "./baseline";
import { type Frontier, frontierOf } from "./frontier";

export interface Curve extends Analysis {
  /** By rising cost. Each is the proven optimum for a budget of its own cost. */
  readonly points: readonly Design[];
  /** Whether these are all the optima. */
  readonly complete: boolean;
  /** How many optima there are, where that is known. */
  readonly total: number | null;
}

interface Traced {
  readonly optima: readonly Found[];
  readonly total: number | null;
  readonly stop?: StopReason;
}

/** A true midpoint often lands on a design's cost, where rounding would decide whether it fits. */
const OFF_CENTRE = Math.PI / 6.3;
const ONE_PASS_WORK = 6e7;
/** Each point carries its design, so large catalogs get fewer points. */
const MOST_DESIGN_LINES = 200_000;

/** The best reliability at every cost, whatever the budget. */
export function* curveWork(catalog: Catalog, options: Options, control?: Control): Work<Curve> {
  const meter = Meter.for(options, control);
  const space = spaceOf(scopeOf(catalog, options));
  const program = budgetProgram(space, Infinity);
  const wanted = Math.min(
    optionOrDefault(options, "points"),
    Math.max(3, Math.floor(MOST_DESIGN_LINES / catalog.subsystems.length)),
  );
  const frontier = isPlain(program) ? yield* frontierOf(program, meter.part(ONE_PASS_WORK)) : undefined;
  const { optima, total, stop } = frontier
    ? thinned(program, frontier, wanted)
    : yield* sampled(space, program, wanted, meter);

  const points = optima.map((found) => designOf(checked(space, found)));
  const curve = { points, complete: total === points.length, total, warnings: warningsOf(space.scope) };
  if (total === 0)
    return { status: "infeasible", message: (yield* diagnose(space.scope, {}, meter)).message, ...curve };
  let message = `The whole curve: ${countOf(points.length, "design")}, each the best that its cost can buy.`;
  if (!curve.complete)
    message = `Thinned to ${formatAmount(points.length)}${total === null ? "" : ` of ${formatAmount(total)}`} designs, each the best that its cost can buy`;
  if (!curve.complete) message += stop ? `; no more were sought because ${STOP_TEXTS[stop]}.` : ".";
  return { status: !stop ? "optimal" : points.length > 0 ? "feasible" : "unknown", message, ...curve };
}

/** Keeps both ends and spreads the rest evenly over the cost. */
function thinned(program: Program, frontier: Frontier, wanted: number): Traced {
  const { costs } = frontier;
  const count = Math.min(wanted, costs.length);
  const optima: Found[] = [];
  for (let index = 0; optima.length < count; index++) {
    const budget = costs[0] + ((costs[costs.length - 1] - costs[0]) * optima.length) / Math.max(1, count - 1);
    const lastUsable = costs.length - (count - optima.length);
    while (index < lastUsable && (costs[index + 1] <= budget || optima.length === count - 1)) index++;
    optima.push(foundAt(program, frontier.picksAt(index)));
  }
  return { optima, total: costs.length };
}

/** Budgets from `low` to `high` whose optimum is not known yet. */
interface Stretch {
  readonly low: number;
  readonly high: number;
  /** Its lower half held nothing new, so the top is the place to look. */
  readonly barren: boolean;
}

/** Solves one budget after another, always in the widest unexplored stretch, so that any prefix is spread evenly. */
function* sampled(space: Space, program: Program, wanted: number, meter: Meter): Work<Traced> {
  const cheapest = yield* solveExactly(lossProgram(space, Infinity), meter);
  if (cheapest.stop || cheapest.designs.length === 0)
    return { optima: [], total: cheapest.stop ? null : 0, stop: cheapest.stop };
  const optima = [foundAt(program, cheapest.designs[0].picks)];

  let stretches: Stretch[] = [{ low: justAbove(space.cost, optima[0].usage), high: Infinity, barren: true }];
  let stop: StopReason | undefined;
  while (stretches.length > 0 && optima.length < wanted && !(stop = meter.stop)) {
    const widest = stretches.reduce((a, b) => (b.high - b.low > a.high - a.low ? b : a));
    const middle = widest.low + OFF_CENTRE * (widest.high - widest.low);
    const budget = widest.barren ? widest.high : isWhole(space.cost) ? Math.floor(middle) : middle;
    const outcome = yield* solveExactly(withCapacity(program, budget), meter);
    if ((stop = outcome.stop)) break;
    const [found] = outcome.designs;
    const isNew = found.usage >= widest.low;
    stretches = stretches.filter((stretch) => stretch !== widest);
    if (isNew) optima.push(found);
    const below = justBelow(space.cost, found.usage);
    if (below >= widest.low) stretches.push({ low: widest.low, high: below, barren: false });
    const above = Math.max(justAbove(space.cost, found.usage), isWhole(space.cost) ? budget + 1 : budget);
    if (!widest.barren && above <= widest.high) stretches.push({ low: above, high: widest.high, barren: !isNew });
    if (meter.shouldPause()) yield { phase: "Tracing the cost curve", done: optima.length / wanted };
  }
  return {
    optima: optima.sort((a, b) => a.usage - b.usage),
    total: stretches.length === 0 ? optima.length : null,
    stop,
  };
}
