import { ownCell } from "../cells";
import { SheetPlan } from "./plan";

type RowValues = readonly (string | number)[];

/** In points. */
const COLUMN = { perCharacter: 6.2, padding: 10, narrowest: 64, widest: 220 };
const ROWS_MEASURED = 200;

/** A table of the user's own to edit, under any labelled values such as a budget, and over some empty rows to fill. */
export function tableSheet(name: string, rows: readonly RowValues[], emptyRows = 0): SheetPlan {
  // A labelled value has two cells, so the first row with more is the header.
  const firstWideRow = rows.findIndex((row) => row.length > 2);
  const headerRow = Math.max(0, firstWideRow);
  const sample = rows.slice(0, ROWS_MEASURED);
  const columns = [...rows[headerRow].keys()];
  const widths = columns.map((column) => widthOf(sample, column));

  const plan = new SheetPlan(name, widths);
  for (const row of rows) plan.addRow(row.map(ownCell));
  plan.repeatedRow = headerRow;
  plan.style("input", 0, headerRow - 1, 0, 2);
  plan.style("header", headerRow);
  plan.style("to fill", rows.length, emptyRows);
  for (const column of columns) {
    const hasNumbers = sample.slice(headerRow).some((row) => typeof row[column] === "number");
    if (hasNumbers) plan.style("right", headerRow, 1, column, 1);
  }
  return plan;
}

function widthOf(rows: readonly RowValues[], column: number): number {
  const longest = Math.max(...rows.map((row) => String(row[column] ?? "").length));
  const needed = COLUMN.padding + COLUMN.perCharacter * longest;
  return Math.min(COLUMN.widest, Math.max(COLUMN.narrowest, needed));
}
