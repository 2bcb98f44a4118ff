import type { Subsystem } from "../model/catalog";
import { LIMITS } from "../model/limits";
import { quote } from "../model/text";
import type { FieldCell } from "./entries";
import type { Findings } from "./findings";
import type { Cell } from "./grid";
import { wordsOf } from "./headers";
import type { NumberReader } from "./numbers";
import type { ProbabilityReader } from "./probabilities";
import { ACTIVE, COLD, type Role } from "./vocabulary";

export const TRAIT_ROLES: readonly (Role | undefined)[] = [
  "max units",
  "required units",
  "redundancy",
  "switch reliability",
];

export type Traits = Pick<Subsystem, "maxUnits" | "requiredUnits" | "redundancy" | "switchReliability">;

/** Reads the columns that describe a subsystem. A value may stand on any of its rows, but they must agree. */
export function readTraits(
  name: string,
  cells: readonly FieldCell[],
  numbers: NumberReader,
  probabilities: ProbabilityReader,
  { errors }: Findings,
): Traits {
  const sole = <T>(role: Role, read: (item: FieldCell) => T | undefined): { value: T; cell: Cell } | undefined => {
    let first: { value: T; cell: Cell } | undefined;
    for (const item of cells) {
      const value = item.field.role === role ? read(item) : undefined;
      if (value === undefined || value === (first ??= { value, cell: item.cell }).value) continue;
      errors.add(
        item.cell,
        `${quote(name)} has ${role} ${item.cell.text} here and ${first.cell.text} in ${first.cell.localName}. Keep one.`,
      );
    }
    return first;
  };
  const readUnits = (item: FieldCell): number | undefined => {
    const quantity = numbers.read(item, `number of ${item.field.role}`, errors);
    if (
      !quantity ||
      (Number.isInteger(quantity.value) && quantity.value >= 1 && quantity.value <= LIMITS.units && !quantity.unit)
    )
      return quantity?.value;
    return errors.add(
      item.cell,
      `The ${item.field.role} must be a whole number from 1 to ${LIMITS.units}, not ${item.cell.text}.`,
    );
  };
  const readKind = ({ cell }: FieldCell): Traits["redundancy"] | undefined => {
    if (ACTIVE.test(wordsOf(cell.text))) return "active";
    return COLD.test(wordsOf(cell.text))
      ? "cold standby"
      : errors.add(cell, `The redundancy ${quote(cell.text)} is not modelled. Type active or cold standby.`);
  };

  const [most, required] = [sole("max units", readUnits), sole("required units", readUnits)];
  const redundancy = sole("redundancy", readKind)?.value ?? "active";
  const switching = sole("switch reliability", (item) => probabilities.read(item));
  if (most && required && required.value > most.value) {
    errors.add(
      required.cell,
      `${quote(name)} requires ${required.value} units, but ${most.cell.localName} allows ${most.value}. Raise the one or lower the other.`,
    );
  }
  if (switching && switching.value < 1 && redundancy === "active") {
    errors.add(
      switching.cell,
      `A switch is modelled for cold standby only, and ${quote(name)} is active. Clear this cell, or set its redundancy to cold standby.`,
    );
  }
  return {
    maxUnits: most?.value,
    requiredUnits: required?.value ?? 1,
    redundancy,
    switchReliability: switching?.value ?? 1,
  };
}
