// The questions, each declared once with its objective, its figures and its words. Outputs ask a question's goal, and
// never test which question it is. solver/question has the program that answers each.
import { formatReliability } from "../measure/reliability";
import type { Terms } from "../measure/terms";
import { roundEstimate } from "../money";
import type { OptionName, Options } from "../options/specs";
import { formatMoney } from "../text";
import type { MoneyUnit } from "../text/currency";
import { type FigureKey, FIGURES, type Figures } from "./figures";
import { isRated } from "./rating";

/** The questions that a user picks from. */
export type GoalName = "budget" | "target" | "life cycle";

/** What a question optimises, and the words for it. */
export interface Goal {
  /** A rating has the name "budget", since it is that question asked with no budget. */
  readonly name: GoalName;
  /** The figure of a design or a trial that is optimised. */
  readonly figure: FigureKey;
  /** Whether the answer is chosen for its money. If not, no output speaks of an optimum, a proof or other budgets. */
  readonly isPurchase: boolean;
  /** The figure that is charted against the cost, and the title of that chart. */
  readonly curve?: { readonly figure: FigureKey; readonly title: string };
  /** Its name among the pane's questions, and the word on the pane's button. */
  readonly choiceLabel: string;
  readonly action: string;
  readonly boundLabel: string;
  /** What else the user could ask, and what that would take. */
  readonly outlook?: string;
  /** The options of other questions that only bound this one, as a budget caps a target. */
  readonly boundedBy: readonly OptionName[];
  /** The options that belong to it. The first is the one that the pane asks for. */
  ownOptions(terms: Terms): readonly OptionName[];
  /** What to give, where none of them is set: "a target reliability, such as 0.99". */
  describeNeed(terms: Terms): string;
  /** What is minimised: the chance of failure, the cost or the life-cycle cost. */
  objectiveOf(design: Figures): number;
  /** "chance of failure" */
  objectiveName(terms: Terms): string;
  /** "5.3%" or "$990" */
  describeObjective(design: Figures, terms: Terms, money?: MoneyUnit): string;
  /** "$990", or "$990 to buy and $4,120 in all" */
  describeCost(design: Figures, money?: MoneyUnit): string;
  /** All the figures of its answer in a clause: "reliability 0.947 at a cost of 990". */
  describeAnswer(design: Figures, terms: Terms, target?: number): string;
  figureName(terms: Terms): string;
  heading(terms: Terms): string;
  /** The question, before its budget and limits. `reach` says what the target is, if there is one. */
  ask(terms: Terms, reach: string | undefined): string;
  /** What a proof shows. */
  proof(terms: Terms): string;
  describeBound(bound: number): string;
}

const describePurchase: Goal["describeCost"] = (design, money) => FIGURES.cost.describe(design, { money });

/** "reliability 0.947 at ", or nothing for a design that is not rated. */
function ratingBeforeCost(design: Figures, { name }: Terms, target: number | undefined): string {
  return isRated(design) ? `${name} ${formatReliability(design, target)} at ` : "";
}

const describeRatedPurchase: Goal["describeAnswer"] = (design, terms, target) =>
  `${ratingBeforeCost(design, terms, target)}a cost of ${describePurchase(design)}`;

const WITHIN_BUDGET: Goal = {
  name: "budget",
  figure: "reliability",
  isPurchase: true,
  curve: { figure: "reliability", title: "What other budgets buy" },
  choiceLabel: "Within a budget",
  action: "Solve",
  boundLabel: "Upper bound",
  boundedBy: [],
  ownOptions: () => ["budget"],
  describeNeed: () => "a budget",
  objectiveOf: ({ reliability, unreliability }) => unreliability ?? 1 - (reliability ?? 1),
  objectiveName: ({ risk }) => risk,
  describeObjective: (design, terms) => terms.describeRisk(WITHIN_BUDGET.objectiveOf(design)),
  describeCost: describePurchase,
  describeAnswer: describeRatedPurchase,
  figureName: ({ name }) => name,
  heading: ({ adjective }) => `Choose the most ${adjective} design`,
  ask: ({ adjective }) => `Which parts make the most ${adjective} system`,
  proof: ({ adjective }) => `No design that fits is more ${adjective}`,
  describeBound: (bound) => `no design exceeds ${formatReliability({ reliability: bound })}`,
};

const REACH_TARGET: Goal = {
  name: "target",
  figure: "cost",
  isPurchase: true,
  curve: WITHIN_BUDGET.curve,
  choiceLabel: "Reach a target",
  action: "Solve",
  boundLabel: "Lower bound on cost",
  boundedBy: ["budget"],
  ownOptions: () => ["target"],
  describeNeed: ({ name }) => `a target ${name}, such as 0.99`,
  objectiveOf: ({ cost }) => cost,
  objectiveName: () => "cost",
  describeObjective: (design, _, money) => describePurchase(design, money),
  describeCost: describePurchase,
  describeAnswer: describeRatedPurchase,
  figureName: () => "cost",
  heading: () => "Reach a target at the least cost",
  ask: (_, reach) => `Which parts reach ${reach} at the least cost`,
  proof: () => "No cheaper design reaches the target",
  describeBound: (bound) => `no design costs less than ${formatMoney(bound)}`,
};

const LEAST_OVER_LIFE: Goal = {
  name: "life cycle",
  figure: "lifeCycleCost",
  isPurchase: true,
  curve: { figure: "lifeCycleCost", title: "Life-cycle cost against purchase" },
  choiceLabel: "Least life-cycle cost",
  action: "Solve",
  boundLabel: "Lower bound on life-cycle cost",
  boundedBy: ["budget", "target"],
  ownOptions: ({ prices }) => prices,
  describeNeed: ({ price }) => price,
  objectiveOf: ({ lifeCycleCost = 0 }) => lifeCycleCost,
  objectiveName: () => "life-cycle cost",
  describeObjective: (design, _, money) => FIGURES.lifeCycleCost.describe(design, { money }),
  describeCost: (design, money) =>
    `${describePurchase(design, money)} to buy and ${FIGURES.lifeCycleCost.describe(design, { money })} in all`,
  describeAnswer: (design, terms, target) =>
    `a life-cycle cost of ${FIGURES.lifeCycleCost.describe(design)}, with ${ratingBeforeCost(design, terms, target)}a purchase cost of ${describePurchase(design)}`,
  figureName: () => "life-cycle cost",
  heading: () => "Find the least life-cycle cost",
  ask: (_, reach) => `Which parts ${reach ? `reach ${reach} at` : "have"} the least life-cycle cost`,
  proof: () => "No allowed design costs less over its life",
  describeBound: (bound) => `no design costs less than ${formatMoney(roundEstimate(bound))} over its life`,
};

/** Asked of a table with no prices or no choice. Where there is a choice, the most reliable design is the one rated. */
const RATING: Goal = {
  ...WITHIN_BUDGET,
  isPurchase: false,
  curve: undefined,
  choiceLabel: "Rate the system",
  action: "Rate",
  outlook:
    "Add a column of prices to see what a budget buys: which other modules, spare units or parts on the shelf help most.",
  describeAnswer(design, { withArticle, downtime, describeRisk }) {
    const rating = `${withArticle} of ${formatReliability(design)}`;
    return downtime ? `${rating}, which is a downtime of ${describeRisk(RATING.objectiveOf(design))}` : rating;
  },
  heading: () => "Rate the system and find its weak points",
  ask: ({ adjective }) => `How ${adjective} is the system`,
};

/** Asked of a table that has prices but leaves no choice. */
const RATING_WITH_PRICES: Goal = {
  ...RATING,
  outlook: "Add other modules, or allow spare units or parts on the shelf, to see what a budget buys.",
};

/** Every question, by the name that the solver knows it by. */
export const GOALS = {
  budget: WITHIN_BUDGET,
  target: REACH_TARGET,
  "life cycle": LEAST_OVER_LIFE,
  rating: RATING,
} as const;

type GoalOptions = Pick<Options, "budget" | "target" | "failureCost" | "downtimeCost" | "life">;

/** The question that options ask before a table is read, when a budget may still be found beside it. */
export function goalOf({ target, failureCost, downtimeCost, life }: GoalOptions): Goal {
  if ((failureCost ?? downtimeCost ?? life) !== undefined) return LEAST_OVER_LIFE;
  return target === undefined ? WITHIN_BUDGET : REACH_TARGET;
}

/** The question that a result answers. Its settings hold the budget, wherever that came from. */
export function goalAnswered({ settings, priced }: { readonly settings: GoalOptions; readonly priced?: false }): Goal {
  const goal = goalOf(settings);
  if (goal !== WITHIN_BUDGET || settings.budget !== undefined) return goal;
  return priced === false ? RATING : RATING_WITH_PRICES;
}
