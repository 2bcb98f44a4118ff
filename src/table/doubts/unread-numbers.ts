import { labelKey, quote, someOf } from "../../model/text";
import { type Field, type Plan, titleOf } from "../columns";
import { holdsNumbers, roleOf } from "../confirm";
import type { Layout } from "../layout";
import type { Notices } from "../notices";
import { parseHeader, wordsOf } from "../words/header";
import { isValueRole } from "../words/roles";
import { STOCK } from "../words/vocabulary";

const LINES_SEARCHED = 1000;
const MOST_COLUMNS_NAMED = 6;

/** Headers that count parts when they stand alone. */
const BARE_COUNT =
  /^(nos?|nr|num|number|amount|usage|used|per (board|system|unit|assembly)|multiplicity|instances|population|x|#)$/;

/** What a header may speak of, and what to do if its numbers belong to the problem. */
const COUNT = {
  words: /\b(counts?|(number|no|num) of|how many|qty|quantit(y|ies))\b/,
  cure: 'If it counts the parts, head it "Quantity".',
};
const RATE = {
  words: /\b(rates?|frequency|failures?|faults?|breakdowns?|outages?)\b/,
  cure: "If it says how often the parts fail or are repaired, say what it holds.",
};
const COST = {
  words:
    /\b(costs?|prices?|fees?|(sur)?charges?|freight|tax(es)?|vat|expenses?|investment|spend|kosten|preis|couts?|prix|cost[eo]s?|precios?)\b/,
  cure: "If it is part of the price, add it to the cost.",
};

/** Warns of numbers that are not read and might belong to the problem. `limited` has the headers of those under a limit. */
export function warnOfUnreadNumbers(
  layout: Layout,
  plan: Plan,
  limited: readonly string[],
  { warnings }: Notices,
): void {
  const limitedKeys = new Set(limited.map((header) => parseHeader(header).stem || labelKey(header)));
  const isUsed = (field: Field): boolean =>
    Boolean(roleOf(field)) || plan.naming.module.includes(field) || limitedKeys.has(field.meaning.stem);
  // The user has said what it is, or has been warned of it already.
  const isDealtWith = (field: Field): boolean => Boolean(field.chosen) || warnings.mentions(field.headerCell);
  const passedOver = plan.fields.filter((field) => !isUsed(field) && !isDealtWith(field));
  const unread = passedOver.filter((field) => holdsNumbers(field, layout.lines) && !numbersLines(field, plan));
  const unheaded = unread.filter(({ header }) => header === "");
  if (unheaded.length > 0) warnings.add(unheaded[0].headerCell, describeUnheaded(unheaded, plan));
  for (const field of unread.filter(({ header }) => header !== "")) {
    const cure = cureFor(field, plan);
    if (cure) warnings.add(field.headerCell, `${titleOf(field)} is not used. ${cure}`);
  }
}

function figuresOf(field: Field, { entries }: Plan): number[] {
  const lines = new Set(entries.slice(0, LINES_SEARCHED).map(({ line }) => line));
  return [...lines].flatMap((line) => field.at(line).roughNumber ?? []);
}

/** Whether it counts up from 0 or 1, perhaps starting afresh in each subsystem. */
function numbersLines(field: Field, plan: Plan): boolean {
  const figures = figuresOf(field, plan);
  const follows = (figure: number, at: number): boolean =>
    figure === 1 || [0, 1].includes(figure - (figures[at - 1] ?? 0));
  return figures.every(follows);
}

function describeUnheaded(unheaded: readonly Field[], { fields }: Plan): string {
  const places = someOf(
    unheaded.map(({ place }) => place),
    MOST_COLUMNS_NAMED,
  );
  const left = fields[fields.indexOf(unheaded[0]) - 1] as Field | undefined;
  const cure =
    left?.header && isValueRole(left.role)
      ? `If ${quote(left.header)} spans several alternatives, name each in a row under it.`
      : "If they belong to the table, give them a header.";
  return `The numbers in ${places} have no header, and are not used. ${cure}`;
}

function cureFor(field: Field, plan: Plan): string | undefined {
  const { header, meaning } = field;
  if (isExplained(field, plan)) return undefined;
  const isBareCount = BARE_COUNT.test(meaning.stem || header) && figuresOf(field, plan).every(Number.isInteger);
  if (isBareCount) return plan.slots[0].extras.quantity ? undefined : COUNT.cure;
  const words = wordsOf(`${spanningHeader(field)} ${header}`);
  const topic = [COUNT, RATE, COST].find((one) => one.words.test(words));
  // Parts in stock or on order are not in the system.
  if (topic === COUNT && STOCK.test(words)) return undefined;
  return topic?.cure ?? (/[$€£¥]/.test(header) ? COST.cure : undefined);
}

/** A code, an extended price beside a quantity, or one of several costs where the user has said which counts. */
function isExplained({ meaning }: Field, { slots: [{ extras, cost }] }: Plan): boolean {
  const repeatsOthers = extras.quantity !== undefined && meaning.isLineTotal;
  const isPassedOver = meaning.role === "cost" && cost?.choice !== undefined;
  return meaning.label !== undefined || repeatsOthers || isPassedOver;
}

/** The text above its header, unless that stands alone and so is the title of the whole table. */
function spanningHeader({ title }: Field): string {
  return title && title.grid.cellsIn(title.row).length > 1 ? title.text : "";
}
