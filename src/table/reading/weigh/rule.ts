/** One line of the scorer. */
export interface ScoringRule<Case> {
  readonly name: string;
  readonly points: number;
  /**
   * A table that the rule applies to, with commas between cells and slashes between rows. One that has only names is short
   * for the same with a reliability and a cost on each row.
   */
  readonly example: string;
  readonly applies: (found: Case) => boolean;
}

/** The points of the first rule that applies. */
export function pointsOfFirst<Case>(rules: readonly ScoringRule<Case>[], found: Case, otherwise: number): number {
  return rules.find((rule) => rule.applies(found))?.points ?? otherwise;
}

/** The points of all the rules that apply. */
export function pointsOfAll<Case>(rules: readonly ScoringRule<Case>[], found: Case): number {
  return rules.reduce((sum, rule) => sum + (rule.applies(found) ? rule.points : 0), 0);
}
