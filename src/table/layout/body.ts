import { quote } from "../../model/text";
import { type Cell, type Grid, withMarksFollowed } from "../grid";
import type { Notices } from "../notices";
import { WHOLE_LABEL } from "../words/cell-words";
import { nameOfRow, type Pins, rowsNamed } from "../words/choices";
import { isHeaderRow, wordsOf } from "../words/header";
import { sortFoot } from "./foot";
import type { Heading } from "./header-row";
import type { Column, Layout, TextLine } from "./layout";
import { HeadedRows } from "./rows";
import { type RowFacts, TotalFinder, type RowKind } from "./totals";

export type Body = Pick<Layout, "columns" | "lines" | "textLines" | "isSkipped" | "totals" | "asides">;

const MOST_ROWS_SUMMED_UPWARDS = 300;
const RULED_LINE = /^:?[-=_]{3,}:?$/;

/** Gives each row under a header its part: a line of the table, a repeated header, a total or a note. */
export function bodyOf(grid: Grid, headings: readonly Heading[], firstRow: number, pins: Pins, notices: Notices): Body {
  return new BodyScanner(new HeadedRows(grid, headings, firstRow), pins, notices).scan();
}

/** A total may also stand above the rows that it sums, so the rows are judged once more from the last to the first. */
function judgeFromBelow(rows: HeadedRows): Map<number, RowKind> {
  const verdicts = new Map<number, RowKind>();
  if (rows.grid.height > MOST_ROWS_SUMMED_UPWARDS) return verdicts;
  const finder = new TotalFinder(rows.names.length);
  for (let row = rows.grid.height - 1; row >= rows.firstRow; row--) {
    const facts = rows.factsOf(row);
    if (!Number.isNaN(facts.rating)) verdicts.set(row, finder.judge(facts));
  }
  return verdicts;
}

class BodyScanner {
  private readonly lines: number[] = [];
  private readonly textLines = new Map<number, TextLine>();
  private readonly totals: Cell[] = [];
  private readonly asides: Cell[] = [];
  private readonly grid: Grid;
  private readonly finder: TotalFinder;
  private readonly fromBelow: ReadonlyMap<number, RowKind>;
  /** The rows that the user has said are no modules, and those that are. */
  private readonly skipped: ReadonlySet<number>;
  private readonly kept: ReadonlySet<number>;
  private lastFullRow = -1;

  constructor(
    private readonly rows: HeadedRows,
    pins: Pins,
    private readonly notices: Notices,
  ) {
    this.grid = rows.grid;
    this.finder = new TotalFinder(rows.names.length);
    this.fromBelow = judgeFromBelow(rows);
    this.skipped = rowsNamed(pins.skipRow, rows.grid, "skipRow");
    this.kept = rowsNamed(pins.keepRow, rows.grid, "keepRow");
  }

  scan(): Body {
    const { grid, rows, lines, textLines, totals, asides } = this;
    const { headings, firstRow } = rows;
    const headerRow = Math.min(firstRow, headings.find(({ header }) => header)?.headerCell.row ?? firstRow);
    for (let row = 0; row < headerRow; row++) this.readAbove(row);
    this.markTitle(headerRow);
    for (let row = firstRow; row < grid.height; row++) this.readRow(row);
    this.dropFoot();
    const columns = headings.map((heading, column): Column => ({
      ...heading,
      at: withMarksFollowed(
        (line) => rows.cell(line, column),
        (cell) => cell.isDitto,
        firstRow,
      ),
    }));
    return { columns, lines, textLines, totals, asides, isSkipped: (line) => grid.isSkipped(line) };
  }

  private readAbove(row: number): void {
    const { grid, rows } = this;
    const values = rows.values.map((column) => grid.cell(row, column));
    const numbersAlternatives = row === rows.headings[0].headerCell.row - 1 && rows.costs.length > 1;
    if (!numbersAlternatives && values.every((cell) => !cell.isBlank && cell.isBareNumber))
      this.notices.warnings.add(values[0], "This row stands above the header and is not read.");
    this.asides.push(...grid.cellsIn(row));
  }

  /** A lone text right above a header, or above a blank row above it, may name the block under it. */
  private markTitle(headerRow: number): void {
    const row = this.grid.cellsIn(headerRow - 1).length > 0 ? headerRow - 1 : headerRow - 2;
    const cells = this.grid.cellsIn(row);
    const isAboveTable = row < this.rows.firstRow;
    if (cells.length !== 1 || !(isAboveTable || this.textLines.has(row))) return;
    if (isAboveTable) this.lines.push(row);
    this.textLines.set(row, { cell: cells[0], isTitle: true });
  }

  private readRow(row: number): void {
    const facts = this.rows.factsOf(row);
    const hasValues = facts.isRated || facts.isPriced;
    const keyFigure = this.rows.costs.length > 0 ? facts.cost : facts.rating;
    if (Number.isNaN(keyFigure)) {
      const isDivider = this.readDivider(row);
      if (isDivider) return this.finder.startBlock();
    }
    const isNote = !hasValues && (facts.nameCount === 0 || this.skipped.has(row));
    if (isNote) {
      this.asides.push(...this.grid.cellsIn(row));
      return this.finder.startBlock();
    }
    const verdict = this.verdictOn(row, facts);
    if (verdict !== "module") this.noteTotal(row, facts, verdict === "total");
    if (verdict !== "total") this.readLine(row, facts);
  }

  /** Returns whether the row is blank, a ruled line, or a header that starts another block. */
  private readDivider(row: number): boolean {
    const cells = this.grid.cellsIn(row);
    const texts = cells.map(({ text }) => text);
    if (cells.length === 0 || (cells.length > 1 && texts.every((text) => RULED_LINE.test(text)))) return true;
    const besideHeader = this.rows.followRepeatedHeader(row);
    if (besideHeader) {
      this.asides.push(...besideHeader);
      this.markTitle(row);
      return true;
    }
    if (isHeaderRow(texts, true) && !cells.some((cell) => cell.isBareNumber))
      this.notices.errors.add(
        cells[0],
        "Another table starts here, with other headers or units. Give both the same headers, or choose one table.",
      );
    return false;
  }

  /** For a row that is a total, or that only looks like one and stays a module. */
  private noteTotal(row: number, facts: RowFacts, isTotal: boolean): void {
    const [first] = this.grid.cellsIn(row);
    // A total that fills every column of names and values looks like one more module.
    const looksLikeModule = facts.isRated && facts.isPriced && (this.rows.names.length < 2 || facts.nameCount > 1);
    if (!isTotal || looksLikeModule) this.doubtTotal(first, isTotal);
    if (isTotal) this.totals.push(first);
  }

  private verdictOn(row: number, facts: RowFacts): RowKind {
    if (this.kept.has(row) || this.skipped.has(row)) return "module";
    const fromAbove = this.finder.judge(facts);
    if (fromAbove !== "module") return fromAbove;
    const fromBelow = this.fromBelow.get(row) ?? "module";
    if (fromBelow !== "module") return fromBelow;
    return this.standsForSystem(row, facts) ? "doubtful" : "module";
  }

  /** The first and the last row may stand for the system on their name alone. */
  private standsForSystem(row: number, { isRated, names }: RowFacts): boolean {
    const { grid, firstRow, keyColumn } = this.rows;
    const isAtEnd = row === firstRow || grid.isBlank(row + 1, keyColumn);
    if (!isAtEnd || !isRated || grid.height <= firstRow + 2) return false;
    const name = names()[0] as Cell | undefined;
    return (
      name !== undefined && WHOLE_LABEL.test(wordsOf(name.text.replace(/[([].*/, ""))) && nameOfRow(name) === name.text
    );
  }

  private doubtTotal(first: Cell, isSkipped: boolean): void {
    const value = nameOfRow(first);
    const answers = [
      { label: "it is a total", option: "skipRow", value },
      { label: "it is a module", option: "keepRow", value },
    ];
    const verdict = isSkipped ? "is skipped as a total" : "looks like a total, but is read as a module";
    this.notices.assume(first, `The row ${quote(first.text)} ${verdict}.`, isSkipped ? answers : answers.reverse());
  }

  private readLine(row: number, { isRated, isPriced, rating, cost, names }: RowFacts): void {
    const { grid, rows } = this;
    this.lines.push(row);
    if (isRated && isPriced && (!Number.isNaN(cost) || !Number.isNaN(rating) || rows.hasNumbers(row)))
      this.lastFullRow = row;
    if (!isRated && !isPriced) {
      this.textLines.set(row, { cell: names()[0], isTitle: false });
      this.finder.startBlock();
    }
    for (const column of rows.margins) if (!grid.isBlank(row, column)) this.asides.push(grid.cell(row, column));
  }

  /** Takes the notes and a bare total out of the lines under the last full row. */
  private dropFoot(): void {
    const { lines, rows } = this;
    const start = lines.findIndex((row) => row > this.lastFullRow && row >= rows.firstRow);
    const foot = start < 0 ? [] : lines.splice(start);
    sortFoot(rows, foot, lines).forEach((part, index) => {
      if (part === "line") lines.push(foot[index]);
      else this.dropFromFoot(foot[index], part === "total", part !== "note");
    });
  }

  private dropFromFoot(row: number, isTotal: boolean, isDoubtful: boolean): void {
    const cells = this.grid.cellsIn(row);
    const [first] = cells;
    this.textLines.delete(row);
    if (isTotal) this.totals.push(first);
    else this.asides.push(...cells);
    if (isDoubtful && !this.skipped.has(row))
      this.notices.warnings.add(first, `The row ${quote(first.text)} is skipped as ${isTotal ? "a total" : "a note"}.`);
  }
}
