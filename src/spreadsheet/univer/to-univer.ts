// A book's sheets in Univer's terms.
import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IRowData,
  type IStyleData,
  type IWorksheetData,
  VerticalAlign,
  WrapStrategy,
} from "./library";
import { findHeaderRow, measureColumns } from "../../files/sheet-looks";
import { serialOfDate } from "../../files/sheet-data";
import { SHEET_ROWS } from "../../model/text/address";
import { type Look, LOOKS } from "../../report/sheet/looks";
import { shownText } from "../../table/grid/value";
import { isResultSheet } from "../../workbook/sheet-kinds";
import { isReport, PIXELS_PER_POINT, type Presentation } from "../presentation";
import { type BookSheet, isFilled, usedAreaOf } from "../sheet";
import { rangeOfArea } from "./ranges";

/** By row, then by column. */
export type CellMatrix = Record<number, Record<number, ICellData>>;

/** In pixels. A report's rows are as low as Excel's, since its charts are placed by rows. */
export const ROW_HEIGHT = 24;
const REPORT_ROW_HEIGHT = 20;
/** Univer's grid is finite. It has this much room beyond the cells, and grows when more is pasted. */
const SPARE_ROWS = 1000;
const SPARE_COLUMNS = 20;
/** Univer's Arial at this size is as wide as the Calibri 11 that columns are measured for. */
export const FONT_SIZE = 10;
/** In a narrower column, Univer shows a reliability as 9.46893E-01. */
const COLUMN_WIDTH = 104;
const INDENT_WIDTH = 12;
const DATE_FORMAT = "yyyy-mm-dd";

const HORIZONTAL: Readonly<Record<string, HorizontalAlign>> = {
  Left: HorizontalAlign.LEFT,
  Center: HorizontalAlign.CENTER,
  Right: HorizontalAlign.RIGHT,
};
const VERTICAL: Readonly<Record<string, VerticalAlign>> = {
  Top: VerticalAlign.TOP,
  Center: VerticalAlign.MIDDLE,
  Bottom: VerticalAlign.BOTTOM,
};

/** A look, whose alignments may be any that Excel names. */
type AnyLook = Omit<Look, "horizontal" | "vertical"> & { readonly horizontal?: string; readonly vertical?: string };

/** A look as Univer's style. */
export function styleOfLook({ bold, size, color, fill, horizontal, vertical, wrap, indent }: AnyLook): IStyleData {
  const style: IStyleData = {};
  if (bold) style.bl = BooleanNumber.TRUE;
  if (size) style.fs = (size * FONT_SIZE) / 11;
  if (color) style.cl = { rgb: color };
  if (fill) style.bg = { rgb: fill };
  if (horizontal) style.ht = HORIZONTAL[horizontal];
  if (vertical) style.vt = VERTICAL[vertical];
  if (indent) style.pd = { l: INDENT_WIDTH * indent, t: 0, r: 2, b: 2 };
  if (wrap) style.tb = WrapStrategy.WRAP;
  return style;
}

/** A value with its type stated, so that Univer takes no text for a number or a formula. */
export function cellOfValue(value: unknown): ICellData {
  if (!isFilled(value)) return { v: null };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (value instanceof Date) return { v: serialOfDate(value), t: CellValueType.NUMBER };
  return { v: typeof value === "string" ? value : shownText(value), t: CellValueType.STRING };
}

/** A sheet as Univer loads it. */
export function worksheetDataOf(sheet: BookSheet): Partial<IWorksheetData> {
  const { rows, columns } = usedAreaOf(sheet);
  const widths = columnWidthsOf(sheet);
  return {
    id: sheet.id,
    name: sheet.name,
    hidden: sheet.isHidden ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    rowCount: Math.min(SHEET_ROWS, rows + SPARE_ROWS),
    columnCount: columns + SPARE_COLUMNS,
    defaultRowHeight: isReport(sheet) ? REPORT_ROW_HEIGHT : ROW_HEIGHT,
    defaultStyle: { fs: FONT_SIZE, ...(!isReport(sheet) && { vt: VerticalAlign.MIDDLE }) },
    defaultColumnWidth: COLUMN_WIDTH,
    showGridlines: isReport(sheet) ? BooleanNumber.FALSE : BooleanNumber.TRUE,
    cellData: cellsOf(sheet),
    mergeData: sheet.merges.map(rangeOfArea),
    rowData: rowsOf(sheet),
    columnData: Object.fromEntries(widths.flatMap((w, column) => (w ? [[column, { w }]] : []))),
  };
}

/** A sheet that came with no widths, such as a CSV file, gets those that fit its cells. */
function columnWidthsOf({ columnWidths, cells }: BookSheet): readonly (number | undefined)[] {
  return columnWidths.some(Boolean) ? columnWidths : measureColumns(cells);
}

function rowsOf({ presentation, hiddenRows }: BookSheet): Record<number, Partial<IRowData>> {
  const rows: Record<number, Partial<IRowData>> = {};
  for (const [row, points] of presentation?.sizes.heights ?? [])
    rows[row] = { h: Math.round(points * PIXELS_PER_POINT) + 2, ia: BooleanNumber.FALSE };
  for (const row of hiddenRows) rows[row] = { ...rows[row], hd: BooleanNumber.TRUE };
  return rows;
}

function cellsOf(sheet: BookSheet): CellMatrix {
  const matrix: CellMatrix = {};
  const cellAt = (row: number, column: number): ICellData => {
    matrix[row] ??= {};
    matrix[row][column] ??= {};
    return matrix[row][column];
  };
  const addStyle = (row: number, column: number, style: IStyleData): void => {
    const cell = cellAt(row, column);
    cell.s = { ...(cell.s as IStyleData | undefined), ...style };
  };
  sheet.cells.forEach((values, row) =>
    values.forEach((value, column) => {
      if (!isFilled(value)) return;
      Object.assign(cellAt(row, column), cellOfValue(value));
      const pattern = sheet.formats?.[row]?.[column] ?? (value instanceof Date ? DATE_FORMAT : "General");
      if (pattern !== "General") addStyle(row, column, { n: { pattern } });
    }),
  );
  for (const { row, column, formula } of sheet.formulas) cellAt(row, column).f = `=${formula}`;
  for (const row of sheet.struckRows)
    sheet.cells[row].forEach((_, column) => addStyle(row, column, { st: { s: BooleanNumber.TRUE } }));
  const looks = sheet.presentation ? plannedLooks(sheet.presentation) : plainLooks(sheet);
  for (const { area, look } of looks) {
    const style = styleOfLook(look);
    for (let row = area.row; row < area.row + area.rows; row++)
      for (let column = area.column; column < area.column + area.columns; column++) addStyle(row, column, style);
  }
  return matrix;
}

type PlacedLook = { readonly area: BookSheet["merges"][number]; readonly look: Look };

function plannedLooks({ plan }: Presentation): PlacedLook[] {
  return [
    ...plan.styles.map(({ area, style }) => ({ area, look: LOOKS[style] })),
    ...plan.merges.map((area) => ({ area, look: { wrap: true } })),
  ];
}

/** A file's own fonts and fills are not read. Its header is made bold, as the download makes it, and a report's notes wrap. */
function plainLooks(sheet: BookSheet): PlacedLook[] {
  const { cells, merges } = sheet;
  if (isResultSheet(sheet)) return merges.map((area) => ({ area, look: { wrap: true } }));
  const row = findHeaderRow(cells);
  if (row < 0) return [];
  return cells[row].map((_, column) => ({
    area: { row, column, rows: 1, columns: 1 },
    look: { bold: true, horizontal: typeof cells[row + 1]?.[column] === "number" ? "Right" : undefined },
  }));
}
