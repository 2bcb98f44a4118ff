// What each piece of advice claims, as numbers that a test can hold to brute force. sentences.ts puts a claim into words.
import type { RatedDesign } from "../../model/design";
import { formatReliability } from "../../model/measure/reliability";
import { termsOf } from "../../model/measure/terms";
import { difference } from "../../model/money";
import type { Options } from "../../model/options/specs";
import type { RatedBaseline } from "../baseline";
import type { ClosestCall } from "./closest-call";
import { NOTICEABLY_BETTER, type OtherDesign } from "./other-questions";
import type { Spare } from "./spares";

/** The figures of the design that a claim speaks of. */
export type ClaimedDesign = Pick<RatedDesign, "reliability" | "unreliability" | "cost" | "lifeCycleCost">;

/** This design costs `saving` less than the answer, with at most 5% more risk. */
export interface NearlyAsGood {
  readonly kind: "nearly as good";
  readonly design: ClaimedDesign;
  readonly saving: number;
}

/** This better design costs `extra` more than the budget, or where the budget is not what binds, than the answer. */
export interface StepUp {
  readonly kind: "step up";
  readonly design: ClaimedDesign;
  readonly extra: number;
  readonly measuredFrom: "budget" | "answer";
}

/** The same question has this better answer once a subsystem may have so many units. */
export interface AllowSpares {
  readonly kind: "allow spares";
  readonly design: ClaimedDesign;
  readonly maxUnits: number;
}

/** The answer has spares in `count` subsystems, and these do most. */
export interface SparesHelp {
  readonly kind: "spares";
  readonly spares: readonly Spare[];
  readonly count: number;
}

export type Claim = NearlyAsGood | StepUp | AllowSpares | SparesHelp | ClosestCall;

/** The options that give the design which a claim speaks of. */
export type Take = Pick<Options, "budget" | "target" | "maxUnits">;

/** A claim that may be worth a sentence. */
export interface AdviceCandidate {
  readonly claim: Claim;
  readonly take?: Take;
  /** Roughly the share of the money or of the risk that is at stake. At 0 the claim is not made. */
  readonly worth: number;
}

/** A smaller share of the money is not worth a sentence. */
const LEAST_SAVING = 0.01;
/** Nor are under ten seconds of downtime a year. */
const LEAST_HOURS = 10 / 3600;
const MOST_SPARES_NAMED = 2;
/** Failure data is rarely good to this factor, so a break-even below it deserves the reader's time. */
const USUAL_DATA_ERROR = 2;

function figuresOf({ reliability, unreliability, cost, lifeCycleCost }: RatedDesign): ClaimedDesign {
  return { reliability, unreliability, cost, ...(lifeCycleCost !== undefined && { lifeCycleCost }) };
}

/** The share of an amount that is saved, or 0 if nobody would notice. */
function noticeableSaving(before: number, after: number): number {
  const share = 1 - after / before;
  return share >= LEAST_SAVING ? share : 0;
}

/** The share of the answer's risk that another design does away with, or 0 if nobody would notice. */
function noticeableCutInRisk({ question, best }: RatedBaseline, other: OtherDesign): number {
  const { describeRisk, downtime } = termsOf({ measure: question.space.scope.measure.name });
  const shareLeft = Math.log1p(-other.unreliability) / best.logReliability;
  const isLarge = shareLeft <= NOTICEABLY_BETTER + 1e-9;
  const isBrief = downtime !== undefined && downtime.hours * (best.unreliability - other.unreliability) < LEAST_HOURS;
  const readsTheSame = describeRisk(other.unreliability) === describeRisk(best.unreliability);
  return isLarge && !isBrief && !readsTheSame ? 1 - shareLeft : 0;
}

/** The share of what the question optimises that another design saves. */
function noticeableGain(baseline: RatedBaseline, other: OtherDesign): number {
  const { goal } = baseline.question;
  if (goal.figure === "reliability") return noticeableCutInRisk(baseline, other);
  return noticeableSaving(goal.objectiveOf(baseline.best), goal.objectiveOf(other));
}

/** Offers the cheaper design, by its cost as the budget. */
export function claimNearlyAsGood({ best }: RatedBaseline, cheaper: OtherDesign): AdviceCandidate {
  return {
    claim: { kind: "nearly as good", design: figuresOf(cheaper), saving: difference(best.cost, cheaper.cost) },
    take: { budget: cheaper.cost },
    worth: noticeableSaving(best.cost, cheaper.cost),
  };
}

/** Offers the better design, by a higher budget or target. */
export function claimStepUp(baseline: RatedBaseline, better: OtherDesign): AdviceCandidate {
  const { question, best } = baseline;
  const { budget, target = 0 } = question.demands;
  // The least extra budget is measured from the same amount, so that one step is never given as two.
  const base = question.spendable(best);
  const claim: StepUp = {
    kind: "step up",
    design: figuresOf(better),
    extra: difference(better.cost, base),
    measuredFrom: base === budget ? "budget" : "answer",
  };
  const shownReliability = Number(formatReliability(better)) || better.reliability;
  const take: Take = {
    ...(budget !== undefined && better.cost > budget && { budget: better.cost }),
    ...(question.goal.figure === "cost" && { target: Math.max(target, shownReliability) }),
  };
  return { claim, take, worth: claim.extra > 0 ? worthOfStepUp(baseline, better) : 0 };
}

function worthOfStepUp(baseline: RatedBaseline, better: OtherDesign): number {
  const { question, best } = baseline;
  // A life-cycle cost has the purchase in it already.
  if (question.goal.figure === "lifeCycleCost") return noticeableGain(baseline, better);
  const gain = noticeableCutInRisk(baseline, better);
  const extraShare = difference(better.cost, best.cost) / best.cost;
  return gain > 0 ? Math.max(LEAST_SAVING, gain - extraShare) : 0;
}

/** Offers to allow spares. */
export function claimAllowSpares(baseline: RatedBaseline, spared: OtherDesign, maxUnits: number): AdviceCandidate {
  return {
    claim: { kind: "allow spares", design: figuresOf(spared), maxUnits },
    take: { maxUnits },
    worth: noticeableGain(baseline, spared),
  };
}

/** Names the most useful spares, but none whose effect is too small to print. */
export function claimSparesHelp({ question, best }: RatedBaseline, spares: readonly Spare[]): AdviceCandidate {
  const { goal, space } = question;
  const terms = termsOf({ measure: space.scope.measure.name });
  const makesADifference = ({ without }: Spare): boolean =>
    terms.describeRisk(without.unreliability) !== terms.describeRisk(best.unreliability) ||
    (goal.figure === "lifeCycleCost" && noticeableSaving(without.lifeCycleCost ?? 0, goal.objectiveOf(best)) > 0);
  const named = spares.filter(makesADifference).slice(0, MOST_SPARES_NAMED);
  return {
    claim: { kind: "spares", spares: named, count: spares.length },
    worth: named.length > 0 ? 3 * LEAST_SAVING : 0,
  };
}

/** A tie asks nothing of the buyer, since either design will do. */
export function claimClosestCall(call: ClosestCall): AdviceCandidate {
  const isPressing = call.factor < USUAL_DATA_ERROR && call.cause !== "tie";
  return { claim: call, worth: ((isPressing ? 10 : 2) * LEAST_SAVING) / call.factor };
}
