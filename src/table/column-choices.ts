import { refuse } from "../model/problem";
import { labelKey, quote } from "../model/text";
import type { Grid } from "./grid";
import { labelMeaningOf, meaningOf } from "./headers";
import type { Role } from "./vocabulary";

/** The user's word on one column, from the option `column`. */
export interface ColumnChoice {
  /** Undefined to ignore the column. */
  readonly role: Role | undefined;
  /** The role as written, which may carry a unit. */
  readonly header: string;
  /** A header or a column letter. */
  readonly target: string;
}

export function columnChoicesOf(option: readonly string[] = []): ColumnChoice[] {
  return option.map((item) => {
    const [header, target] = [item.slice(0, item.indexOf("=")), item.slice(item.indexOf("=") + 1)];
    if (/^(ignore|none)$/i.test(header)) return { role: undefined, header, target };
    const level = labelMeaningOf(header)?.level;
    const role = level === "subsystem" || level === "module" ? level : meaningOf(header)?.role;
    return role
      ? { role, header, target }
      : refuse(
          null,
          `A column cannot hold ${quote(header)}. Use a header such as subsystem, module, reliability, "MTBF (years)" or cost, or ignore.`,
          "column",
        );
  });
}

/** The column that a choice points at, if this row is the header. A capital letter is a column's letter before it is a header. */
export function columnOf({ target }: ColumnChoice, grid: Grid, headerRow: number): number | undefined {
  const columns = Array.from({ length: grid.width }, (_, column) => column);
  const byLetter = (letter: string): number | undefined =>
    /^[A-Z]{1,3}$/.test(letter) ? columns.find((column) => grid.letter(column) === letter) : undefined;
  return (
    byLetter(target) ??
    columns.find((column) => labelKey(grid.text(headerRow, column)) === labelKey(target)) ??
    byLetter(target.toUpperCase())
  );
}
