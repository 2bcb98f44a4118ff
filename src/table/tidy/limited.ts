// A limit counts in the unit of its column. If "MTTR (min)" were copied as "MTTR (h)", the bound "MTTR<=60" would let every
// module of the copy pass.
import type { Options } from "../../model/options/specs";
import { refuse } from "../../model/problem";
import { columnsNamed, limitedNames } from "../../model/scope/limits";
import { quote } from "../../model/text";
import type { Role } from "../fields";
import type { Read } from "../read";
import { parseHeader } from "../words/header";
import type { TidyColumn } from "./column";

const TOLERANCE = 1e-9;

/** One of the user's columns that a limit or a bound names. */
export interface LimitedColumn extends TidyColumn {
  /** What the option calls it. */
  readonly name: string;
  readonly role: Role | undefined;
  readonly cell: string;
}

/** `numbers` are the columns that can take a limit, as they were typed. */
export function findLimitedColumns(numbers: readonly TidyColumn[], read: Read, options: Options): LimitedColumn[] {
  return limitedNames(options).flatMap((name) => {
    const header = columnsNamed(read.catalog.columns, name)[0]?.name;
    // One with a faulty cell has no values, and can take no limit.
    const column = numbers.find((one) => one.header === header && one.values.length > 0);
    const cell = read.columnUses().find((one) => one.header === header)?.cell;
    const role = read.columns.find((one) => one.header === header)?.role;
    return column && cell ? { ...column, name, role, cell } : [];
  });
}

/** The converted column, or the user's own in its place where the limit would not mean the same. */
export function inUnitOfLimit(converted: TidyColumn, limited: LimitedColumn): TidyColumn {
  const isNamed = columnsNamed([{ name: converted.header }], limited.name).length > 0;
  if (isNamed && isMultiple(converted, limited, 1)) return converted;
  if (statesItsUnit(limited, converted)) return limited;
  // The copy then refuses the limit, since it has no such column.
  if (!isNamed) return converted;
  return refuse(
    limited.cell,
    `The tidy copy would give ${quote(limited.header)} as ${quote(converted.header)}, and the limit on it would then ` +
      "mean something else. Write the copy without that limit, and then set it in the copy's unit.",
  );
}

/** Whether the header alone says how its numbers become the converted ones, so that the copy is read alike. */
function statesItsUnit(own: TidyColumn, converted: TidyColumn): boolean {
  const { role, unit } = parseHeader(own.header);
  const factor = unit.hours ?? unit.share;
  if (factor === undefined || role !== parseHeader(converted.header).role) return false;
  return isMultiple(converted, own, factor);
}

/** A blank counts as 0, and a capacity of "50 kW" as 50. */
function isMultiple(converted: TidyColumn, own: TidyColumn, factor: number): boolean {
  return own.values.every((value, row) => {
    const due = Number(value) * factor;
    const given = parseFloat(String(converted.values[row] ?? 0));
    return Math.abs(given - due) <= TOLERANCE * Math.abs(due);
  });
}
