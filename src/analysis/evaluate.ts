import type { Catalog } from "../model/catalog";
import {
  assess,
  type Assessment,
  type Change,
  changesBetween,
  type Design,
  designOf,
  type LimitUse,
  type Selection,
} from "../model/design";
import { difference } from "../model/money";
import type { Options } from "../model/option-specs";
import { refuse } from "../model/problem";
import { formatReliability } from "../model/reliability";
import { type Scope, scopeOf, warningsOf } from "../model/scope";
import { formatMoney, listOf, quote } from "../model/text";
import { solveExactly } from "../solver/exact";
import { STOP_TEXTS } from "../solver/message";
import type { Outcome } from "../solver/program";
import { budgetProgram, checked, lossAllowedBy, lossProgram, type Space, spaceOf } from "../solver/space";
import { type Control, Meter, type Work } from "../solver/work";
import { type Analysis, reliabilityGain } from "./baseline";

/** An optimum set against the user's design. */
export interface Comparison extends Design {
  readonly reliabilityChange: number;
  readonly costChange: number;
  readonly changes: readonly Change[];
}

export interface Evaluation extends Analysis, Design {
  readonly limits: readonly LimitUse[];
  /** The limits and rules that the design breaks. */
  readonly faults: readonly string[];
  /** The most reliable allowed design that costs no more. */
  readonly sameCost: Comparison | null;
  /** The cheapest allowed design that is no less reliable. */
  readonly sameReliability: Comparison | null;
}

/** Rates a design that the user already has and sets it against the optimum. */
export function* evaluateWork(
  catalog: Catalog,
  selection: Selection,
  options: Options,
  control?: Control,
): Work<Evaluation> {
  const meter = Meter.for(options, control);
  const scope = scopeOf(catalog, options);
  refuseUnrated(scope, selection);
  const own = assess(scope, selection);

  const [capped, uncapped] = [spaceOf(scope, own.cost), spaceOf(scope)];
  const forCost = yield* solveExactly(budgetProgram(capped, own.cost), meter);
  const forReliability = yield* solveExactly(lossProgram(uncapped, lossAllowedBy(own.logReliability)), meter);
  const compare = (space: Space, { designs: [found] }: Outcome): Comparison | null => {
    if (!found) return null;
    const other = checked(space, found);
    const changes = changesBetween(own.design, other.design);
    return {
      reliabilityChange: reliabilityGain(other, own),
      costChange: difference(other.cost, own.cost),
      changes,
      ...designOf(other),
    };
  };
  const [sameCost, sameReliability] = [compare(capped, forCost), compare(uncapped, forReliability)];
  const stop = forCost.stop ?? forReliability.stop;
  const verdict = verdictOn(own, sameCost, sameReliability, stop === undefined);
  return {
    status: stop ? "feasible" : "optimal",
    message: `This design has a reliability of ${formatReliability(own)} at a cost of ${formatMoney(own.cost)}${verdict}${stop ? `; the comparison is not proven because ${STOP_TEXTS[stop]}` : ""}.`,
    ...designOf(own),
    limits: own.limits,
    faults: own.faults,
    sameCost,
    sameReliability,
    warnings: warningsOf(scope),
  };
}

function verdictOn(
  own: Assessment,
  sameCost: Comparison | null,
  sameReliability: Comparison | null,
  proven: boolean,
): string {
  const gains = [
    ...(sameCost && sameCost.reliabilityChange > 0 ? [`the same money buys ${formatReliability(sameCost)}`] : []),
    ...(sameReliability && sameReliability.costChange < 0
      ? [`the same reliability can be had for ${formatMoney(-sameReliability.costChange)} less`]
      : []),
  ];
  const broken = own.faults.length > 0 ? `, but it is not allowed: ${listOf(own.faults.slice(0, 5))}` : "";
  if (gains.length > 0) return `${broken}; ${gains.join(", and ")}`;
  return broken || (proven ? ", and no design is more reliable for the money or as reliable for less" : "");
}

function refuseUnrated({ catalog }: Scope, selection: Selection): void {
  catalog.subsystems.forEach(({ name, cell, modules, redundancy, requiredUnits }, s) => {
    const used = selection[s].map((part) => modules[part.module]);
    const unrated = used.find((module) => module.use === "unrated");
    if (unrated) refuse(unrated.cell, `${quote(unrated.name)} has no reliability or cost to evaluate. Fill them in.`);
    const hasSpares = used.length > 1 || selection[s][0].units > requiredUnits;
    if (redundancy === "cold standby" && hasSpares && (used.length > 1 || (used[0].life?.shape ?? 1) !== 1)) {
      refuse(
        cell,
        `Cold standby is modelled only for units of one module with a constant failure rate. Make ${quote(name)} active, or change the design.`,
      );
    }
  });
}
