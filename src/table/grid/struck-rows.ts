import type { Cells } from "./rows";

/** The rows that are struck through: a name, or half of what they hold. A lone struck number is more likely an old price. */
export function struckRowsOf(cells: Cells, isStruck: (row: number, column: number) => boolean): number[] {
  return [...cells.keys()].filter((row) => isRowStruck(cells[row], (column) => isStruck(row, column)));
}

function isRowStruck(values: Cells[number], isStruck: (column: number) => boolean): boolean {
  const filled = [...values.keys()].filter((column) => isFilled(values, column));
  const struck = filled.filter(isStruck);
  if (struck.length === 0) return false;
  // The first two filled cells name the subsystem and the module.
  const names = filled.slice(0, 2).filter((column) => typeof values[column] === "string");
  return names.some(isStruck) || 2 * struck.length >= filled.length;
}

function isFilled(values: Cells[number], column: number): boolean {
  return (values[column] ?? "") !== "";
}
