import type { Field } from "../columns";
import { type LabelLevel, REMARKS, UNIT_COUNT } from "../words/label-words";
import type { Evidence, LabelColumn } from "./evidence";
import { type Groups, splits, within } from "./groups";
import type { NamingCandidate } from "./namings";

/** The headers that name modules, the best first. */
const MODULE_LEVELS: readonly LabelLevel[] = ["module", "option", "component", "name", "supplier"];

type Grouped = Pick<NamingCandidate, "subsystem" | "groups" | "levels">;

/** Finds the columns that name the modules of these groups. Only names hang on that, so the first likely one will do. */
export function findModuleNames(grouped: Grouped, evidence: Evidence): Pick<NamingCandidate, "module" | "names"> {
  const chosen = evidence.labels.filter(({ field }) => field.role === "module");
  if (chosen.length > 0) return { names: chosen[0], module: chosen.map(({ field }) => field) };
  const free = evidence.labels.filter(
    ({ field, numbersLines }) => !field.role && !numbersLines && !grouped.levels.some((level) => level.field === field),
  );
  const names = findByHeader(free) ?? free.find((label) => couldNameModules(label, grouped, evidence));
  if (!names) return { names, module: findUnitCounts(grouped.groups, evidence) };
  const second = findSecondName(names, free, grouped.groups, evidence);
  return { names, module: second ? [names.field, second] : [names.field] };
}

/** A name wins over a code of the same level. */
function findByHeader(free: readonly LabelColumn[]): LabelColumn | undefined {
  for (const wanted of MODULE_LEVELS) {
    const labels = free.filter(({ level }) => level === wanted);
    if (labels.length > 0) return labels.find(({ field }) => !field.meaning.label?.isCode) ?? labels[0];
  }
  return undefined;
}

/** Whether a column gives every line of each group a text of its own. */
function tellsApart(field: Field, groups: Groups, evidence: Evidence): boolean {
  return !evidence.hasChoice(within(groups, evidence.groupsBy(field)));
}

function couldNameModules(
  { field, level, groups: own }: LabelColumn,
  { subsystem, groups }: Grouped,
  evidence: Evidence,
): boolean {
  if (!tellsApart(field, groups, evidence)) return false;
  if (typeof subsystem === "string") return subsystem !== "each" || !evidence.hasChoice(own);
  return !level && field.headerCell.column < evidence.fields.ratings[0].headerCell.column;
}

/** The textbook's long table rates 1, 2 and 3 units in parallel on a row each. */
function findUnitCounts(groups: Groups, evidence: Evidence): Field[] {
  if (!evidence.hasChoice(groups)) return [];
  const quantities = evidence.fields.withRole("quantity");
  return quantities.filter(
    (field) => !field.chosen && UNIT_COUNT.test(field.meaning.stem) && tellsApart(field, groups, evidence),
  );
}

/** Where one name has several sets of figures, a further column may tell them apart, as a disk's size does. */
function findSecondName(
  names: LabelColumn,
  free: readonly LabelColumn[],
  groups: Groups,
  evidence: Evidence,
): Field | undefined {
  const { fields, labels } = evidence;
  const namesakes = within(groups, evidence.groupsBy(names.field));
  if (!evidence.hasChoice(namesakes) || !names.texts.every(Boolean)) return undefined;
  const capacities = fields.all.filter(({ upkeep }) => upkeep === "capacity");
  const figures = [...fields.ratings, ...fields.withRole("cost"), ...capacities];
  if (!figures.some((field) => splits(namesakes, evidence.groupsBy(field)))) return undefined;
  const others = fields.free.filter(({ upkeep, meaning }) => !upkeep && !REMARKS.test(meaning.stem));
  const numbersLines = (field: Field): boolean => labels.some((label) => label.field === field && label.numbersLines);
  return [...free.map(({ field }) => field), ...others, ...capacities].find(
    (field) => field.header !== "" && !numbersLines(field) && tellsApart(field, namesakes, evidence),
  );
}
