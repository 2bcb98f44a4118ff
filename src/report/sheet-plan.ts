import type { Area } from "../model/address";
import { type Block, isNumberColumn, type Row, textOf } from "./cells";

export type Style =
  "title" | "note" | "heading" | "header" | "footer" | "key figure" | "right" | "left" | "indent" | "top" | "wrap";

export interface SeriesPlan {
  readonly name: string;
  readonly x: Area;
  readonly y: Area;
  readonly look: "line" | "dots" | "marker";
}

export interface ChartPlan {
  readonly title: string;
  readonly place: Area;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly yFormat: string;
  readonly yRange: readonly [number, number];
  readonly series: readonly SeriesPlan[];
}

/** Where a block's rows went. */
export interface Placed {
  column(index: number): Area;
}

/** In points, and the characters that a point holds at the default font. */
const CHARACTERS_PER_POINT = 0.19;
const LINE_HEIGHT = 15;

/** A sheet as data, built from top to bottom. */
export class SheetPlan {
  readonly rows: Row[] = [];
  readonly styles: { readonly area: Area; readonly style: Style; readonly height?: number }[] = [];
  readonly formulas: { readonly row: number; readonly column: number; readonly formula: string }[] = [];
  readonly charts: ChartPlan[] = [];
  /** The rows that print, if not all do. */
  printRows: number | undefined;

  constructor(
    readonly name: string,
    readonly columnWidths: readonly number[],
  ) {}

  get width(): number {
    return this.columnWidths.length;
  }

  style(style: Style, row: number, rows = 1, column = 0, columns = this.width - column): void {
    if (rows > 0 && columns > 0) this.styles.push({ area: { row, column, rows, columns }, style });
  }

  line(style: "title" | "heading", text: string): void {
    this.style(style, this.rows.push([text]) - 1);
  }

  /** A sentence across the sheet, after an optional label. Excel does not fit a merged row's height, so it is estimated. */
  note(text: string, label?: string): void {
    const column = label === undefined ? 0 : 1;
    const perLine = CHARACTERS_PER_POINT * this.columnWidths.slice(column).reduce((sum, width) => sum + width, 0);
    const row = this.rows.push(label === undefined ? [text] : [label, text]) - 1;
    const height = Math.min(400, LINE_HEIGHT * Math.ceil(text.length / perLine) + 2);
    this.styles.push({ area: { row, column, rows: 1, columns: this.width - column }, style: "note", height });
  }

  skip(rows = 1): number {
    const first = this.rows.length;
    for (let i = 0; i < rows; i++) this.rows.push([]);
    return first;
  }

  block(block: Block): Placed {
    const { title, header, rows, footer = [], note } = block;
    this.skip();
    this.line("heading", title);
    if (note) this.note(note);
    const top = this.rows.length;
    const first = header && rows.length > 0 ? this.rows.push(header) : top;
    for (const row of [...rows, ...footer]) this.rows.push(row);
    const height = this.rows.length - top;
    if (first > top) this.style("header", top, 1, 0, header?.length);
    this.style("footer", first + rows.length, footer.length, 0, header?.length);
    header?.forEach((_, column) => {
      const isLong = (row: Row): boolean =>
        textOf(row[column] ?? "").length > CHARACTERS_PER_POINT * this.columnWidths[column];
      if (isNumberColumn(block, column)) this.style(column === 0 ? "left" : "right", top, height, column, 1);
      else if (column > 1 && isNumberColumn(block, column - 1)) this.style("indent", top, height, column, 1);
      if (isNumberColumn(block, column) || !rows.some(isLong)) return;
      this.style("wrap", top, height, column, 1);
      this.style("top", first, rows.length);
    });
    return { column: (column) => ({ row: first, column, rows: rows.length, columns: 1 }) };
  }
}
