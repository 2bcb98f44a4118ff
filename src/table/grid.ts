import { cellName, columnName, joinAddress, parseArea, splitAddress } from "../model/address";
import { LIMITS } from "../model/limits";
import { refuse } from "../model/problem";
import { formatAmount, quote } from "../model/text";

/** Rows of cell values, as Excel, a CSV file or a program gives them. */
export type Cells = readonly (readonly unknown[])[];

/** A block of cells and what is known of where it came from. */
export interface Sheetlet {
  readonly cells: Cells;
  /** The address of the first cell, so that problems name the right cells. */
  readonly origin?: string;
  /** Number formats, which tell currencies and percentages. */
  readonly formats?: readonly (readonly (string | undefined)[] | undefined)[];
  /** Rows whose modules are left out, counted from 0. */
  readonly skipRows?: readonly number[];
  /** In a formula's range, Excel may send a blank cell as 0. */
  readonly blanksMayBeZero?: boolean;
}

/** A cell that is neither text nor a number: an error, a boolean, a date or a linked data type. */
export class OddValue {
  constructor(
    readonly text: string,
    readonly isError: boolean,
  ) {}
}

export type Value = number | string | OddValue | null;

const ERROR_TEXT = /^#(N\/A|NV|N\/D|[A-ZÀ-Ý¡¿_/0]+[!?]|GETTING_DATA|#+)$/;
const INVISIBLE = /[\u200b-\u200d\u2060\ufeff\u00ad]/g;

function valueOf(raw: unknown): Value {
  if (typeof raw === "number") return Number.isFinite(raw) ? raw : new OddValue(String(raw), true);
  if (typeof raw === "string") {
    const text = (/^[ -~]*$/.test(raw) ? raw : raw.replace(INVISIBLE, "").normalize("NFC")).trim();
    return text === "" ? null : ERROR_TEXT.test(text) ? new OddValue(text, true) : text;
  }
  if (raw === null || raw === undefined) return null;
  if (typeof raw === "boolean") return new OddValue(raw ? "TRUE" : "FALSE", false);
  if (raw instanceof Date) return new OddValue(raw.toJSON()?.slice(0, 10) ?? "a date", false);
  const { type, basicValue, text, code } = raw as Record<string, unknown>;
  if (type === "Error" || typeof code === "string")
    return new OddValue(
      typeof basicValue === "string" ? basicValue : typeof code === "string" ? code : "#VALUE!",
      true,
    );
  // A linked entity's basic value is #VALUE!; its text is what the cell shows.
  if (typeof text === "string") return new OddValue(text, false);
  return typeof basicValue === "object" || (basicValue === undefined && type !== "Empty")
    ? new OddValue("an object", true)
    : valueOf(basicValue);
}

export function textOf(value: Value): string {
  if (typeof value === "string") return /\s\s|[^\S ]/.test(value) ? value.replace(/\s+/g, " ") : value;
  return value instanceof OddValue ? value.text : String(value ?? "");
}

export function refuseIfTooLarge(rows: number, columns: number, cell: string | null): void {
  if (rows * columns <= LIMITS.cells) return;
  const size = `${formatAmount(rows)} rows × ${formatAmount(columns)} columns`;
  refuse(cell, `The range has ${size}, and the limit is ${formatAmount(LIMITS.cells)} cells. Choose only the table.`);
}

/** Cell values with their noise removed, and their addresses. */
export class Grid {
  readonly height: number;
  readonly width: number;
  readonly zeroMayBeBlank: boolean;
  /** A formula sees values only, not how they are formatted. */
  readonly isFromFormula: boolean;
  private readonly blanksAreZeros: boolean;
  private readonly values: Value[][];
  private readonly skipped: ReadonlySet<number>;
  private readonly prefix: string;
  private readonly top: number;
  private readonly left: number;

  constructor(
    private readonly source: Sheetlet,
    trustZeros = false,
  ) {
    const { cells, origin = "A1" } = source;
    const { sheet, local } = splitAddress(origin);
    const area = parseArea(local) ?? refuse(null, `The origin ${quote(origin)} is not a cell address such as B3.`);
    [this.prefix, this.top, this.left] = [joinAddress(sheet, ""), area.row, area.column];
    const isList = (value: unknown): boolean => Array.isArray(value);
    if (!isList(cells) || !cells.every(isList))
      refuse(this.name(0, 0), "The table must be a list of rows, each a list of cells.");
    this.height = cells.length;
    this.width = cells.reduce((widest, row) => Math.max(widest, row.length), 0);
    refuseIfTooLarge(this.height, this.width, this.name(0, 0));
    this.values = Array.from(cells, (row = []) => row.map(valueOf));
    this.skipped = new Set(source.skipRows);
    this.isFromFormula = source.blanksMayBeZero === true;
    // An Excel that sends any blank as null sends them all so.
    this.blanksAreZeros = this.isFromFormula && !cells.some((row) => row.includes(null));
    this.zeroMayBeBlank = this.blanksAreZeros && !trustZeros;
  }

  value(row: number, column: number): Value {
    return this.values[row]?.[column] ?? null;
  }

  text(row: number, column: number): string {
    return this.isBlank(row, column) ? "" : textOf(this.value(row, column));
  }

  /** Blank, or a 0 that may be. */
  isBlank(row: number, column: number): boolean {
    const value = this.value(row, column);
    return value === null || (value === 0 && this.blanksAreZeros);
  }

  /** The columns that hold something in this row. */
  filled(row: number): number[] {
    const columns: number[] = [];
    for (let column = 0; column < this.rowLength(row); column++) if (!this.isBlank(row, column)) columns.push(column);
    return columns;
  }

  rowLength(row: number): number {
    return this.values[row]?.length ?? 0;
  }

  isSkipped(row: number): boolean {
    return this.skipped.has(row);
  }

  format(row: number, column: number): string | undefined {
    return this.source.formats?.[row]?.[column];
  }

  /** Changes a cell, as when it has been read as something other than part of the table. */
  set(row: number, column: number, value: Value): void {
    this.values[row][column] = value;
  }

  name(row: number, column: number): string {
    return this.prefix + this.localName(row, column);
  }

  localName(row: number, column: number): string {
    return cellName(this.top + row, this.left + column);
  }

  letter(column: number): string {
    return columnName(this.left + column);
  }
}

export class Cell {
  constructor(
    readonly grid: Grid,
    readonly row: number,
    readonly column: number,
  ) {}

  get value(): Value {
    return this.grid.value(this.row, this.column);
  }

  get text(): string {
    return this.grid.text(this.row, this.column);
  }

  get isBlank(): boolean {
    return this.grid.isBlank(this.row, this.column);
  }

  /** Blank, or a dash or "n/a" in place of a value. */
  get isVacant(): boolean {
    const { value } = this;
    return this.isBlank || (typeof value === "string" && /^([-–—]+|n\/?a|n\.a\.|none)$/i.test(value));
  }

  get name(): string {
    return this.grid.name(this.row, this.column);
  }

  get localName(): string {
    return this.grid.localName(this.row, this.column);
  }
}
