// What each column holds. settle.ts settles the roles that the headers claim, and questions.ts asks about those that are
// missing. Here a naming is laid over the settled columns, which gives an entry for each module.
import { countOf, labelKey, quote } from "../../model/text";
import { Cell } from "../grid";
import type { Layout, LayoutName } from "../layout";
import type { Notices } from "../notices";
import { answerFor } from "../words/choices";
import { UNIT_COUNT } from "../words/label-words";
import { type Entry, type Field, fieldOf, Fields, type Naming, type Plan, type Slot, withSameAsAbove } from "./field";
import { eachAlone, fillDown, type NamedLines, underTitles, withParents } from "./fill-down";
import { noteMissingPrices } from "./missing-prices";
import { type Pair, slotsOf, soleSlot } from "./slots";

export {
  cellOf,
  type Entry,
  type Field,
  type FieldCell,
  Fields,
  type Naming,
  type Plan,
  placeOf,
  ratingIn,
  type Slot,
  titleOf,
  withSameAsAbove,
} from "./field";
export { settleRoles } from "./settle";
export type { Pair } from "./slots";

/** The layout's columns with the roles that their headers claim. */
export function fieldsOf({ columns, lines, textLines }: Layout): Fields {
  return new Fields(columns.map(fieldOf), textLines.size === 0 ? lines : lines.filter((line) => !textLines.has(line)));
}

/** A layout whose columns have their roles, all but those that name the subsystems and the modules. */
export interface Settled {
  readonly layout: Layout;
  readonly fields: Fields;
  /** Present where alternatives stand side by side. */
  readonly pairs: readonly Pair[] | undefined;
  /** The headers of the columns under a limit. */
  readonly limited: readonly string[];
}

/** Lays a naming over the table: an entry for each module. It guesses nothing. */
export function planOf(settled: Settled, naming: Naming, notices: Notices): Plan {
  const { layout, pairs, limited } = settled;
  // Other namings start from the same fields.
  const fields = new Fields(settled.fields.all, settled.fields.lines);
  if (typeof naming.subsystem !== "string") for (const field of naming.subsystem) fields.assign(field, "subsystem");
  naming.module.forEach((field, at) => {
    // A second name that is a number, such as a size, can still take a limit.
    if (at === 0 || !fields.holds(field, (cell) => cell.isNumeric)) fields.assign(field, "module");
  });
  const entries = pairs
    ? entriesOfPairs(layout, fields, pairs, naming, notices)
    : entriesOfRows(layout, fields, naming, notices);
  const isTaken = (field: Field): boolean =>
    limited.includes(field.header) || (typeof naming.subsystem !== "string" && naming.subsystem.includes(field));
  const unpriced = entries.slots[0].cost ? undefined : noteMissingPrices(settled.fields, isTaken, notices);
  return { ...entries, name: layoutNameOf(settled, naming), fields: fields.all, naming, unpriced };
}

function layoutNameOf({ layout, pairs }: Settled, { subsystem }: Naming): LayoutName {
  const isInTwoParts = layout.name === "stacked tables" || layout.name === "separate ranges";
  if (subsystem === "across" && !isInTwoParts) return "subsystems across the top";
  return layout.name ?? (pairs ? "a row per subsystem" : "a row per module");
}

type Entries = Pick<Plan, "slots" | "entries" | "headings">;

function entriesOfRows(layout: Layout, fields: Fields, naming: Naming, notices: Notices): Entries {
  const hasModes = fields.withRole("failure mode").length > 0;
  const names = naming.module.map((field) => (hasModes ? withSameAsAbove(field, naming.sameAsAbove, layout) : field));
  const slot = { ...soleSlot(fields), name: names.length > 1 ? joinedNames(names) : names[0] };
  const { lines, subsystems, headings } = nameLines(layout, fields, naming, slot.name, notices);
  const all = lines.map((line, index): Entry => ({ line, slot, subsystem: subsystems[index] }));
  return {
    slots: [slot],
    entries: lines.some(layout.isSkipped) ? all.filter(({ line }) => !layout.isSkipped(line)) : all,
    headings: headings.map(([line, subsystem]) => ({ line, slot, subsystem })),
  };
}

/** "Disk" and "4 TB" name the module "Disk 4 TB". */
function joinedNames(names: readonly Field[]): Field {
  const at = (line: number): Cell => {
    const cells = names.map((field) => field.at(line));
    const texts = cells.filter((cell) => !cell.isVacant).map(({ text }) => text);
    return cells[0].holding(texts.join(" ") || null);
  };
  return { ...names[0], at };
}

function entriesOfPairs(
  layout: Layout,
  fields: Fields,
  pairs: readonly Pair[],
  naming: Naming,
  notices: Notices,
): Entries {
  const slots = slotsOf(pairs, fields, notices);
  if (naming.subsystem !== "across")
    return { slots, entries: entriesAlongLines(layout, fields, slots, naming, notices), headings: [] };
  const lines = fields.lines.filter((line) => !layout.isSkipped(line));
  const name = counting(naming.module[0]);
  const entries = slots.flatMap((slot, index) => {
    const subsystem = (pairs[index].title ?? slot.ratings[0].headerCell).holding(slot.title ?? null);
    const named = { ...slot, name };
    return lines.map((line) => ({ line, slot: named, subsystem }));
  });
  return { slots, entries: entries.filter(hasFigures), headings: [] };
}

/** Each line is a subsystem, with a module in each slot that it fills. */
function entriesAlongLines(
  layout: Layout,
  fields: Fields,
  slots: readonly Slot[],
  naming: Naming,
  notices: Notices,
): Entry[] {
  const { lines, subsystems } = nameLines(layout, fields, naming, undefined, notices);
  // With a row of reliabilities and a row of costs, a subsystem may go on in a further pair of rows.
  const mayRepeat = layout.name !== undefined || slots[0].name !== undefined;
  const seen = new Set<string>();
  return lines.flatMap((line, index) => {
    const subsystem = subsystems[index];
    if (layout.isSkipped(line)) return [];
    if (!mayRepeat && seen.has(labelKey(subsystem.text)))
      notices.ask(
        subsystem.grid.cell(line, subsystem.column),
        `${quote(subsystem.text)} has several rows and there are several costs, so the layout is in doubt. Give each subsystem one row, or say which cost counts.`,
        slots.flatMap(({ cost }) => (cost ? answerFor(cost.header, "cost", cost.headerCell) : [])),
      );
    seen.add(labelKey(subsystem.text));
    const offered = slots
      .map((slot) => ({ line, slot, subsystem }))
      .filter((entry) => hasFigures(entry) || entry.slot.name?.at(line).isVacant === false);
    if (offered.length === 0)
      notices.errors.add(subsystem, `${quote(subsystem.text)} has no module. Give it one, or remove it.`);
    return offered;
  });
}

function hasFigures({ line, slot: { cost, ratings } }: Entry): boolean {
  return cost?.at(line).isVacant === false || ratings.some((rating) => !rating.at(line).isVacant);
}

/** The side of a textbook table, whose 2 is "2 units". */
function counting(side: Field): Field {
  const { stem } = side.meaning;
  if (!UNIT_COUNT.test(stem)) return side;
  const noun = /spare|standby|redundant/.test(stem) ? "spare" : "unit";
  const at = (line: number): Cell => {
    const cell = side.at(line);
    return cell.isBareNumber ? cell.holding(countOf(cell.roughNumber ?? 0, noun)) : cell;
  };
  return { ...side, at };
}

/** The subsystem of each line. */
function nameLines(
  layout: Layout,
  fields: Fields,
  naming: Naming,
  module: Field | undefined,
  notices: Notices,
): NamedLines {
  const { subsystem, sameAsAbove } = naming;
  const [first] = fields.ratings;
  if (typeof subsystem !== "string") {
    const columns = subsystem.map((field) => withSameAsAbove(field, sameAsAbove, layout));
    return withParents(fillDown(layout, columns[columns.length - 1], module, notices), columns.slice(0, -1), layout);
  }
  if (subsystem === "titles") return underTitles(layout, notices, first);
  for (const [line, { cell, isTitle }] of layout.textLines)
    if (!isTitle && !layout.isSkipped(line))
      notices.warnings.add(cell, `The row ${quote(cell.text)} is skipped, since it has no figures.`);
  if (subsystem === "none") {
    const name = (module ?? first).headerCell.holding(
      module?.header && !module.meaning.label ? module.header : "System",
    );
    return { lines: fields.lines, subsystems: fields.lines.map(() => name), headings: [] };
  }
  const isPart = ({ meaning: { label } }: Field): boolean => label?.level === "component" && !label.isCode;
  const isWritten = (field: Field): boolean => fields.holds(field, (cell) => !cell.isBareNumber);
  const name = fields.all.find((field) => isPart(field) && isWritten(field)) ?? module ?? fields.free.find(isWritten);
  if (name && fields.withRole("failure mode").length > 0) return fillDown(layout, name, undefined, notices);
  return eachAlone(fields.lines, (line, index) => name?.at(line) ?? first.at(line).holding(String(index + 1)));
}
