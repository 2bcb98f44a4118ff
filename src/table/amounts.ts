import type { AmountColumn } from "../model/catalog";
import { quote } from "../model/text";
import { cellOf, type Field } from "./entries";
import { ProblemList } from "./findings";
import { Cell } from "./grid";
import { isBareNumber, isNumeric, type NumberReader } from "./numbers";
import { ZERO_CURE } from "./ratings";

const HIGHEST_AMOUNT = 1e100;

/** Reads a spare column that a limit may be put on. What is wrong in it is kept until then. */
export class AmountReader {
  private readonly problems = new ProblemList();
  private readonly doubts = new ProblemList();
  private unit: { text: string; cell: Cell } | undefined;

  constructor(
    private readonly field: Field,
    private readonly numbers: NumberReader,
  ) {
    const stated = /[([](.+?)[)\]]/.exec(field.header)?.[1];
    if (stated) this.unit = { text: stated, cell: field.headerCell };
  }

  /** Whether most of the column's filled cells in these rows are numbers. */
  static suits({ headerCell: { grid, column } }: Field, rows: readonly number[]): boolean {
    const filled = rows.map((row) => new Cell(grid, row, column)).filter((cell) => cell.value !== null);
    const numeric = filled.filter((cell) => isBareNumber(cell) || (isNumeric(cell) && /^[-\d]/.test(cell.text)));
    return numeric.length > 0 && 2 * numeric.length >= filled.length;
  }

  read(row: number): number {
    const { field } = this;
    const { cell } = cellOf(field, row);
    const quantity = this.numbers.read({ field, cell }, field.header, this.problems);
    if (!quantity) return 0;
    if (cell.value === 0 && cell.grid.zeroMayBeBlank)
      this.doubts.add(cell, `The ${field.header} is read as 0. ${ZERO_CURE}`, "trustZeros");
    if (Math.abs(quantity.value) > HIGHEST_AMOUNT)
      this.problems.add(cell, `The ${field.header} ${cell.text} is too large. Correct it.`);
    if (
      quantity.unit &&
      quantity.unit.toLowerCase() !== (this.unit ??= { text: quantity.unit, cell }).text.toLowerCase()
    ) {
      this.problems.add(
        cell,
        `${quote(cell.text)} is not in ${this.unit.text}, as ${this.unit.cell.localName} is. Convert the column to one unit.`,
      );
    }
    return quantity.value;
  }

  get column(): AmountColumn {
    const { header, headerCell } = this.field;
    return {
      name: header,
      letter: headerCell.grid.letter(headerCell.column),
      problems: this.problems.all,
      doubts: this.doubts.all,
    };
  }
}
