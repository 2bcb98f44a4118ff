import { type GoalName, GOALS } from "../../model/design/goal";
import { termsOf } from "../../model/measure/terms";
import type { MeasureName, OptionName } from "../../model/options/specs";
import type { DecimalMark } from "../../model/text/numbers";
import { NO_REFERENCE, type Reference } from "../../workbook";
import type { Landmark } from "../../workbook/landmarks";
import type { ChangedCell } from "../../workbook/what-ifs";

/** What the user has typed and chosen. */
export interface Form {
  readonly table: Reference;
  /** Undefined unless the costs have a range of their own. */
  readonly costs: Reference | undefined;
  /** The address of a design of the user's own, to compare with the answer. */
  readonly design: string;
  /** Empty where all subsystems stand in series. */
  readonly diagram: Reference;
  /** The table whose last group was taken apart, which the next group goes into. */
  readonly emptiedDiagram?: Reference;
  readonly question: GoalName;
  /** What the budget's and the target's fields held under each other question. */
  readonly parked: Readonly<Partial<Record<Form["question"], Pick<Form["fields"], "budget" | "target">>>>;
  /** Each option's text. An amount of money may be a cell's address or name. */
  readonly fields: Readonly<Partial<Record<OptionName, string>>>;
  /** The caps on totals, by column header. */
  readonly limits: ReadonlyMap<string, string>;
  /** The roles that the user has given to columns, by header or letter. */
  readonly columns: ReadonlyMap<string, string>;
  readonly skipHidden: boolean;
  /** The structure whose reading the user has said is right. */
  readonly confirmed?: string;
  /** What stood in the rows and columns that the fields name by their place, so that they can be followed. */
  readonly landmarks?: readonly Landmark[];
  /** The cells that have been changed for a what-if. */
  readonly changedCells?: readonly ChangedCell[];
}

export const EMPTY_FORM: Form = {
  table: NO_REFERENCE,
  costs: undefined,
  design: "",
  diagram: NO_REFERENCE,
  question: "budget",
  parked: {},
  fields: {},
  limits: new Map(),
  columns: new Map(),
  skipHidden: false,
};

/** Stands between the items of a field that holds several. */
export const ITEM_SEPARATOR = "; ";

export function measureIn({ fields }: Form): MeasureName {
  return fields.measure === "availability" ? "availability" : "reliability";
}

/** The fields that the question on show hides. They keep their text, but have no say. */
export function unaskedIn(form: Form): OptionName[] {
  const terms = termsOf({ measure: measureIn(form) });
  const goal = GOALS[form.question];
  const asked = [...goal.ownOptions(terms), ...goal.boundedBy];
  const ofAnyGoal = Object.values(GOALS).flatMap((any) => any.ownOptions(terms));
  return [...terms.foreign, ...ofAnyGoal.filter((name) => !asked.includes(name))];
}

/** A value as the user would type it. */
export function fieldText(value: number | string | boolean, mark: DecimalMark): string {
  return typeof value === "number" ? String(value).replace(".", mark) : String(value);
}
