// Files as bytes, for the command and the page alike. The large libraries load only with the files that need them.
//
//   encoding.ts, read-text.ts   CSV and its relatives
//   read-workbook.ts, read/     workbooks, into the plain data of sheet-data.ts
//   write-xlsx.ts, write/       a new workbook
//   write-csv.ts                a new CSV file
import type { Options } from "../model/options/specs";
import { refuse } from "../model/problem";
import { listOf, quote } from "../model/text";
import type { CellRange } from "../table/grid/grid";
import { type ReadResult, readSource } from "../table/read";
import { isResultSheet } from "../workbook/sheet-kinds";
import { OLD_WORKBOOK_SIGNATURE, startsWith, ZIP_SIGNATURE } from "./encoding";
import type { FileSheetEntry, WorkbookFile, WorkbookSheet } from "./sheet-data";

/** By its content, whatever its name ends in. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP_SIGNATURE) || startsWith(bytes, OLD_WORKBOOK_SIGNATURE);
}

/** The sheet of this name, hidden or not. As in a spreadsheet, case does not matter. */
export function sheetNamed({ sheets }: WorkbookFile, name: string): FileSheetEntry {
  const found = sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  const names = listOf(sheets.map((sheet) => quote(sheet.name)));
  return found ?? refuse(null, `The workbook has no sheet ${quote(name)}. Its sheets are ${names}.`);
}

/** The hidden and struck-through rows that hold something. */
export function passedOverRows({ cells, hiddenRows, struckRows }: WorkbookSheet): number[] {
  const rows = new Set([...hiddenRows, ...struckRows]);
  const filled = [...rows].filter((row) => cells[row].some((cell) => cell !== null));
  return filled.sort((a, b) => a - b);
}

/**
 * The sheets that hold a table, whether or not its cells are sound. A list with no prices counts only where no sheet has
 * prices, since it may be a mere log.
 */
export function sheetsWithTable<Sheet extends CellRange>(sheets: readonly Sheet[], options: Options): Sheet[] {
  const readings = sheets
    .filter((sheet) => !isResultSheet(sheet))
    .map((sheet) => ({ sheet, read: readSource({ table: sheet }, options) }));
  const priced = readings.filter(({ read }) => hasPrices(read));
  const found = priced.length > 0 ? priced : readings.filter(({ read }) => read.layout !== undefined);
  return found.map(({ sheet }) => sheet);
}

function hasPrices({ catalog, columns }: ReadResult): boolean {
  return catalog ? !catalog.unpriced : columns.some((column) => column.role === "cost");
}
