import type { Demands } from "../model/design";
import { type Options, optionOrDefault } from "../model/option-specs";
import type { StopReason } from "../model/result";
import { ladderOf } from "./ants/ladder";
import { type AntSettings, antSettingsOf, runTrials, type TrialRun } from "./ants/trials";
import { needsMilp, solveDirectly, solveExactly } from "./exact";
import { solveByMilp } from "./exact/milp";
import { pricesOf } from "./exact/prices";
import { betterOf, compareTotals, extremesOf, type Found, overrunsAnyway, type Outcome, type Program } from "./program";
import { programFor, type Space } from "./space";
import type { Meter, Work } from "./work";

/** What the chosen methods found, before it is checked and put into words. */
export interface Findings {
  readonly space: Space;
  readonly program: Program;
  readonly best: Found | undefined;
  readonly bound: number;
  /** Undefined if the best design, or the lack of one, is proven. */
  readonly stop: StopReason | undefined;
  /** The exact method's own best design. */
  readonly exact: Found | undefined;
  readonly ants: AntSettings | undefined;
  readonly trials: readonly TrialRun[];
  readonly trialsStop: StopReason | undefined;
}

/** Under a time limit, the shares of the remaining time that go to a stage with another still to come. */
const DIRECT_SHARE = 0.8;
const ANTS_SHARE = 0.1;

/** Runs the methods that the options ask for. `onInterim` hears what stopping now would give while HiGHS runs. */
export function* search(
  space: Space,
  demands: Demands,
  options: Options,
  meter: Meter,
  onInterim?: (findings: Findings) => void,
): Work<Findings> {
  const program = programFor(space, demands);
  const method = optionOrDefault(options, "method");
  const seeksProof = method === "auto" || method === "exact";
  const ants = method === "exact" ? undefined : antSettingsOf(options, method === "auto" ? "as2swap" : method, program);

  let outcome: Outcome = { designs: [], bound: 0, stop: "no proof sought" };
  if (seeksProof) outcome = yield* solveDirectly(program, meter.part(Infinity, ants ? DIRECT_SHARE : 1));
  const milpFollows = seeksProof && needsMilp(program, outcome);

  const worthTrying = outcome.stop ? !overrunsAnyway(program) : outcome.designs.length > 0;
  const ladder =
    ants && worthTrying && !meter.control.cancelled ? ladderOf(program, appealIn(space, demands)) : undefined;
  const optimum = outcome.stop ? undefined : outcome.designs[0];
  const { trials, stop: trialsStop } =
    ants && ladder
      ? yield* runTrials(ladder, ants, optimum, meter.uncounted(milpFollows ? ANTS_SHARE : 1))
      : { trials: [], stop: undefined };
  const antsBest = trials.reduce<Found | undefined>((best, trial) => betterOf(program, best, trial.best), undefined);

  const relaxed = outcome.stop ? Math.max(outcome.bound, relaxedBound(program, meter)) : 0;
  const findings = ({ designs: [exact], bound, stop }: Outcome): Findings => {
    const best = stop ? betterOf(program, exact, antsBest) : exact;
    return {
      space,
      program,
      best,
      bound: Math.min(Math.max(bound, relaxed), best?.objective ?? Infinity),
      stop,
      exact,
      ants,
      trials,
      trialsStop,
    };
  };
  const interim =
    onInterim &&
    ((found?: Found): void => onInterim(findings({ designs: found ? [found] : [], bound: 0, stop: "cancelled" })));
  if (milpFollows) {
    const incumbent = betterOf(program, outcome.designs[0], antsBest);
    interim?.(outcome.designs[0]);
    outcome = yield* solveByMilp(program, 1, meter, [], { incumbent, onBetter: interim });
    // A design handed to HiGHS and merely handed back is not the exact method's find.
    if (outcome.stop && outcome.designs[0] === antsBest) outcome = { ...outcome, designs: [] };
  } else if (!seeksProof && !antsBest) {
    // The ants cannot tell a hard search from an impossible one.
    interim?.();
    outcome = yield* solveExactly(program, meter);
  } else if (!seeksProof) {
    const meetsBound = antsBest && compareTotals(program.objective, antsBest.objective, relaxed) <= 0;
    if (meetsBound) return { ...findings(outcome), stop: undefined };
    outcome = { ...outcome, stop: trialsStop ?? outcome.stop };
  }
  return findings(outcome);
}

function relaxedBound(program: Program, meter: Meter): number {
  const { bound, margin } = pricesOf(program, meter.uncounted(1));
  return Math.max(bound - margin, extremesOf(program.start, program.objective.values).least);
}

/** η favours what keeps a design feasible: the paper's reliability per cost, or for a target, low loss per cost. */
function appealIn({ choices: { loss, cost } }: Space, { target }: Demands): (choice: number) => number {
  return target === undefined
    ? (choice) => Math.exp(-loss[choice]) / cost[choice]
    : (choice) => 1 / Math.sqrt(loss[choice] * cost[choice]);
}
