import type { Catalog } from "../model/catalog";
import type { Assessment, Demands } from "../model/design";
import type { Options } from "../model/option-specs";
import type { Problem } from "../model/problem";
import type { Result } from "../model/result";
import { scopeOf, warningsOf } from "../model/scope";
import { solveExactly } from "../solver/exact";
import { diagnose } from "../solver/infeasible";
import { STOP_TEXTS } from "../solver/message";
import type { Found, Program } from "../solver/program";
import { demandsOf } from "../solver/solve";
import { capacityFor, checked, programFor, type Space, spaceOf } from "../solver/space";
import type { Meter, Work } from "../solver/work";

/** What every analysis says about itself. */
export interface Analysis {
  /** `optimal`: every figure is proven. `feasible`: it stopped early, and the message says what is missing. */
  readonly status: Result["status"];
  readonly message: string;
  readonly warnings: readonly Problem[];
}

/** The proven optimum that an analysis starts from. */
export interface Baseline {
  readonly space: Space;
  readonly demands: Demands;
  readonly program: Program;
  readonly found: Found;
  readonly best: Assessment;
}

/** The baseline, or the reason why there is none. */
export function* baselineOf(catalog: Catalog, options: Options, meter: Meter): Work<Baseline | Analysis> {
  const scope = scopeOf(catalog, options);
  const demands = demandsOf(catalog, options);
  const space = spaceOf(scope, demands.target === undefined ? demands.budget : Infinity);
  const program = programFor(space, demands);
  const {
    designs: [found],
    stop,
  } = yield* solveExactly(program, meter);
  if (stop)
    return {
      status: "unknown",
      message: `This needs a proven optimum, but ${STOP_TEXTS[stop]}.`,
      warnings: warningsOf(scope),
    };
  if (found && isAffordable(space, demands, found))
    return { space, demands, program, found, best: checked(space, found, demands) };
  return {
    status: "infeasible",
    message: (yield* diagnose(scope, demands, meter)).message,
    warnings: warningsOf(scope),
  };
}

/** A target's program does not know the budget. */
export function isAffordable(space: Space, { budget = Infinity, target }: Demands, found: Found): boolean {
  return target === undefined || found.objective <= capacityFor(space.cost, budget);
}

/** `a` less `b`, taken from the failure probabilities where those have the digits. */
export function reliabilityGain(
  a: Pick<Assessment, "reliability" | "unreliability">,
  b: Pick<Assessment, "reliability" | "unreliability">,
): number {
  const [high, low] = b.reliability > 0.5 ? [b.unreliability, a.unreliability] : [a.reliability, b.reliability];
  return Math.abs(high - low) <= 1e-13 * high ? 0 : high - low;
}
