import { SHEET_ROWS } from "../model/address";
import { messageOf } from "../model/problem";
import { shorten } from "../model/text";
import { numberFormatOf, type ReportCell, type Row, textOf } from "../report/cells";
import type { SheetPlan } from "../report/sheet-plan";
import { LONGEST_CELL_TEXT } from "../report/spill";
import { codeOf, inExcel, rangeOf, refuseProtected } from "./batch";
import { addChart } from "./charts";
import { STYLES } from "./styles";

export interface WrittenSheet {
  readonly id: string;
  readonly name: string;
}

/** Excel on the web refuses a request over 5 MB, and a character may take up to six bytes. */
const CHARACTERS_PER_REQUEST = 700_000;
const CHARACTERS_PER_CELL = 30;

/** Writes the plan to a new sheet, or leaves no trace. */
export async function writeSheet(plan: SheetPlan): Promise<WrittenSheet> {
  if (plan.rows.length > SHEET_ROWS) throw new Error("The result has more rows than a sheet holds.");
  let added: string | undefined;
  try {
    return await inExcel(async (context) => {
      const name = await freeName(context, plan.name);
      // Set before the sync, since a failed batch keeps whatever it had done.
      added = name;
      const sheet = context.workbook.worksheets.add(name).load("id");
      await context.sync().catch((error: unknown) => {
        if (codeOf(error) === "ItemAlreadyExists") added = undefined;
        throw error;
      });
      await writeValues(sheet, plan);
      decorate(sheet, plan);
      sheet.activate();
      await context.sync();
      return { id: sheet.id, name };
    }, true);
  } catch (error) {
    if (added !== undefined) await removeSheet(added, error);
    throw error;
  }
}

async function freeName(context: Excel.RequestContext, wanted: string): Promise<string> {
  const { workbook } = context;
  workbook.protection.load("protected");
  workbook.worksheets.load("items/name");
  await context.sync();
  // A workbook opened read-only can often still be edited, so Excel is left to refuse that.
  if (workbook.protection.protected) refuseProtected();
  const taken = new Set(workbook.worksheets.items.map((sheet) => sheet.name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  return name;
}

async function removeSheet(name: string, cause: unknown): Promise<void> {
  try {
    await inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(name);
      await context.sync();
      if (!sheet.isNullObject) sheet.delete();
      await context.sync();
    }, true);
  } catch {
    throw new Error(`${messageOf(cause)} The unfinished sheet "${name}" could not be removed: please delete it.`);
  }
}

/** The apostrophe keeps Excel from reading a label as a formula, a number or a date. */
function cellValue(cell: ReportCell): string | number {
  return typeof cell !== "string" ? cell.value : cell && `'${shorten(cell, LONGEST_CELL_TEXT)}`;
}

async function writeValues(sheet: Excel.Worksheet, { rows, width }: SheetPlan): Promise<void> {
  const padded = (row: Row): ReportCell[] => Array.from({ length: width }, (_, column) => row[column] ?? "");
  for (let first = 0, end = 0; first < rows.length; first = end) {
    for (let size = 0; end < rows.length && size < CHARACTERS_PER_REQUEST; end++) {
      size += rows[end].reduce(
        (sum: number, cell) => sum + Math.min(LONGEST_CELL_TEXT, textOf(cell).length),
        width * CHARACTERS_PER_CELL,
      );
    }
    const part = rows.slice(first, end).map(padded);
    const range = rangeOf(sheet, { row: first, column: 0, rows: part.length, columns: width });
    range.numberFormat = part.map((row) => row.map(numberFormatOf));
    range.values = part.map((row) => row.map(cellValue));
    await sheet.context.sync();
  }
}

function decorate(sheet: Excel.Worksheet, plan: SheetPlan): void {
  for (const { row, column, formula } of plan.formulas) sheet.getCell(row, column).formulas = [[formula]];
  plan.columnWidths.forEach((width, column) => (sheet.getCell(0, column).format.columnWidth = width));
  for (const { area, style, height } of plan.styles) {
    const range = rangeOf(sheet, area);
    STYLES[style](range);
    if (height) range.format.rowHeight = height;
  }
  for (const chart of plan.charts) addChart(sheet, chart);
  if (plan.printRows === undefined) return;
  sheet.showGridlines = false;
  sheet.pageLayout.setPrintArea(rangeOf(sheet, { row: 0, column: 0, rows: plan.printRows, columns: plan.width }));
  // Left unset, the height would also be fitted to one page; a generous count never binds.
  sheet.pageLayout.zoom = {
    horizontalFitToPages: 1,
    verticalFitToPages: Math.min(32_767, Math.ceil(plan.printRows / 5)),
  };
}
