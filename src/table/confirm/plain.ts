import type { Problem } from "../../model/problem";
import { type Field, type Plan, titleOf } from "../columns";
import { holdsUnavailability } from "../columns/field";
import type { Layout } from "../layout";
import { UPPER_LEVELS } from "../words/label-words";
import { holdsNumbers, roleOf } from "./column-uses";

/** A table as it was read, with what was said about it. */
export interface JudgedTable {
  readonly layout: Layout;
  readonly plan: Plan;
  readonly warnings: readonly Problem[];
  /** The headers of the columns under a limit. */
  readonly limited: readonly string[];
}

/** A running cost is known by its unit, under many headers. These are the manual's and the tidy copy's. */
const LISTED_RUNNING_COST = /^(energy cost per year|annual running cost)( \(.*\))?$/i;

/** Each check gives one reason why a table is not plain, or nothing. */
const CHECKS: readonly ((table: JudgedTable) => string | undefined)[] = [
  checkLayout,
  checkRows,
  checkNames,
  checkHeaders,
  checkUnreadNumbers,
  checkAssumptions,
];

/**
 * Why the reading needs the user's word. There is no reason for a plain table: one that runs down with a row for each
 * module, under headers that the manual lists, with no numbers left unread and nothing assumed.
 */
export function reasonsToConfirm(table: JudgedTable): string[] {
  return CHECKS.flatMap((check) => check(table) ?? []);
}

function checkLayout({ layout, plan }: JudgedTable): string | undefined {
  if (plan.name !== "a row per module") return `It is laid out with ${plan.name}.`;
  return layout.hasHeader ? undefined : "It has no header.";
}

function checkRows({ layout, plan }: JudgedTable): string | undefined {
  if (plan.slots[0].extras["failure mode"]) return "The rows of a part's failure modes are summed.";
  const [total] = layout.totals;
  return total && `The row at ${total.localName} is skipped as a total.`;
}

function checkNames({ plan }: JudgedTable): string | undefined {
  if (plan.name !== "a row per module") return undefined;
  const { subsystem, module, sameAsAbove = "none" } = plan.naming;
  if (typeof subsystem === "string") return "No column names the subsystems.";
  if (subsystem.length > 1) return "Several columns name the subsystems.";
  if (module.length > 1) return "Several columns name the modules.";
  return sameAsAbove === "none" ? undefined : 'A word stands for "same as above".';
}

function checkHeaders({ layout, plan }: JudgedTable): string | undefined {
  if (plan.name !== "a row per module" || !layout.hasHeader) return undefined;
  const unlisted = plan.fields.find((field) => !hasListedHeader(field));
  return unlisted && `${titleOf(unlisted)} is taken for the ${roleOf(unlisted)}, which is not its usual header.`;
}

function hasListedHeader(field: Field): boolean {
  const role = roleOf(field);
  const { label, exact, role: roleOfHeader } = field.meaning;
  if (role === undefined || holdsUnavailability(field)) return true;
  if (role === "subsystem") return UPPER_LEVELS.includes(label?.level);
  if (role === "module") return label !== undefined;
  if (role === "running cost" && LISTED_RUNNING_COST.test(field.header)) return true;
  return exact && roleOfHeader === role;
}

function checkUnreadNumbers({ layout, plan, limited }: JudgedTable): string | undefined {
  const unread = plan.fields.find(
    (field) => !roleOf(field) && !limited.includes(field.header) && holdsNumbers(field, layout.lines),
  );
  return unread && `The numbers in ${titleOf(unread)} are not used.`;
}

function checkAssumptions({ warnings }: JudgedTable): string | undefined {
  return warnings.some(({ isAssumption }) => isAssumption) ? "Something is assumed." : undefined;
}
