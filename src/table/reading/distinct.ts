import { UPPER_LEVELS } from "../words/label-words";
import { bestOf } from "./decide";
import { type Evidence, isUpper, type LabelColumn } from "./evidence";
import type { NamingCandidate } from "./namings";

export interface ScoredNaming {
  readonly naming: NamingCandidate;
  readonly score: number;
}

/** How well each way names a subsystem, on the scale of the scorer's points. Any other column has its own score. */
const CLARITY = { titles: 11, position: 9, ownName: 6, outrankedColumn: 5, ownNameAmongModes: 0 };

/** Namings that group the lines alike are one reading: it has the best of their scores, and the clearest of their names. */
export function distinctNamings(scored: readonly ScoredNaming[], evidence: Evidence): ScoredNaming[] {
  const topScore = bestOf(scored).score;
  const alike = new Map<string, ScoredNaming[]>();
  for (const one of scored) {
    const key = groupingKey(one.naming);
    alike.set(key, [...(alike.get(key) ?? []), one]);
  }
  return [...alike.values()].map((same) => {
    const clearest = bestOf(same.map((one) => ({ naming: one.naming, score: clarityOf(one, topScore, evidence) })));
    return { naming: clearest.naming, score: bestOf(same).score };
  });
}

function groupingKey({ subsystem, groups }: NamingCandidate): string {
  if (subsystem === "across") return subsystem;
  return groups.count === groups.of.length ? "each" : groups.of.join();
}

function clarityOf(
  { naming: { subsystem, levels, groups }, score }: ScoredNaming,
  topScore: number,
  evidence: Evidence,
): number {
  if (subsystem === "titles") return CLARITY.titles;
  if (levels.length === 0)
    return evidence.fields.withRole("failure mode").length > 0 ? CLARITY.ownNameAmongModes : CLARITY.ownName;
  const lowest = levels[levels.length - 1];
  // A position is unique by itself, so its parents add nothing.
  if (lowest.level === "position") return CLARITY.position - levels.length / 10;
  const namesPartsOfList = levels.length === 1 && !evidence.hasChoice(groups) && score < topScore;
  return namesPartsOfList && isOutranked(lowest, evidence) ? CLARITY.outrankedColumn : score;
}

/** Whether a higher column would have grouped the parts that this one names. */
function isOutranked(label: LabelColumn, { labels }: Evidence): boolean {
  const isHigher = (other: LabelColumn): boolean =>
    isUpper(other) &&
    other.level !== "position" &&
    UPPER_LEVELS.indexOf(other.level) < UPPER_LEVELS.indexOf(label.level);
  return labels.some(isHigher);
}
