// Whether the question was the right one, in at most three sentences.
//
//   other-questions.ts   answers the questions next to the one that was asked
//   spares.ts            values the spares that were chosen
//   break-even.ts        finds how far the failure data may be off, with worsening.ts
//   closest-call.ts      picks the break-even that is worth naming
//   claims.ts            states each finding as numbers, and weighs it
//   sentences.ts         puts a claim into words
import { countOf, listOf } from "../../model/text";
import type { Meter, Space, Work } from "../../solver";
import type { RatedBaseline } from "../baseline";
import { type BreakEvenOutcome, breakEvensOf } from "./break-even";
import {
  type AdviceCandidate,
  type Claim,
  claimAllowSpares,
  claimClosestCall,
  claimNearlyAsGood,
  claimSparesHelp,
  claimStepUp,
  type Take,
} from "./claims";
import { findClosestCall } from "./closest-call";
import {
  nearlyAsGood,
  type OtherAnswer,
  type OtherDesign,
  stepUp,
  unitsForSpares,
  withSpares,
} from "./other-questions";
import { describeClaim } from "./sentences";
import { type Spare, sparesOf } from "./spares";

/** One sentence of advice. */
export interface Advice {
  readonly kind: Claim["kind"];
  readonly text: string;
  /** What the text says, as numbers. */
  readonly claim: Claim;
  /** The options that give the design it speaks of. */
  readonly take?: Take;
}

/** The advice, with the figures behind it. */
export interface Advised {
  /** The cheapest design whose −ln R is at most 5% above the best one's. Absent where the work ran out. */
  readonly nearlyAsGood?: OtherDesign | null;
  readonly spares: readonly Spare[];
  /** The most valuable first. */
  readonly advice: readonly Advice[];
  /** Present where the work ran out: a sentence on what was not worked out. */
  readonly leftOut?: string;
}

/** All that was worked out about an answer. */
interface AdviceInputs {
  readonly cheaper: OtherAnswer;
  readonly better: OtherAnswer;
  readonly spared: OtherAnswer;
  readonly maxUnits: number | undefined;
  readonly spares: readonly Spare[];
  readonly breakEvens: readonly BreakEvenOutcome[];
}

const MOST_SENTENCES = 3;

/** Advice may take ten proofs or five runs of the paper's protocol. It is given fewer, since work counts time only roughly. */
const PROOFS = 5;
const PROTOCOLS = 2;
const PROTOCOL_WORK_PER_SUBSYSTEM = 3e5;
/** The sheet waits for the advice, so at the usual effort these bounds keep it to about a second. */
const MOST_FOR_PROTOCOLS = 4e7;
const MOST_FOR_PROOFS = 2e8;

/** The work that the advice on an answer may take. */
export function adviceWorkFor({ best, work }: RatedBaseline, effort: number): number {
  const forProtocols = Math.min(MOST_FOR_PROTOCOLS, PROTOCOLS * PROTOCOL_WORK_PER_SUBSYSTEM * best.design.length);
  const forProofs = Math.min(MOST_FOR_PROOFS, PROOFS * work);
  return effort * Math.max(forProtocols, forProofs);
}

/** `shares` are the subsystems' shares of the risk. The work may not reach them all, so the largest go first. */
export function* adviceOn(
  baseline: RatedBaseline,
  unbudgeted: Space,
  shares: readonly number[],
  meter: Meter,
): Work<Advised & Pick<AdviceInputs, "breakEvens">> {
  const halfOfTheRest = (): Meter => meter.part(meter.workLeft / 2);
  const maxUnits = unitsForSpares(baseline);
  const cheaper = yield* nearlyAsGood(baseline, halfOfTheRest());
  const spared = maxUnits === undefined ? null : yield* withSpares(baseline, maxUnits, halfOfTheRest());
  const better = yield* stepUp(baseline, unbudgeted, halfOfTheRest());
  const riskiestFirst = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  const breakEvens = yield* breakEvensOf(baseline, riskiestFirst, meter);
  const spares = sparesOf(baseline);

  const findings = { cheaper, better, spared, maxUnits, spares, breakEvens };
  const leftOut = describeLeftOut(findings);
  return {
    ...(cheaper !== undefined && { nearlyAsGood: cheaper }),
    spares,
    advice: mostValuableOf(candidatesAmong(findings, baseline, shares), baseline),
    ...(leftOut && { leftOut }),
    breakEvens,
  };
}

function candidatesAmong(
  findings: AdviceInputs,
  baseline: RatedBaseline,
  shares: readonly number[],
): AdviceCandidate[] {
  const { cheaper, better, spared, maxUnits, spares, breakEvens } = findings;
  const closestCall = findClosestCall(baseline, breakEvens, shares);
  const candidates: AdviceCandidate[] = [];
  if (cheaper) candidates.push(claimNearlyAsGood(baseline, cheaper));
  if (better) candidates.push(claimStepUp(baseline, better));
  if (spared && maxUnits !== undefined) candidates.push(claimAllowSpares(baseline, spared, maxUnits));
  candidates.push(claimSparesHelp(baseline, spares));
  if (closestCall) candidates.push(claimClosestCall(closestCall));
  return candidates;
}

function mostValuableOf(candidates: readonly AdviceCandidate[], baseline: RatedBaseline): Advice[] {
  return candidates
    .filter(({ worth }) => worth > 0)
    .sort((a, b) => b.worth - a.worth)
    .slice(0, MOST_SENTENCES)
    .map(({ claim, take }) => ({
      kind: claim.kind,
      text: describeClaim(claim, baseline),
      claim,
      ...(take && { take }),
    }));
}

function describeLeftOut({ cheaper, spared, better, breakEvens }: AdviceInputs): string | undefined {
  const unknown = breakEvens.filter((outcome) => outcome === undefined).length;
  const missing: string[] = [];
  if (cheaper === undefined) missing.push("a design that is nearly as good");
  if (spared === undefined) missing.push("what spares would do");
  if (better === undefined) missing.push("the next step up");
  if (unknown > 0) missing.push(`the break-even of ${countOf(unknown, "subsystem")}`);
  if (missing.length === 0) return undefined;
  return `Left out for lack of work: ${listOf(missing)}. A higher effort goes further.`;
}
