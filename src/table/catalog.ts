import type { Catalog, Module, Subsystem } from "../model/catalog";
import { LIMITS } from "../model/limits";
import type { Options } from "../model/option-specs";
import { splitAddress } from "../model/address";
import { fold, formatAmount, labelKey, quote } from "../model/text";
import { cellOf, type Entry, type FieldCell } from "./entries";
import type { Findings } from "./findings";
import { Cell } from "./grid";
import type { FoundLayout } from "./layout";
import { amountFields, labelOf, ModuleReader } from "./modules";
import { NumberReader } from "./numbers";
import { readRules, type RuleCell } from "./rules";
import { readBudget, readMissionTime } from "./side-values";
import { readTraits, TRAIT_ROLES } from "./traits";

interface Draft {
  readonly index: number;
  readonly name: string;
  readonly label: Entry["subsystem"];
  readonly modules: Module[];
  /** Each module's index by its label's key. */
  readonly known: Map<string, number>;
  readonly traitCells: FieldCell[];
}

/** Reads the values of a layout's entries and groups them into subsystems. */
export function catalogOf(layout: FoundLayout, options: Options, start: Cell, findings: Findings): Catalog {
  const { entries, extras, sideValues } = layout;
  if (entries.length === 0) {
    findings.throwIfFaulty();
    findings.abort(start, "The table has no modules. Add a row for each, with its subsystem, reliability and cost.");
  }
  if (entries.length > LIMITS.modules) {
    findings.abort(
      entries[LIMITS.modules].cost.cell,
      `The table has ${formatAmount(entries.length)} modules, and the limit is ${formatAmount(LIMITS.modules)}. Remove some.`,
    );
  }

  const spare = amountFields(layout);
  const numbers = new NumberReader(options.decimal && (options.decimal === "point" ? "." : ","));
  const numericExtras = [
    ...spare,
    ...extras.filter(({ role }) => role === "weibull shape" || role === "switch reliability"),
  ];
  for (const entry of entries) {
    for (const item of entry.ratings) numbers.observe(item);
    numbers.observe(entry.cost);
    for (const field of numericExtras) numbers.observe(cellOf(field, entry.row));
  }
  const missionTime = options.missionTime ?? readMissionTime(sideValues, numbers, findings);
  const reader = new ModuleReader(layout, spare, numbers, missionTime, findings);

  const drafts = new Map<string, Draft>();

  const ruleCells: RuleCell[] = [];
  for (const entry of entries) {
    const name = labelOf(entry.subsystem, "subsystem", findings);
    const key = labelKey(name);
    const draft = drafts.get(key) ?? {
      index: drafts.size,
      name,
      label: entry.subsystem,
      modules: [],
      known: new Map<string, number>(),
      traitCells: [],
    };
    drafts.set(key, draft);
    const module = reader.read(entry, draft.modules.length + 1);
    const moduleKey = labelKey(module.name);
    const index = draft.known.get(moduleKey) ?? draft.modules.length;
    if (index < draft.modules.length) reportDuplicate(entry, module, draft.modules[index], findings);
    else draft.known.set(moduleKey, draft.modules.push(module) - 1);
    for (const field of extras) {
      const isRule = field.role === "requires" || field.role === "incompatible with";
      const item = isRule || TRAIT_ROLES.includes(field.role) ? cellOf(field, entry.row) : undefined;
      if (!item || item.cell.isVacant) continue;
      if (isRule) ruleCells.push({ ...item, owner: { subsystem: draft.index, module: index } });
      else draft.traitCells.push(item);
    }
  }

  const subsystems = [...drafts.values()].map(({ name, label, modules, traitCells }): Subsystem => ({
    name,
    cell: label.name,
    modules,
    ...readTraits(name, traitCells, numbers, reader.probabilities, findings),
  }));
  warnOfLookAlikes(drafts.values(), findings);
  const rules = readRules(subsystems, ruleCells, findings);
  const budget = readBudget(sideValues, reader.costs.unit, numbers, findings);
  findings.throwIfFaulty();
  return {
    subsystems,
    columns: reader.amounts.map((amounts) => amounts.column),
    rules,
    warnings: [...findings.doubts.all, ...findings.warnings.all],
    budget,
    missionTime,
  };
}

/** "Sub-frame" and "Subframe" would be two subsystems, and two modules would be bought where one was meant. */
function warnOfLookAlikes(drafts: Iterable<Draft>, findings: Findings): void {
  const seen = new Map<string, string>();
  for (const { name, label } of drafts) {
    const key = fold(name)
      .replace(/(?<!\d)[\s\p{P}]+|[\s\p{P}]+(?!\d)/gu, "")
      .replace(/(?<=\p{L}{3})s$/u, "");
    const other = seen.get(key);
    if (other === undefined) seen.set(key, name);
    else if (label instanceof Cell)
      findings.warnings.add(
        label,
        `${quote(name)} and ${quote(other)} are read as two subsystems. If they are one, spell them alike.`,
      );
  }
}

function reportDuplicate(entry: Entry, module: Module, twin: Module, findings: Findings): void {
  const cell = entry.module instanceof Cell ? entry.module : entry.ratings[0].cell;
  const repeat = `${quote(module.name)} is also in ${splitAddress(twin.cell).local}`;
  const isSame =
    module.logReliability === twin.logReliability &&
    module.cost === twin.cost &&
    module.use === twin.use &&
    module.amounts.every((amount, index) => amount === twin.amounts[index]);
  if (isSame) findings.warnings.add(cell, `${repeat} with the same values, and counts once.`);
  else findings.errors.add(cell, `${repeat} with other values. Remove one, or give them different names.`);
}
