// The reader's fifth stage: modules grouped into subsystems. duplicates.ts deals with a name that comes twice,
// failure-modes.ts with several rows for one part, and rules.ts with the cells that name other modules.
import type { Catalog, Module, Subsystem } from "../../model/catalog";
import { MAX_SIZES } from "../../model/sizes";
import { formatAmount, labelKey } from "../../model/text";
import { cellOf, type Entry, type Field, placeOf, type Plan } from "../columns";
import type { Cell } from "../grid";
import type { Notices } from "../notices";
import { labelOf, type Values } from "../values";
import { reportDuplicate } from "./duplicates";
import { FailureModes } from "./failure-modes";
import { readRules, type RuleCell } from "./rules";

/** A catalog that has not been doubted yet, with the entry behind each of its modules. */
export interface Built {
  readonly catalog: Omit<Catalog, "warnings">;
  readonly entries: readonly (readonly Entry[])[];
  /** The rating columns that were read as a whole line's, though their headers do not say so. */
  readonly lineFigures: ReadonlySet<Field>;
}

/** A subsystem while its lines are being read. */
interface Draft {
  readonly index: number;
  readonly name: string;
  readonly label: Cell;
  readonly modules: Module[];
  /** The index of each module, by the key of its name. */
  readonly indexByName: Map<string, number>;
  /** The entry behind each module. */
  readonly entries: Entry[];
  /** Those, and every other line that names the subsystem. Any of them may state its traits. */
  readonly allEntries: Entry[];
}

export function catalogOf(plan: Plan, values: Values, notices: Notices): Built {
  refuseSize(plan, notices);
  const drafts = new Map<string, Draft>();
  const modeField = plan.slots[0].extras["failure mode"];
  const modes = modeField && new FailureModes(modeField, plan, values, notices);
  const ruleCells: RuleCell[] = [];
  let draft: Draft | undefined;
  for (const entry of plan.entries) {
    // A subsystem's rows mostly stand together, so most need no look-up.
    if (draft?.label.value !== entry.subsystem.value) draft = draftFor(entry.subsystem, drafts, notices);
    draft.allEntries.push(entry);
    const absorbedInto = modes?.absorb(entry, draft.index, draft.modules);
    const module = absorbedInto ?? addModule(draft, entry, values.modules.read(entry), notices);
    for (const field of entry.slot.rules)
      if (!field.at(entry.line).isVacant)
        ruleCells.push({ ...cellOf(field, entry.line), owner: { subsystem: draft.index, module } });
  }
  for (const heading of plan.headings) drafts.get(labelKey(heading.subsystem.text))?.allEntries.push(heading);

  const subsystems = [...drafts.values()].map((draft): Subsystem => {
    const { name, label, allEntries } = draft;
    const modules = values.listsParts ? withLonePartNamed(draft) : draft.modules;
    return { name, cell: label.name, modules, ...values.traits(name, modules, allEntries) };
  });
  const catalog = {
    subsystems,
    rules: readRules(subsystems, ruleCells, notices),
    budget: values.budget(),
    missionTime: values.missionTime,
    ...values.modules.summary,
    ...(plan.unpriced && { unpriced: plan.unpriced }),
  };
  notices.throwIfFaulty();
  const entries = [...drafts.values()].map((draft) => draft.entries);
  return { catalog, entries, lineFigures: values.modules.ratings.lineFigures };
}

function refuseSize({ entries, fields }: Plan, notices: Notices): void {
  if (entries.length === 0) {
    notices.throwIfFaulty();
    notices.abort(
      fields[0].headerCell.grid.cell(0, 0),
      "The table has no modules. Add a row for each, with its subsystem, reliability and cost.",
    );
  }
  if (entries.length > MAX_SIZES.modules)
    notices.abort(
      placeOf(entries[MAX_SIZES.modules]),
      `The table has ${formatAmount(entries.length)} modules, and the limit is ${formatAmount(MAX_SIZES.modules)}. Remove some.`,
    );
}

/** In a list of parts with no column of modules, "Fan" says more than the number 1. */
function withLonePartNamed({ name, modules, entries: [{ slot }] }: Draft): Module[] {
  const isUnnamed = slot.name === undefined && slot.title === undefined;
  return isUnnamed && modules.length === 1 ? [{ ...modules[0], name }] : modules;
}

/** The subsystem that a cell names, which is started if it is new. */
function draftFor(label: Cell, drafts: Map<string, Draft>, notices: Notices): Draft {
  const name = labelOf(label, "subsystem", notices);
  const key = labelKey(name);
  const known = drafts.get(key);
  if (known) return known;
  const draft = { index: drafts.size, name, label, modules: [], indexByName: new Map(), entries: [], allEntries: [] };
  drafts.set(key, draft);
  return draft;
}

/** Returns the module's index, which for a repeated name is that of the first. */
function addModule({ modules, indexByName, entries }: Draft, entry: Entry, read: Module, notices: Notices): number {
  const index = modules.length;
  const module = read.name === "" ? { ...read, name: String(index + 1) } : read;
  const key = labelKey(module.name);
  const first = indexByName.get(key);
  if (first !== undefined) {
    reportDuplicate(entry, module, modules[first], notices);
    return first;
  }
  indexByName.set(key, index);
  modules.push(module);
  entries.push(entry);
  return index;
}
