// From a catalog and its options to a result: ask, search, and where nothing fits, say why.
import type { Catalog } from "../model/catalog";
import { optionOrDefault, type Options } from "../model/options/specs";
import type { Result } from "../model/design/result";
import { scopeOf } from "../model/scope";
import { losslessChoicesOf } from "./question/choices";
import { diagnose } from "./answer/cures";
import { demandsOf, type Question, questionOf } from "./question";
import { resultOf, unsolved } from "./answer";
import { search, type Solution, type Watchers } from "./search";
import { type StakeRange, stakeRangeOf } from "./answer/stake-range";
import { type Control, Meter, type Work } from "./work";

/** What the range of prices may take, however quick the proof was. */
const LEAST_RANGE_WORK = 2e7;

/** A result, with the solution behind it for the analyses to start from. */
export interface ResultWithSolution {
  readonly result: Result;
  readonly solution: Solution;
}

/** The best design for the question that the options ask. `onProof` hears a proven one before the trials run. */
export function* answerWork(
  catalog: Catalog,
  options: Options,
  control?: Control,
  onProof?: (result: Result) => void,
): Work<ResultWithSolution> {
  const scope = scopeOf(catalog, options);
  const demands = demandsOf(catalog, options);
  const meter = Meter.for(options, control);
  const onInterim = control?.onInterim;
  const watchers = { onInterim: telling(onInterim, options), onProof: telling(onProof, options) };

  const question = questionOf(scope, demands);
  const solution = yield* search(question, searchOptionsFor(question, options), meter, watchers);
  if (solution.best || solution.stop)
    return { result: resultOf(solution, options, yield* stakesOf(solution, meter)), solution };

  // Nothing that can work fits, so a design that is certain to fail may be the answer.
  if (question.space.choices.droppedDead && question.admitsCertainFailure) {
    const lossless = questionOf(scope, demands, losslessChoicesOf(scope));
    const doomed = yield* search(lossless, searchOptionsFor(lossless, options), meter, {
      onInterim: watchers.onInterim,
    });
    if (doomed.best) return { result: resultOf(doomed, options), solution };
  }
  onInterim?.(unsolved(solution, options, { message: "No design fits.", needs: [] }, "infeasible"));
  const diagnosis = yield* diagnose(scope, demands, meter);
  return { result: unsolved(solution, options, diagnosis, "infeasible"), solution };
}

/** Passes on each solution that has something to tell, as a result. */
function telling(hear: ((result: Result) => void) | undefined, options: Options): Watchers["onInterim"] {
  if (!hear) return undefined;
  return (solution) => {
    if (solution.best || solution.stop) hear(resultOf(solution, options));
  };
}

/** A rating shows no trials, so it runs none unless a method is named. */
function searchOptionsFor({ goal }: Question, options: Options): Options {
  const isPlainRating = !goal.isPurchase && optionOrDefault(options, "method") === "auto";
  return isPlainRating ? { ...options, method: "exact" } : options;
}

/** The range is a by-product, so it may take only a few times the proof's work. */
function* stakesOf({ question, best, stop }: Solution, meter: Meter): Work<StakeRange | undefined> {
  const { costing, measure } = question.space.scope;
  if (!costing || measure.isBlank || !best || stop) return undefined;
  return yield* stakeRangeOf(question.program, best, meter.part(LEAST_RANGE_WORK + 4 * meter.spent));
}

/** The result alone. */
export function* solveWork(catalog: Catalog, options: Options, control?: Control): Work<Result> {
  return (yield* answerWork(catalog, options, control)).result;
}
