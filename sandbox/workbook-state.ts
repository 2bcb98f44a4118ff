import type { Area } from "../src/model/address";
import { type Book, fail, type Place, type Sheet } from "./book";

export interface SeriesData {
  name: string;
  x?: Area;
  y?: Area;
  markerStyle?: string;
  markerSize?: number;
  color?: string;
}

export interface AxisData {
  title?: string;
  numberFormat?: string;
  minimum?: number;
  maximum?: number;
}

export interface ChartData {
  readonly sheetId: string;
  readonly type: string;
  readonly id: string;
  readonly series: SeriesData[];
  readonly xAxis: AxisData;
  readonly yAxis: AxisData;
  name: string;
  title?: string;
  legend?: string;
  place?: Area;
}

export interface PageSetup {
  printArea?: Area;
  zoom?: unknown;
}

/** What a workbook holds besides its cells. Tests reach in to set the scene and to look. */
export class WorkbookState<B extends Book = Book> {
  readonly settings = new Map<string, unknown>();
  readonly bindings = new Map<string, Place>();
  readonly names = new Map<string, Place>();
  readonly tables = new Map<string, Place & { showTotals: boolean }>();
  readonly charts: ChartData[] = [];
  readonly pages = new Map<string, PageSetup>();
  isProtected = false;
  decimalSeparator = ".";

  constructor(readonly book: B) {}

  sheetOf({ sheetId }: Pick<Place, "sheetId">): Sheet {
    return (
      this.book.sheets().find((sheet) => sheet.id === sheetId) ??
      fail("ItemNotFound", "The requested resource doesn't exist.")
    );
  }

  /** Moves everything that refers to cells, as Excel does when rows or columns are inserted (count > 0) or deleted. */
  shift(sheetId: string, axis: "row" | "column", at: number, count: number): void {
    const size = axis === "row" ? "rows" : "columns";
    for (const places of [this.bindings, this.names, this.tables]) {
      for (const [key, place] of places) {
        if (place.sheetId !== sheetId) continue;
        const [first, end] = [place.area[axis], place.area[axis] + place.area[size]];
        const newFirst = first < at ? first : Math.max(at, first + count);
        const newEnd = end <= at ? end : Math.max(at, end + count);
        if (newEnd > newFirst) place.area = { ...place.area, [axis]: newFirst, [size]: newEnd - newFirst };
        else places.delete(key);
      }
    }
  }
}
