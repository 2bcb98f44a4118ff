import type { Field, Naming, Pair } from "../columns";
import type { Grouping, Pins } from "../words/choices";
import { UNIT_COUNT, UPPER_LEVELS } from "../words/label-words";
import { type Evidence, isLeftOf, isUpper, type LabelColumn } from "./evidence";
import { type Groups, splits, within } from "./groups";
import { findModuleNames } from "./module-names";

/** At most this many columns name a subsystem together. */
const MOST_LEVELS = 4;

/** A naming with what it makes of the lines that are weighed. */
export interface NamingCandidate extends Naming {
  readonly groups: Groups;
  /** The columns of `subsystem`, outermost first. */
  readonly levels: readonly LabelColumn[];
  /** The first column of `module`. */
  readonly names: LabelColumn | undefined;
}

/** Every way to say which rows of a table with a row per module are alternatives. */
export function namingsOfRows(evidence: Evidence, pins: Pins): NamingCandidate[] {
  if (pins.grouping) return [namedWithoutColumn(pins.grouping, evidence)];
  const chosen = evidence.labels.filter(({ field }) => field.role === "subsystem");
  if (chosen.length > 0) return namingsBy(chosen, evidence, pins);
  const free = evidence.labels.filter(({ field }) => field.role !== "module");
  const chains = free.flatMap((label) => chainsFrom([label], evidence));
  const groupings: Grouping[] = evidence.titles ? ["titles", "each", "none"] : ["each", "none"];
  return [
    ...chains.flatMap((levels) => namingsBy(levels, evidence, pins)),
    ...groupings.map((grouping) => namedWithoutColumn(grouping, evidence)),
  ];
}

function namedWithoutColumn(subsystem: Grouping, evidence: Evidence): NamingCandidate {
  const { each, all, titles = all } = evidence;
  const grouped = { subsystem, groups: { each, none: all, titles }[subsystem], levels: [] };
  return { ...grouped, ...findModuleNames(grouped, evidence) };
}

/** Two namings where a name may be a word for "same as above", and otherwise one. */
function namingsBy(levels: readonly LabelColumn[], evidence: Evidence, pins: Pins): NamingCandidate[] {
  const word = pins.sameAsAbove === undefined ? recurringWord(levels[levels.length - 1]) : undefined;
  if (!word) return [namedBy(levels, pins.sameAsAbove, evidence)];
  const withWord = levels.map(({ field }) => evidence.labelOf(field, word));
  return [namedBy(levels, "none", evidence), namedBy(withWord, word, evidence)];
}

function namedBy(levels: readonly LabelColumn[], sameAsAbove: string | undefined, evidence: Evidence): NamingCandidate {
  const grouped = { subsystem: levels.map(({ field }) => field), groups: groupsUnder(levels, evidence), levels };
  return { ...grouped, ...findModuleNames(grouped, evidence), sameAsAbove };
}

function groupsUnder(levels: readonly LabelColumn[], evidence: Evidence): Groups {
  return within(evidence.all, ...levels.map(({ groups }) => groups));
}

/** A column alone, and with each finer one that could name the subsystems inside it. */
function chainsFrom(levels: readonly LabelColumn[], evidence: Evidence): (readonly LabelColumn[])[] {
  const last = levels[levels.length - 1];
  const mayGoOn = isUpper(last) && !last.numbersLines && levels.length < MOST_LEVELS;
  const further = evidence.labels.filter(
    (label) => mayGoOn && !levels.includes(label) && isLevelInside(levels, label, evidence),
  );
  return [levels, ...further.flatMap((label) => chainsFrom([...levels, label], evidence))];
}

/** Whether `inner` could name the subsystems inside the groups of `levels`, as "Component" does inside "Assembly". */
export function isLevelInside(levels: readonly LabelColumn[], inner: LabelColumn, evidence: Evidence): boolean {
  const last = levels[levels.length - 1] as LabelColumn | undefined;
  // Beside "Option", even "Module" may name a subsystem.
  const isAboveOptions = inner.level === "module" && evidence.labels.some(({ level }) => level === "option");
  if (inner.numbersLines || inner.field.role === "module" || !(isUpper(inner) || isAboveOptions)) return false;
  const isLower = !last || UPPER_LEVELS.indexOf(inner.level) > UPPER_LEVELS.indexOf(last.level) || isAboveOptions;
  const outer = groupsUnder(levels, evidence);
  if (isLower)
    return splits(outer, inner.groups) && (inner.level === "position" || hasAlternatives(inner, outer, evidence));
  if (!isLeftOf(last, inner)) return false;
  // One subsystem's name may stand under several parents.
  return splits(outer, inner.groups) || (inner.level === "subsystem" && splits(inner.groups, outer));
}

/** Rows that differ in nothing but their figure are copies of one part, not its alternatives. */
function hasAlternatives(inner: LabelColumn, outer: Groups, evidence: Evidence): boolean {
  const both = within(outer, inner.groups);
  const byName = evidence.labels.map(({ groups }) => groups);
  const byCost = evidence.fields.withRole("cost").map((cost) => evidence.groupsBy(cost));
  return inner.level !== "category" && [...byName, ...byCost].some((groups) => splits(both, groups));
}

/** A name that comes back after every other, each of which stands once, may be a word for "same as above". */
function recurringWord({ texts, groups }: LabelColumn): string | undefined {
  if (groups.count < 3 || !/\p{L}/u.test(texts[1])) return undefined;
  const counts = new Array<number>(groups.count).fill(0);
  for (const group of groups.of) counts[group]++;
  const repeated = counts.flatMap((count, group) => (count > 1 ? [group] : []));
  const starts = groups.of.flatMap((group, at) => (group === repeated[0] && groups.of[at - 1] !== group ? [at] : []));
  return repeated.length === 1 && repeated[0] > 0 && starts.length > 1 ? texts[starts[0]] : undefined;
}

/** With alternatives side by side, either each line is a subsystem, or each pair of columns is. */
export function namingsOfPairs(
  evidence: Evidence,
  pairs: readonly Pair[],
  { grouping, sameAsAbove }: Pins,
): NamingCandidate[] {
  const { fields, each } = evidence;
  const labels = evidence.labels.filter(({ field }) => field.role !== "module");
  const chosen = labels.filter(({ field }) => field.role === "subsystem");
  const unnamed: NamingCandidate = {
    subsystem: "each",
    module: [],
    groups: each,
    levels: [],
    names: undefined,
    sameAsAbove,
  };
  const namedIn = (levels: readonly LabelColumn[]): NamingCandidate => ({
    ...unnamed,
    subsystem: levels.map(({ field }) => field),
    levels,
  });
  const side = fields.all.find((field) => field.slot === undefined && fields.holds(field));
  const across: NamingCandidate[] =
    side && mayRunAcross(side, pairs, grouping)
      ? [{ ...unnamed, subsystem: "across", module: [side], names: evidence.labelOf(side) }]
      : [];
  if (grouping === "titles") return across.length > 0 ? across : [{ ...unnamed, subsystem: "titles" }];
  if (chosen.length > 0) return [namedIn(chosen)];
  if (grouping) return [unnamed];
  const down = labels.length > 0 ? labels.map((label) => namedIn([label])) : [unnamed];
  return [...down, ...across];
}

/** The pairs can be subsystems if they have titles, or if the column at their side counts units. */
function mayRunAcross(side: Field, pairs: readonly Pair[], grouping: Grouping | undefined): boolean {
  if (pairs.some(({ name, ratings, costs }) => name ?? [...ratings, ...costs].includes(side))) return false;
  if (grouping === "titles") return true;
  return !side.chosen && (pairs.every(({ title }) => title) || UNIT_COUNT.test(side.meaning.stem));
}
