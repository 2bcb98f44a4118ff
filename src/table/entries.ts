import { Cell } from "./grid";
import type { Role } from "./vocabulary";

/** A column of the table, or a row where the table is turned. */
export interface Field {
  readonly role: Role | undefined;
  /** The text that gives its unit: its header, or what the user said it holds. */
  readonly header: string;
  readonly headerCell: Cell;
  /** Whether the user named it. */
  readonly chosen: boolean;
}

export interface FieldCell {
  readonly field: Field;
  readonly cell: Cell;
}

/** One module as a layout found it, before any value is read. */
export interface Entry {
  readonly subsystem: Cell | { readonly text: string; readonly name: string };
  /** Undefined where the table does not name its modules. */
  readonly module: Cell | string | undefined;
  readonly ratings: readonly FieldCell[];
  readonly cost: FieldCell;
  /** The row that holds its values of the layout's `extras`. */
  readonly row: number;
}

export function cellOf(field: Field, row: number): FieldCell {
  return { field, cell: new Cell(field.headerCell.grid, row, field.headerCell.column) };
}

interface ModuleColumns {
  readonly module: Field | undefined;
  readonly ratings: readonly Field[];
  readonly cost: Field;
}

/** A module on a row of its own. It makes its cells when asked: kept, they would outweigh the catalog. */
export class RowEntry implements Entry {
  constructor(
    readonly subsystem: Cell,
    readonly row: number,
    private readonly columns: ModuleColumns,
  ) {}

  get module(): Cell | undefined {
    return this.columns.module && cellOf(this.columns.module, this.row).cell;
  }

  get ratings(): FieldCell[] {
    return this.columns.ratings.map((field) => cellOf(field, this.row));
  }

  get cost(): FieldCell {
    return cellOf(this.columns.cost, this.row);
  }
}

export type LayoutName = "a row per module" | "a row per subsystem" | "two rows per subsystem" | "separate ranges";

export interface Layout {
  readonly name: LayoutName;
  readonly entries: readonly Entry[];
  /** The other columns; those with no role can take a limit. */
  readonly extras: readonly Field[];
}

/** How one column was read, for the user to confirm or change. */
export interface ColumnReading {
  readonly letter: string;
  readonly header: string;
  readonly role: Role | undefined;
}
