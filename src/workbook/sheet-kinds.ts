// Tells the sheets of a workbook apart by their cells, in the same way at every door.
import { isResultMark } from "../model/measure/terms";
import type { CellRange } from "../table/grid";
import { isDiagramHeader } from "../table/layout/extent";

/** A sheet that we wrote names its result within these rows. */
export const RESULT_MARK_ROWS = 12;

export function isResultSheet({ cells }: CellRange): boolean {
  return cells.slice(0, RESULT_MARK_ROWS).some((row) => isResultMark(row[0]));
}

/** A result sheet lists its diagram too, but that is no input. */
export function holdsUsersDiagram(sheet: CellRange): boolean {
  return !isResultSheet(sheet) && sheet.cells.some(isDiagramHeader);
}
