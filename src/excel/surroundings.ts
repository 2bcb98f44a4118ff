// Reads what the inputs leave out, so that it is not passed over in silence: the cells around a range, and diagrams on any
// sheet. A file is there to be read whole, but each cell that Excel hands over takes time, so both have bounds.
import { type Area, cellName, intersect, joinAddress } from "../model/text/address";
import type { CellRange, Cells } from "../table/grid";
import { holdsUsersDiagram, isResultSheet, RESULT_MARK_ROWS } from "../workbook/sheet-kinds";
import { AREA_PROPERTIES, areaOf, CELLS_PER_REQUEST, isTooLarge, rangeOf } from "./batch";
import type { Region } from "./regions";

/** This many cells are read on each side of a range. */
const CELLS_BESIDE = 10_000;
/** This many cells at the top of each sheet are searched for a diagram. */
const CELLS_SEARCHED = 25_000;
const COLUMNS_SEARCHED = 100;

interface Patch {
  readonly sheet: Excel.Worksheet;
  readonly area: Area;
}

/** The range's `cells`, with those above, below and beside them. Undefined if the sheet's `used` area holds no others. */
export async function readSurroundings(
  { sheet, sheetName, area }: Region,
  cells: Cells,
  used: Area,
): Promise<CellRange | undefined> {
  const sides = sidesOf(area).flatMap((side) => intersect(side, used) ?? []);
  if (sides.length === 0) return undefined;
  const patches = sides.map((side) => ({ sheet, area: side }));
  const values = await readPatches(sheet.context, patches);

  const areas = [area, ...sides];
  const top = Math.min(...areas.map(({ row }) => row));
  const left = Math.min(...areas.map(({ column }) => column));
  const bottom = Math.max(...areas.map(({ row, rows }) => row + rows));
  const right = Math.max(...areas.map(({ column, columns }) => column + columns));
  const joined = Array.from({ length: bottom - top }, () => new Array<unknown>(right - left).fill(""));
  for (const [index, part] of [cells, ...values].entries()) {
    paste(part, joined, areas[index].row - top, areas[index].column - left);
  }
  return { cells: joined, origin: joinAddress(sheetName, cellName(top, left)) };
}

/** The areas above, below, left and right of this one. They may reach beyond the sheet. */
function sidesOf(area: Area): Area[] {
  const rows = Math.ceil(CELLS_BESIDE / area.columns);
  const columns = Math.min(COLUMNS_SEARCHED, Math.floor(CELLS_BESIDE / area.rows));
  return [
    { ...area, row: area.row - rows, rows },
    { ...area, row: area.row + area.rows, rows },
    { ...area, column: area.column - columns, columns },
    { ...area, column: area.column + area.columns, columns },
  ].filter((side) => side.columns > 0);
}

function paste(part: Cells, target: unknown[][], top: number, left: number): void {
  for (const [row, values] of part.entries()) {
    for (const [column, value] of values.entries()) target[top + row][left + column] = value;
  }
}

/** Each patch's values, in as few requests as will hold them. One that is too much for a request holds long texts, and is left out. */
async function readPatches(context: Excel.RequestContext, patches: readonly Patch[]): Promise<Cells[]> {
  if (patches.length === 0) return [];
  const size = patches.reduce((sum, { area }) => sum + area.rows * area.columns, 0);
  if (size <= CELLS_PER_REQUEST || patches.length === 1) {
    try {
      const ranges = await context.sync(patches.map(({ sheet, area }) => rangeOf(sheet, area).load("values")));
      return ranges.map((range) => range.values);
    } catch (error) {
      if (!isTooLarge(error)) throw error;
      if (patches.length === 1) return [[]];
    }
  }
  const half = Math.ceil(patches.length / 2);
  return [
    ...(await readPatches(context, patches.slice(0, half))),
    ...(await readPatches(context, patches.slice(half))),
  ];
}

/** The pane asks at every click. So a sheet with no diagram is searched again only while it is on show, or if it changes size. */
export class DiagramFinder {
  /** The used area of each sheet that had no diagram, by the sheet's id. */
  private readonly searched = new Map<string, string>();
  /** The ids of the sheets that held a result. One is on show after most solves, and only its first rows need a look. */
  private readonly results = new Set<string>();

  async find(context: Excel.RequestContext): Promise<CellRange[]> {
    const { worksheets } = context.workbook;
    const active = worksheets.getActiveWorksheet().load("id");
    const { items } = await context.sync(worksheets.load("items/id,items/name,items/visibility"));
    const visible = items.filter(({ visibility }) => visibility === "Visible");
    const ranges = await context.sync(
      visible.map((sheet) => sheet.getUsedRangeOrNullObject(true).load(AREA_PROPERTIES)),
    );

    const filled = visible.flatMap((sheet, index) =>
      ranges[index].isNullObject ? [] : { sheet, used: areaOf(ranges[index]) },
    );
    const due = filled.filter(
      ({ sheet, used }) => sheet.id === active.id || this.searched.get(sheet.id) !== keyOf(used),
    );
    const patches = due.map(({ sheet, used }) => ({ sheet, area: topOf(used, this.results.has(sheet.id)) }));
    const values = await readPatches(context, patches);

    const found: CellRange[] = [];
    let hasUnsearchedRows = false;
    for (const [index, { sheet, used }] of due.entries()) {
      const range = { cells: values[index], origin: joinAddress(sheet.name, cellName(used.row, used.column)) };
      const holdsOne = holdsUsersDiagram(range);
      if (holdsOne) found.push(range);
      const wasResult = this.results.delete(sheet.id);
      if (isResultSheet(range)) this.results.add(sheet.id);
      else if (wasResult) hasUnsearchedRows = true;
      // The sheet on show may be edited before it is left.
      if (holdsOne || hasUnsearchedRows || sheet.id === active.id) this.searched.delete(sheet.id);
      else this.searched.set(sheet.id, keyOf(used));
    }
    // A sheet that holds a result no longer is searched like any other.
    return hasUnsearchedRows ? this.find(context) : found;
  }
}

function keyOf(area: Area): string {
  return JSON.stringify(area);
}

function topOf(used: Area, isResult: boolean): Area {
  const columns = Math.min(used.columns, COLUMNS_SEARCHED);
  const rows = isResult ? RESULT_MARK_ROWS : Math.floor(CELLS_SEARCHED / columns);
  return { ...used, columns, rows: Math.min(used.rows, rows) };
}
