import type { Setting } from "../../model/options";
import { countOf, labelKey, listOf, quote, shorten, someOf } from "../../model/text";
import { type Field, placeOf, type Plan } from "../columns";
import type { Cell } from "../grid";
import { hasLetter, type Layout } from "../layout";
import { answerFor } from "../words/choices";
import type { ReadingOutcome } from "./decide";

const LONGEST_NAME = 30;
const MOST_NAMES = 4;

interface Members {
  readonly name: string;
  /** The address of each of its modules. */
  readonly cells: string[];
}

/** What a reading of a table comes to, for comparing it with others and offering it as an answer. */
export function outcomeOf(layout: Layout, plan: Plan): ReadingOutcome {
  const { subsystem } = plan.naming;
  const subsystems = membersOf(plan);
  const columns = typeof subsystem === "string" ? [] : subsystem.filter(hasLetter);
  const { headerCell } = columns[columns.length - 1] ?? plan.slots[0].name ?? layout.columns[0];
  const keys = subsystems.map(({ cells }) => cells.sort().join());
  return {
    key: keys.sort().join(" "),
    words: describe(subsystems, columns, plan),
    cell: headerCell,
    pins: pinsFor(layout, plan, headerCell),
  };
}

function membersOf({ entries }: Plan): Members[] {
  const subsystems = new Map<string, Members>();
  for (const entry of entries) {
    const { text } = entry.subsystem;
    const members = subsystems.get(labelKey(text)) ?? { name: shorten(text, LONGEST_NAME), cells: [] };
    subsystems.set(labelKey(text), members);
    members.cells.push(placeOf(entry).name);
  }
  return [...subsystems.values()];
}

function describe(
  subsystems: readonly Members[],
  columns: readonly Field[],
  { entries, naming, unpriced }: Plan,
): string {
  const { sameAsAbove = "none" } = naming;
  const names = someOf(
    subsystems.map(({ name }) => name),
    MOST_NAMES,
  );
  const headers = columns.filter(({ header }) => header).map(({ header }) => quote(header));
  const by = headers.length > 0 ? ` by ${listOf(headers)}` : "";
  const bought = unpriced ? "used" : "bought";
  if (subsystems.length === entries.length) return `${countOf(entries.length, "part")}${by} (${names}), all ${bought}`;
  if (subsystems.length === 1)
    return `${countOf(entries.length, "alternative")} for one part, of which one is ${bought}`;
  const repeats = sameAsAbove === "none" ? "" : `, with ${quote(sameAsAbove)} for "same as above"`;
  return `${countOf(subsystems.length, "subsystem")}${by} (${names}), one module each is ${bought}${repeats}`;
}

function pinsFor(layout: Layout, { naming: { subsystem, sameAsAbove } }: Plan, { grid }: Cell): Setting[] {
  const direction = { option: "direction", value: grid.isTurned ? "across" : "down" };
  if (layout.name === "two rows per subsystem") return [direction];
  const grouping = subsystem === "across" ? "titles" : subsystem;
  const where = typeof grouping === "string" ? grouping : grouping.map(({ headerCell }) => headerCell);
  const repeats = sameAsAbove === undefined ? [] : [{ option: "sameAsAbove", value: sameAsAbove }];
  return [direction, answerFor("", "subsystem", where), ...repeats];
}
