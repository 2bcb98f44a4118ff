import { sheetsWithTable } from "../../files";
import type { CellRange } from "../../table/grid";

const ROWS_LOOKED_AT = 200;

/** The sheets whose first rows read as a table of modules, chosen as the command chooses. */
export function likeliestTables<Sheet extends CellRange>(sheets: readonly Sheet[]): Sheet[] {
  const tops = sheets.map((sheet) => ({
    sheet,
    cells: sheet.cells.slice(0, ROWS_LOOKED_AT),
    formats: sheet.formats?.slice(0, ROWS_LOOKED_AT),
  }));
  const filled = tops.filter(({ cells }) => cells.length > 0);
  return sheetsWithTable(filled, {}).map(({ sheet }) => sheet);
}

export function seemsToHoldTable(sheet: CellRange): boolean {
  return likeliestTables([sheet]).length > 0;
}
