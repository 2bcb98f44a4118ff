// A table's rows and columns by what the sheet calls them: "7" is a row and "E" a column. A line is either.
import { type Area, columnIndex, columnName, parseArea, splitAddress } from "../model/text/address";
import type { CellRange, Cells } from "../table/grid";
import { shownText } from "../table/grid/value";

export function isRowPlace(place: string): boolean {
  return /^\d+$/.test(place);
}

/** The index of a row or a column on the sheet, from 0. */
export function indexOfPlace(place: string): number {
  return isRowPlace(place) ? Number(place) - 1 : columnIndex(place);
}

export function rowPlace(row: number): string {
  return String(row + 1);
}

/** "row 7" or "column E" */
export function describePlace(place: string): string {
  return `${isRowPlace(place) ? "row" : "column"} ${place}`;
}

export function isPlaceIn(area: Area, place: string): boolean {
  const index = indexOfPlace(place);
  if (isRowPlace(place)) return index >= area.row && index < area.row + area.rows;
  return index >= area.column && index < area.column + area.columns;
}

/** A cell as text that every program agrees on. They keep 15 digits of a number, or more. */
export function comparableText(cell: unknown): string {
  return typeof cell === "number" ? String(Number(cell.toPrecision(14))) : shownText(cell);
}

export class TableLines {
  readonly area: Area;
  readonly sheetName: string | undefined;
  readonly cells: Cells;

  constructor(table: CellRange) {
    const { sheet, local } = splitAddress(table.origin ?? "A1");
    const { row = 0, column = 0 } = parseArea(local) ?? {};
    const columns = table.cells.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    this.area = { row, column, rows: table.cells.length, columns };
    this.sheetName = sheet;
    this.cells = table.cells;
  }

  has(place: string): boolean {
    return isPlaceIn(this.area, place);
  }

  /** All the rows if `place` is one, or else all the columns. */
  placesLike(place: string): string[] {
    const { row, column, rows, columns } = this.area;
    return isRowPlace(place)
      ? Array.from({ length: rows }, (_, offset) => rowPlace(row + offset))
      : Array.from({ length: columns }, (_, offset) => columnName(column + offset));
  }

  /** The texts of a line's filled cells, in order. */
  textsIn(place: string, most = Infinity): string[] {
    const texts: string[] = [];
    for (const cell of this.cellsIn(place)) {
      const text = comparableText(cell);
      if (text !== "") texts.push(text);
      if (texts.length >= most) break;
    }
    return texts;
  }

  textAt(row: string, column: string): string {
    const cells = this.cells[indexOfPlace(row) - this.area.row];
    return comparableText(cells?.[indexOfPlace(column) - this.area.column]);
  }

  /** One at a time, since only the top of a long column is wanted. */
  private *cellsIn(place: string): Iterable<unknown> {
    const index = indexOfPlace(place);
    if (isRowPlace(place)) yield* this.cells[index - this.area.row] ?? [];
    else for (const row of this.cells) yield row[index - this.area.column];
  }
}
