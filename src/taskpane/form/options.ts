import { goalOf, GOALS } from "../../model/design/goal";
import { measureOf, termsOf } from "../../model/measure/terms";
import { parseOptions } from "../../model/options";
import {
  isMoneyOption,
  MONEY_NAMES,
  MONEY_OPTIONS,
  OPTION_NAMES,
  type OptionName,
  type Options,
  specOf,
} from "../../model/options/specs";
import { refuse } from "../../model/problem";
import { describeAmount } from "../../model/scope/budget";
import { NO_MONEY_UNIT } from "../../model/text/currency";
import type { DecimalMark } from "../../model/text/numbers";
import { HOURS_PER_YEAR } from "../../model/units/lexicon";
import { describeTime } from "../../model/units/meanings";
import type { Inputs } from "../../workbook";
import { localised } from "../locale";
import { EMPTY_FORM, fieldText, type Form, ITEM_SEPARATOR, measureIn, unaskedIn } from "./form";
import { moneyReference, withReferences } from "./references";

/** From here on, a life in years is written with a separator of thousands, which a locale could misread. */
const MOST_YEARS_IN_WORDS = 1000;

/** The options that the form gives, less any amount that stands in a cell. Throws an InputError for a faulty field. */
export function optionsOf(form: Form, mark: DecimalMark): Options {
  const inCells = MONEY_NAMES.filter((name) => moneyReference(form, name));
  const leftOut: readonly string[] = [...unaskedIn(form), ...inCells];
  const fields = Object.entries(form.fields).filter(([name, text]) => text.trim() !== "" && !leftOut.includes(name));
  const limits = filledLimits(form);
  const columns = columnOptionOf(form);
  return parseOptions(
    {
      ...Object.fromEntries(fields),
      limit: limits.length > 0 ? Object.fromEntries(limits) : undefined,
      column: columns.length > 0 ? columns : undefined,
    },
    mark,
  );
}

export function filledLimits({ limits }: Form): [header: string, cap: string][] {
  return [...limits].filter(([, cap]) => cap.trim() !== "");
}

/** The items of the option `column`, such as "cost=E". */
export function columnOptionOf({ columns }: Form): string[] {
  return [...columns].map(([column, role]) => `${role}=${column}`);
}

/** The form's columns for the items of the option `column`. */
export function columnsFrom(items: readonly string[]): Form["columns"] {
  const columns = new Map<string, string>();
  for (const item of items) {
    const equals = item.indexOf("=");
    columns.set(item.slice(equals + 1), item.slice(0, equals));
  }
  return columns;
}

/** Throws if the question lacks the figure that makes it that question. */
export function refuseIfUnasked(form: Form, options: Options): void {
  if (goalOf(options).name === form.question) return;
  const goal = GOALS[form.question];
  const terms = termsOf({ measure: measureIn(form) });
  refuse(null, `Give ${goal.describeNeed(terms)}.`, goal.ownOptions(terms)[0]);
}

/** The form that shows stored inputs. */
export function formOf(inputs: Inputs, mark: DecimalMark): Form {
  const { references, options, skipHidden, confirmed, landmarks, changedCells } = inputs;
  // A cost that stands in a cell is not among the options, but makes the question all the same.
  const isPricedInCell = (references.failureCost ?? references.downtimeCost) !== undefined;
  const fields = fieldsOf(options, mark);
  const isRepaired = measureOf(options) === "availability" || references.downtimeCost !== undefined;
  const limits = Object.entries(options.limit ?? {});
  const form: Form = {
    ...EMPTY_FORM,
    question: isPricedInCell ? "life cycle" : goalOf(options).name,
    fields: isRepaired ? { ...fields, measure: "availability" } : fields,
    limits: new Map(limits.map(([header, cap]) => [header, fieldText(cap, mark)])),
    columns: columnsFrom(options.column ?? []),
    skipHidden,
    confirmed,
    landmarks,
    changedCells,
  };
  return withReferences(form, references);
}

/** The text of each option that has a field of its own. */
export function fieldsOf(options: Options, mark: DecimalMark): Form["fields"] {
  const fields: Partial<Record<OptionName, string>> = {};
  for (const name of OPTION_NAMES) {
    const text = textOfOption(name, options, mark);
    if (text !== undefined) fields[name] = text;
  }
  return fields;
}

function textOfOption(name: OptionName, options: Options, mark: DecimalMark): string | undefined {
  const value = options[name];
  const { type } = specOf(name);
  if (value === undefined) return undefined;
  if (type === "rows") return (value as readonly string[]).join(ITEM_SEPARATOR);
  if (type === "bounds") return options.each?.map((bound) => bound.replace(/\.(?=\d+$)/, mark)).join(ITEM_SEPARATOR);
  // Limits and columns have places of their own in the form, and a currency stands in the field of its amount.
  if (typeof value === "object" || type === "money unit") return undefined;
  if (isMoneyOption(name) && options[MONEY_OPTIONS[name]])
    return localised(describeAmount(name, options, NO_MONEY_UNIT), mark);
  if (name === "life" && isWholeYears(Number(value))) return describeTime(Number(value));
  return fieldText(value, mark);
}

function isWholeYears(hours: number): boolean {
  const years = hours / HOURS_PER_YEAR;
  return Number.isInteger(years) && years < MOST_YEARS_IN_WORDS;
}
