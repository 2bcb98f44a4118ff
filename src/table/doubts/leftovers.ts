import { quote } from "../../model/text";
import { rateHoursIn } from "../../model/units/lexicon";
import type { Field, Plan } from "../columns";
import type { Cell } from "../grid";
import type { Layout } from "../layout";
import type { Notices } from "../notices";
import { isHeaderRow, wordsOf } from "../words/header";
import { isProbability } from "../words/roles";

const ENTRIES_SEARCHED = 1000;
const STATES_UNIT =
  /\b(in|per) (thousands?|millions?|billion|lakhs?|years?|months?|days?|k[$€£]|[$€£]k|[$€£]?['’]?000s?|10\s?[\^⁰-⁹³²]|1e\d)|\bin (fits?|fpmh|%|percent)(?!\w)|[×x]\s?10\s?[\^⁻]/i;
const SPEAKS_OF_FIGURES = /cost|price|amount|value|figure|rate|mt[bt]f|life|all\b|[$€£]/i;
const CHANGES_MODEL =
  /^(duty( cycle)?|quantity|qty|number of (systems|units|boards)|(environment(al)?|pi|π|derating|acceleration) factor|discount|exchange rate|(max(imum)? )?(weight|mass|volume|power) (limit|cap|budget)|max(imum)? (weight|mass|volume|power)|(target|required) (reliability|availability)|(reliability|availability) (target|goal))$/;
const COUNT_IN_NAME = /\(([x×] ?\d+|\d+ ?([x×]|off|pcs))\)|\s[x×]\d+$/;

/** Warns of words in or around the table that are not used, and could change the answer. */
export function warnOfLeftovers({ asides }: Layout, plan: Plan, notices: Notices): void {
  const figures = plan.slots.flatMap(({ ratings, cost }) => (cost ? [...ratings, cost] : ratings));
  const lacksUnit = figures.some(hasNoUnit);
  for (const cells of inRows(asides)) {
    const texts = cells.map(({ text }) => text);
    if (cells.length > 2 && isHeaderRow(texts, true))
      notices.warnings.add(cells[0], "Another table seems to start here, and is not read.");
    for (const cell of cells) if (typeof cell.value === "string") warnOfAside(cell, lacksUnit, notices);
  }
  if (!plan.slots[0].extras.quantity) warnOfCountInName(plan, notices);
}

/** A probability needs none. */
function hasNoUnit({ role, unit }: Field): boolean {
  return !isProbability(role) && (unit.hours ?? unit.rateHours ?? unit.scale) === undefined;
}

function inRows(cells: readonly Cell[]): Iterable<Cell[]> {
  const rows = new Map<number, Cell[]>();
  for (const cell of cells) {
    const row = rows.get(cell.row) ?? [];
    row.push(cell);
    rows.set(cell.row, row);
  }
  return rows.values();
}

function warnOfAside(cell: Cell, lacksUnit: boolean, { warnings }: Notices): void {
  const unread = `${quote(cell.text)} is not read`;
  if (lacksUnit && statesUnit(cell.text))
    warnings.add(cell, `${unread}. If it gives the unit of a column, put that unit in the column's header.`);
  else if (statesCondition(cell))
    warnings.add(cell, `${unread}, and could change the answer. Work it into the table or the question.`);
}

/** As "All costs in k$" does. */
function statesUnit(text: string): boolean {
  const isRateUnit = (word: string): boolean => word !== "fit" && rateHoursIn(word) !== undefined;
  return SPEAKS_OF_FIGURES.test(text) && (STATES_UNIT.test(text) || wordsOf(text).split(" ").some(isRateUnit));
}

/** As "Duty cycle: 40%" does, in one cell or in two. */
function statesCondition(cell: Cell): boolean {
  const [label, inline = ""] = cell.text.split(/\s*[:=]\s*/);
  return CHANGES_MODEL.test(wordsOf(label.replace(/[([].*/, ""))) && (/\d/.test(inline) || cell.leadsNumbers);
}

/** As in "Fan (x4)". */
function warnOfCountInName({ slots: [{ name }], entries }: Plan, { warnings }: Notices): void {
  const counted = entries
    .slice(0, ENTRIES_SEARCHED)
    .flatMap(({ line, subsystem }) => (name ? [subsystem, name.at(line)] : [subsystem]))
    .find(({ text }) => COUNT_IN_NAME.test(text));
  if (counted)
    warnings.add(
      counted,
      `The count in ${quote(counted.text)} is not used. If its figures are for one part, add a Quantity column.`,
    );
}
