// Where a system's risk sits, for a rating, which has no upgrades to show beside it.
import type { Study } from "../../analysis/study";
import { isSolved, type Solved, type WeakPoint } from "../../model/design/result";
import { describeLine } from "../../model/design/text";
import { termsOf } from "../../model/measure/terms";
import { countOf, formatPercent } from "../../model/text";
import { type ReportBlock, type ReportOutput, table } from "../block";
import { chance, hoursDown, percent, plain } from "../cells";

/** A reader gets the list's head, since the table of parts has every subsystem. */
const MOST_RANKED = 20;

/** Each subsystem's share of the risk in the table's order, from a rating or from the upgrades. Empty with neither. */
export function sharesOfRisk({ result, upgrades }: Pick<Study, "result" | "upgrades">): readonly WeakPoint[] {
  return (isSolved(result) ? result.weakPoints : undefined) ?? upgrades?.risks ?? [];
}

/** A share in a diagram is measured by a small difference, so that equal ones agree only in this many digits. */
const DIGITS_OF_A_SHARE = 7;

/** Equal shares keep the table's order. */
export function largestFirst<Shared extends { readonly share: number }>(risks: readonly Shared[]): Shared[] {
  const rounded = risks.map((risk) => ({ risk, share: Number(risk.share.toPrecision(DIGITS_OF_A_SHARE)) }));
  return rounded.sort((a, b) => b.share - a.share).map(({ risk }) => risk);
}

export function weakPointsBlock(result: Solved, output: ReportOutput): ReportBlock {
  const { downtime, riskLabel } = termsOf(result);
  // Beside a backup, a subsystem may fail often and still carry little of the system's risk.
  const ofSystem = downtime?.label ?? riskLabel;
  const riskHeader = result.groups ? `Own ${ofSystem.toLowerCase()}` : ofSystem;
  const ranked = largestFirst(
    (result.weakPoints ?? []).map(({ share }, index) => ({ share, line: result.design[index] })),
  );
  const shown = output === "spill" ? ranked : ranked.slice(0, MOST_RANKED);
  const others = ranked.slice(shown.length);
  const shareOfOthers = others.reduce((sum, { share }) => sum + share, 0);
  return table(
    "Weak points",
    shown,
    {
      subsystem: ["Subsystem", ({ line }) => line.subsystem],
      module: ["Module", ({ line }) => describeLine(line)],
      risk: [riskHeader, ({ line }) => (downtime ? hoursDown : chance)(line.unreliability)],
      share: ["Share of risk", ({ share }) => percent(share)],
      rank: ["Rank", (_, index) => plain(index + 1)],
    },
    {
      note:
        others.length > 0
          ? `Not listed: ${countOf(others.length, "subsystem")}, with ${formatPercent(shareOfOthers, 3)} of the risk in all.`
          : undefined,
      narrow: { keys: ["subsystem", "risk", "share"] },
    },
  );
}
