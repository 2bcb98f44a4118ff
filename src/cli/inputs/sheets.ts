// Which of a file's sheets hold the table and the diagrams, and how much of a large sheet must be parsed.
import { sheetNamed, sheetsWithTable } from "../../files";
import type { FileSheetEntry, WorkbookFile, WorkbookSheet } from "../../files/sheet-data";
import type { Options } from "../../model/options/specs";
import { refuse } from "../../model/problem";
import { listOf, quote } from "../../model/text";
import { type Area, joinAddress, SHEET_ROWS, splitAddress } from "../../model/text/address";
import type { CellRange } from "../../table/grid";
import { type FileContents, recordSheetIn } from "../../workbook/file";
import { areaIn, type Reference, type References } from "../../workbook/references";
import { holdsUsersDiagram } from "../../workbook/sheet-kinds";

/** Below a range on a large sheet, so many rows are still looked at for modules that it leaves out. */
const ROWS_BELOW_RANGE = 200;

function usersSheets(file: WorkbookFile): FileSheetEntry[] {
  const recordSheet = recordSheetIn(file);
  return file.sheets.filter(({ name, isHidden }) => !isHidden && name !== recordSheet);
}

/** The name of the sheet that is asked for, or else of the one that has a table, whether or not its cells are sound. */
export function findTableSheet(
  file: WorkbookFile,
  asked: string | undefined,
  area: Area | undefined,
  options: Options,
): string {
  if (asked !== undefined) return sheetNamed(file, asked).name;
  const sheets = usersSheets(file);
  if (sheets.length === 1) return sheets[0].name;

  const cellsOf = (sheet: FileSheetEntry): WorkbookSheet =>
    sheet.isLarge && !area ? sheet.readTop() : sheet.read(area);
  const withTable = sheetsWithTable(sheets.map(cellsOf), options);
  if (withTable.length === 1) return withTable[0].name;

  const finding = withTable.length > 0 ? "Several sheets hold" : "No sheet plainly holds";
  const names = (withTable.length > 0 ? withTable : sheets).map(({ name }) => quote(name));
  return refuse(null, `${finding} a table of modules. Choose ${listOf(names, "or")} with --sheet.`);
}

/** The sheets that hold a diagram. Beside a table, the reader takes one for unused columns, so the table's own sheet counts too. */
export function findDiagramSheets(file: WorkbookFile): CellRange[] {
  return usersSheets(file)
    .map((sheet) => ({ cells: sheet.readTop().cells, origin: joinAddress(sheet.name, "A1") }))
    .filter(holdsUsersDiagram);
}

/** The file with each sheet parsed at most once, and a large one only as far down as these references reach. */
export function asFarAsNeeded(file: WorkbookFile, references: References): FileContents {
  const sheets = file.sheets.map((sheet) => {
    const rows = sheet.isLarge ? rowsNeeded(sheet.name, references) : SHEET_ROWS;
    const area = rows < SHEET_ROWS ? { row: 0, column: 0, rows, columns: Infinity } : undefined;
    let parsed: WorkbookSheet | undefined;
    const read = (): WorkbookSheet => {
      parsed ??= sheet.read(area);
      return parsed;
    };
    return { ...sheet, read };
  });
  return { ...file, sheets };
}

function rowsNeeded(sheetName: string, references: References): number {
  const reachOf = (reference: Reference | undefined): number => {
    if (!reference) return 0;
    const area = areaIn(reference.text);
    // A name may stand for any cells.
    if (!area) return SHEET_ROWS;
    if (splitAddress(reference.text).sheet?.toLowerCase() !== sheetName.toLowerCase()) return 0;
    return reference.grows ? SHEET_ROWS : area.row + area.rows + ROWS_BELOW_RANGE;
  };
  return Math.max(...Object.values(references).map(reachOf));
}
