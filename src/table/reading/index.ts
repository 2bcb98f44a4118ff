// Which reading of a table is meant. ../layout and namings.ts propose readings, and the folder weigh gives them points on
// the evidence of evidence.ts. decide.ts takes the best or asks, and questions.ts keeps the asking fair. ../columns
// applies a reading.
import { measureFor } from "../../model/measure";
import { type Setting, withSetting } from "../../model/options";
import type { Options } from "../../model/options/specs";
import { InputError } from "../../model/problem";
import { limitedNames } from "../../model/scope/limits";
import { listOf, quote } from "../../model/text";
import { type Field, type Fields, fieldsOf, type Pair, type Plan, planOf, type Settled, settleRoles } from "../columns";
import type { Grid } from "../grid";
import { type Layout, type LayoutProposal, proposeLayouts } from "../layout";
import { Notices } from "../notices";
import { answerFor, type Pins, pinsOf } from "../words/choices";
import { wordsOf } from "../words/header";
import { BOUND } from "../words/label-words";
import { bestOf, type ReadingOutcome, type Proposal } from "./decide";
import { settleDemands } from "./demands";
import { distinctNamings, type ScoredNaming } from "./distinct";
import { Evidence } from "./evidence";
import { namingsOfPairs, namingsOfRows } from "./namings";
import { outcomeOf } from "./outcome";
import { UNNAMED, weighLayout, weighPairs, weighRows } from "./weigh";

export { bestOf, decide, type ReadingOutcome, type Proposal } from "./decide";
export { askFairly } from "./questions";

/** A reading that has been laid over its table, with what there is to say of it so far. */
export interface Applied {
  readonly layout: Layout;
  readonly plan: Plan;
  readonly notices: Notices;
}

/** How far a reading has got, for showing it where it fails. */
export interface Known {
  readonly layout?: Layout;
  readonly fields?: readonly Field[];
  readonly plan?: Plan;
}

export interface TableProposal<T> extends Proposal<T> {
  readonly known: () => Known;
}

/** What is to be read. `finish` takes a reading on from its plan. */
export interface Task<T> {
  readonly table: Grid;
  readonly costs: Grid | undefined;
  readonly options: Options;
  readonly finish: (applied: Applied) => T;
}

/** Every reading of the table that the options allow. */
export function proposeReadings<T>(task: Task<T>): TableProposal<T>[] {
  const { table, costs, options } = task;
  const figure = measureFor(options).isRepaired ? "availability" : "reliability";
  const layouts = proposeLayouts(table, costs, pinsOf(options), figure);
  return layouts.flatMap((layOut) => readingsOfLayout(layOut, layouts.length > 1, task));
}

function readingsOfLayout<T>(layOut: LayoutProposal, hasRivals: boolean, task: Task<T>): TableProposal<T>[] {
  const { options, finish } = task;
  const pins = pinsOf(options);
  const notices = new Notices();
  // A layout that fails midway still competes, with the points that it has by then.
  let layout: Layout | undefined;
  let fields: Fields | undefined;
  let layoutPoints = 0;
  try {
    layout = layOut(notices);
    fields = fieldsOf(layout);
    if (hasRivals) layoutPoints = weighLayout(layout, fields);
    const pairs = settleRoles(layout, fields, Object.keys(options.limit ?? {}), notices);
    const settled = { layout, fields, pairs, limited: limitedNames(options) };
    // One line cannot hold a subsystem for each.
    const isVoid = pins.grouping === "each" && layout.name === "two rows per subsystem" && layout.lines.length === 1;
    const proposals = weighNamings(settled, pins, notices).map(({ naming, score }) =>
      proposalOf(settled, { naming, score: isVoid ? 0 : layoutPoints + score }, notices.copy(), finish),
    );
    return pairs && areEndsOfRange(pairs) ? withEachEndAlone(proposals, pairs, task) : proposals;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [failedProposal(error, layout ? layoutPoints + UNNAMED : 0, { layout, fields: fields?.all })];
  }
}

function weighNamings({ layout, fields, pairs }: Settled, pins: Pins, notices: Notices): ScoredNaming[] {
  const evidence = new Evidence(layout, fields, pins.sameAsAbove);
  const namings = pairs ? namingsOfPairs(evidence, pairs, pins) : namingsOfRows(evidence, pins);
  const scores = pairs ? weighPairs(namings, pairs, evidence) : weighRows(namings, evidence);
  const scored = namings.map((naming, at) => ({ naming, score: scores[at] }));
  if (!pairs) settleDemands(scored, evidence, notices);
  return distinctNamings(scored, evidence);
}

/** The plan is made only if the reading comes near the best. */
function proposalOf<T>(
  settled: Settled,
  { naming, score }: ScoredNaming,
  notices: Notices,
  finish: Task<T>["finish"],
): TableProposal<T> {
  const { layout, fields } = settled;
  let plan: Plan | undefined;
  const makePlan = (): Plan => {
    plan ??= planOf(settled, naming, notices);
    return plan;
  };
  return {
    score,
    known: () => ({ layout, fields: plan?.fields ?? fields.all, plan }),
    outcome: () => outcomeOf(layout, makePlan()),
    apply: () => finish({ layout, plan: makePlan(), notices }),
  };
}

function failedProposal<T>(error: InputError, score: number, known: Known): TableProposal<T> {
  const fail = (): never => {
    throw error;
  };
  return { score, known: () => known, outcome: fail, apply: fail };
}

/** Pairs of columns headed low and high may be estimates of one part, and no alternatives. */
function areEndsOfRange(pairs: readonly Pair[]): boolean {
  const isEnd = ({ ratings: [rating], costs: [cost] }: Pair): boolean =>
    rating.slot === undefined && !cost.choice && [rating, cost].some(({ header }) => BOUND.test(wordsOf(header)));
  return pairs.filter(isEnd).length > 1;
}

/** Adds a reading by each pair alone, with as many points, so that the user is asked. */
function withEachEndAlone<T>(
  proposals: readonly TableProposal<T>[],
  pairs: readonly Pair[],
  task: Task<T>,
): TableProposal<T>[] {
  const { score } = bestOf(proposals);
  const alone = pairs.map(({ ratings: [rating], costs: [cost] }) => {
    const pins = [answerFor("", rating.role ?? "", rating.headerCell), answerFor("", "cost", cost.headerCell)];
    const rival = bestOf(proposeReadings({ ...task, options: pins.reduce(withSetting, task.options) }));
    return qualified({ ...rival, score }, `by ${listOf([rating.header, cost.header].map(quote))} alone`, pins);
  });
  const costHeaders = pairs.map(({ costs: [cost] }) => cost.headerCell);
  const allCosts = answerFor("", "cost", costHeaders);
  const together = proposals.map((one) =>
    qualified(one, "with the low and the high figures as alternatives", [allCosts]),
  );
  return [...alone, ...together];
}

function qualified<T>(proposal: TableProposal<T>, how: string, pins: readonly Setting[]): TableProposal<T> {
  const outcome = (): ReadingOutcome => {
    const own = proposal.outcome();
    return { ...own, words: `${own.words}, ${how}`, pins: [...own.pins, ...pins] };
  };
  return { ...proposal, outcome };
}
