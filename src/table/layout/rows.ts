import { labelKey } from "../../model/text";
import type { Cell, Grid } from "../grid";
import { parseHeader } from "../words/header";
import { describes, type Role } from "../words/roles";
import { type Heading, ratingHeadings } from "./header-row";
import { claimOf } from "./layout";
import type { RowFacts } from "./totals";

/** A column before the figures holds names if any of this many rows fills it. */
const ROWS_SAMPLED = 20;

/** From `row` on, a repeated header has put the columns in this order. */
interface ColumnOrder {
  readonly row: number;
  readonly columns: readonly number[];
}

/** The rows under a header, seen through what the header says of each column. Columns are counted as the header has them. */
export class HeadedRows {
  readonly ratings: readonly number[];
  readonly costs: readonly number[];
  readonly names: readonly number[];
  /** The columns with no header, whose cells are asides. */
  readonly margins: readonly number[];
  private readonly quantity: number | undefined;
  /** Columns that show a row to be a module though its ratings are blank. */
  private readonly otherFigures: readonly number[];
  private readonly orders: ColumnOrder[];

  constructor(
    readonly grid: Grid,
    readonly headings: readonly Heading[],
    readonly firstRow: number,
  ) {
    const where = (test: (heading: Heading, at: number) => boolean): number[] =>
      headings.flatMap((heading, at) => (test(heading, at) ? [at] : []));
    const ratings = new Set(ratingHeadings(headings));
    this.orders = [{ row: 0, columns: where(() => true) }];
    this.ratings = where((heading) => ratings.has(heading));
    this.costs = where((heading, at) => claimOf(heading) === "cost" && this.isEverFilled(at));
    this.quantity = where((heading) => claimOf(heading) === "quantity")[0];
    this.otherFigures = where((heading) => this.showsModule(claimOf(heading)));
    const firstValue = Math.min(this.ratings[0], this.costs[0] ?? Infinity);
    this.names = where((heading, at) => this.holdsNames(heading, at, at < firstValue));
    this.margins = where((heading, at) => heading.header === "" && !claimOf(heading) && !this.names.includes(at));
  }

  /** The columns of ratings and costs. */
  get values(): number[] {
    return [...this.ratings, ...this.costs];
  }

  /** The column that every module fills: its cost, or with no prices its rating. */
  get keyColumn(): number {
    return this.costs[0] ?? this.ratings[0];
  }

  cell(row: number, column: number): Cell {
    return this.grid.cell(row, this.orderAt(row)[column]);
  }

  countFilled(row: number, columns: readonly number[]): number {
    const order = this.orderAt(row);
    let filled = 0;
    for (const column of columns) if (!this.grid.isBlank(row, order[column])) filled++;
    return filled;
  }

  hasNumbers(row: number): boolean {
    return this.values.map((column) => this.cell(row, column)).some((cell) => !cell.isBlank && cell.isNumeric);
  }

  factsOf(row: number): RowFacts {
    const { names, ratings, costs } = this;
    const hasPrices = costs.length > 0;
    const rating = this.numberAt(row, ratings[0]) ?? NaN;
    const cost = this.numberAt(row, costs[0]) ?? NaN;
    // Most rows are spared the closer look.
    const isUsual = Boolean(rating) && (Boolean(cost) || !hasPrices);
    const nameCount = isUsual ? this.countFilled(row, names) : this.statedIn(row, names).length;
    const isRated = isUsual || this.statedIn(row, ratings).length > 0 || this.hasOtherFigure(row, nameCount);
    return {
      names: () => this.statedIn(row, names),
      nameCount,
      hasFirstName: nameCount > 0 && !this.cell(row, names[0]).isBlank,
      isRated,
      isPriced: hasPrices ? isUsual || this.statedIn(row, costs).length > 0 : isRated,
      rating,
      cost,
      quantity: this.numberAt(row, this.quantity) || 1,
    };
  }

  /**
   * If the row repeats the header, perhaps in another order, the rows below are read in that order. Returns its cells
   * that are no part of the header, or undefined if it is no repeat.
   */
  followRepeatedHeader(row: number): Cell[] | undefined {
    const { grid, headings } = this;
    const values = new Set(this.values);
    const keys = headings.map((_, at) => labelKey(grid.text(row, at)));
    const ownKeys = headings.map(({ header, headerCell }) => (header ? labelKey(headerCell.text) : ""));
    const inRow = new Set(keys);
    if (![...values].every((at) => ownKeys[at] !== "" && inRow.has(ownKeys[at]))) return undefined;
    const columns = ownKeys.map((key, at) =>
      key === keys[at] || key === "" || !inRow.has(key) ? at : keys.indexOf(key),
    );
    const before = this.orders[this.orders.length - 1].columns;
    if (columns.some((column, at) => column !== before[at])) this.orders.push({ row, columns });
    const inHeader = new Set(ownKeys);
    return grid.cellsIn(row).filter(({ text }) => !inHeader.has(labelKey(text)));
  }

  private orderAt(row: number): readonly number[] {
    let latest = this.orders.length - 1;
    while (latest > 0 && this.orders[latest].row > row) latest--;
    return this.orders[latest].columns;
  }

  /** With no cost to show it, any figure of a part does. Otherwise only one that helps to rate it. */
  private showsModule(role: Role | undefined): boolean {
    if (this.costs.length === 0) return describes(role, "module", "upkeep", "factor") && role !== "demand";
    const hasCounts = this.headings.some((heading) => claimOf(heading) === "failures");
    return role === "availability" || (hasCounts && (role === "operating time" || role === "tests"));
  }

  private isEverFilled(column: number): boolean {
    for (let row = this.firstRow; row < this.grid.height; row++) if (this.grid.value(row, column) !== null) return true;
    return false;
  }

  private holdsNames(heading: Heading, column: number, isBeforeValues: boolean): boolean {
    const claim = claimOf(heading);
    if (claim) return claim === "subsystem" || claim === "module";
    if (isBeforeValues)
      return Array.from({ length: ROWS_SAMPLED }).some((_, step) => !this.grid.isBlank(this.firstRow + step, column));
    const level = parseHeader(heading.header).label?.level;
    return level !== undefined && level !== "supplier" && level !== "name";
  }

  /** A heading may carry its subsystem's availability too, so the row must name a module. A list with no prices may have one name to a row. */
  private hasOtherFigure(row: number, nameCount: number): boolean {
    const fewestNames = this.costs.length === 0 ? Math.min(2, this.names.length) : 2;
    return nameCount >= fewestNames && this.otherFigures.some((column) => this.numberAt(row, column));
  }

  private numberAt(row: number, column: number | undefined): number | undefined {
    return column === undefined ? undefined : this.cell(row, column).roughNumber;
  }

  /** A dash in place of a value is no value. */
  private statedIn(row: number, columns: readonly number[]): Cell[] {
    return columns.map((column) => this.cell(row, column)).filter((cell) => !cell.isVacant);
  }
}
