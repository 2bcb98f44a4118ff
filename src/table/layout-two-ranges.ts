import { labelKey, quote } from "../model/text";
import type { Entry, Field, Layout } from "./entries";
import type { Findings } from "./findings";
import { Cell, type Grid, OddValue } from "./grid";
import { isRating, meaningOf } from "./headers";
import { isBareNumber } from "./numbers";

const indexes = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);

/** Text, or numbers that count 1, 2, 3… */
function areLabels(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => !cell.isVacant);
  const isText = (cell: Cell): boolean =>
    !isBareNumber(cell) &&
    !(cell.value instanceof OddValue && cell.value.isError) &&
    !/^\p{Lu}{3} ?[\d.,]+$|^[\d.,\s]+\p{Lu}{3}$/u.test(cell.text);
  return (
    (filled.length > 0 && filled.every(isText)) ||
    (filled.length > 1 && filled.every((cell, index) => cell.text === String(index + 1)))
  );
}

/** A block of values with a row per subsystem and a column per module, perhaps with labels above and to the left. */
class Matrix {
  top = 0;
  left = 0;

  constructor(readonly grid: Grid) {}

  findLabels(): this {
    const { grid } = this;
    const firstColumnFrom = (row: number): Cell[] => indexes(row, grid.height).map((at) => new Cell(grid, at, 0));
    this.left = Number(grid.width > 1 && (areLabels(firstColumnFrom(1)) || areLabels(firstColumnFrom(0))));
    this.top = Number(
      grid.height > 1 && areLabels(indexes(this.left, grid.width).map((column) => new Cell(grid, 0, column))),
    );
    return this;
  }

  get rows(): number {
    return this.grid.height - this.top;
  }

  get columns(): number {
    return this.grid.width - this.left;
  }

  /** Row or column −1 is the labels'. */
  at(row: number, column: number): Cell {
    return new Cell(this.grid, this.top + row, this.left + column);
  }
}

/** Reliabilities in one range and costs in another of the same shape. */
export function twoRangeLayout(ratingGrid: Grid, costGrid: Grid, findings: Findings): Layout {
  const ratings = new Matrix(ratingGrid).findLabels();
  const costs = new Matrix(costGrid);
  // Costs of 1, 2, 3 look like labels, so the costs' labels are whatever the shape leaves over.
  [costs.top, costs.left] = [costGrid.height - ratings.rows, costGrid.width - ratings.columns];
  const labelled = new Matrix(costGrid).findLabels();
  if (![0, labelled.top].includes(costs.top) || ![0, labelled.left].includes(costs.left)) {
    const shapes = `The reliabilities are ${ratings.rows} × ${ratings.columns} cells and the costs ${labelled.rows} × ${labelled.columns}`;
    findings.abort(new Cell(costGrid, 0, 0), `${shapes}. Choose two ranges of the same shape.`);
  }
  const labelAt = (row: number, column: number): Cell | undefined => {
    const [own, other] = [ratings.at(row, column), costs.at(row, column)].filter((cell) => !cell.isBlank);
    if (row >= 0 && other && labelKey(own.text) !== labelKey(other.text)) {
      findings.errors.add(
        other,
        `The costs are for ${quote(other.text)} but the reliabilities for ${quote(own.text)}. Put both in the same order.`,
      );
    }
    return own;
  };

  const corner = ratings.at(-1, -1).text;
  const role = meaningOf(corner)?.role;
  const rating: Field = {
    role: isRating(role) ? role : "reliability",
    header: corner,
    headerCell: new Cell(ratingGrid, 0, 0),
    chosen: false,
  };
  const cost: Field = {
    role: "cost",
    header: costs.at(-1, -1).text,
    headerCell: new Cell(costGrid, 0, 0),
    chosen: false,
  };
  const titles = indexes(0, ratings.columns).map((column) => labelAt(-1, column)?.text ?? String(column + 1));
  const entries = indexes(0, ratings.rows).flatMap((row) => {
    if (ratingGrid.isSkipped(ratings.top + row) || costGrid.isSkipped(costs.top + row)) return [];
    const label = labelAt(row, -1);
    const subsystem = label ?? { text: String(row + 1), name: ratings.at(row, 0).name };
    const offered = indexes(0, ratings.columns).filter(
      (column) => !(ratings.at(row, column).isVacant && costs.at(row, column).isVacant),
    );
    if (label && offered.length === 0)
      findings.errors.add(label, `${quote(label.text)} has no module. Give it one, or remove the row.`);
    return offered.map((column): Entry => ({
      subsystem,
      module: titles[column],
      ratings: [{ field: rating, cell: ratings.at(row, column) }],
      cost: { field: cost, cell: costs.at(row, column) },
      row,
    }));
  });
  return { name: "separate ranges", entries, extras: [] };
}
