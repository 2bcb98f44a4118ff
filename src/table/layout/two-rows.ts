import type { Cell, Grid } from "../grid";
import type { Notices } from "../notices";
import { TOTAL_WORD } from "../words/cell-words";
import { parseHeader, wordsOf } from "../words/header";
import { isValueRole } from "../words/roles";
import type { Body } from "./body";
import { firstFilledRows, type Heading, headingsAt } from "./header-row";
import { claimOf, type Column } from "./layout";
import type { Sought } from "./sought";

/** The labels "Reliability" and "Cost" are sought among this many cells at the start of a row. */
const LABEL_COLUMNS = 5;

/** What the columns of such a table hold. */
interface TwoRowColumns {
  readonly grid: Grid;
  readonly firstRow: number;
  /** The column of the labels "Reliability" and "Cost". */
  readonly labelColumn: number;
  readonly names: Heading | undefined;
  readonly technologies: readonly Heading[];
  /** Those that describe a subsystem, such as "Max units". */
  readonly traits: readonly Heading[];
}

const isCost = (cell: Cell): boolean => parseHeader(cell.text).role === "cost";
const columnOf = ({ headerCell }: Heading): number => headerCell.column;
const hasNumber = (cell: Cell): boolean => !cell.isBlank && cell.isNumeric;

function labelsValues(cell: Cell, { rates }: Sought): boolean {
  return isCost(cell) || rates(parseHeader(cell.text).role);
}

/** Whether one of this cell and the one under it labels a rating, and the other a cost. */
function startsPair(first: Cell, sought: Sought): boolean {
  const second = first.grid.cell(first.row + 1, first.column);
  return labelsValues(first, sought) && labelsValues(second, sought) && isCost(first) !== isCost(second);
}

/** The first "Reliability" that has a "Cost" under or over it and numbers to its right. */
export function findRowLabels(grid: Grid, sought: Sought): Cell | undefined {
  for (const row of firstFilledRows(grid)) {
    const cell = grid
      .cellsIn(row)
      .slice(0, LABEL_COLUMNS)
      .find((one) => startsPair(one, sought));
    if (cell?.leadsNumbers) return cell;
  }
  return undefined;
}

/** The literature's layout: a row of reliabilities and a row of costs per subsystem, and a column per technology. A line is a pair of rows. */
export function twoRowBody(firstLabel: Cell, sought: Sought, notices: Notices): Body {
  const frame = frameAround(firstLabel);
  const { grid, names } = frame;
  const { lines, totals, asides } = sortRows(frame, sought, notices);
  const columns: Column[] = frame.traits.map((heading) => ({ ...heading, at: inEitherRow(heading) }));
  if (names) {
    columns.unshift({ ...names, role: "subsystem", at: inEitherRow(names) });
    for (const line of lines)
      checkNames(grid.cell(line, columnOf(names)), grid.cell(line + 1, columnOf(names)), notices);
  }
  return {
    columns: [...columns, ...valueColumns(frame, lines)],
    lines,
    totals,
    asides,
    textLines: new Map(),
    isSkipped: (line) => grid.isSkipped(line) || grid.isSkipped(line + 1),
  };
}

function frameAround({ grid, row: firstRow, column: labelColumn }: Cell): TwoRowColumns {
  const headings = headingsAt(grid, firstRow - 1, []);
  const isTrait = (heading: Heading): boolean => claimOf(heading) !== undefined && !isValueRole(claimOf(heading));
  const free = headings.filter((heading) => !isTrait(heading));
  const rows = Array.from({ length: grid.height - firstRow }, (_, offset) => firstRow + offset);
  const isTechnology = (heading: Heading): boolean =>
    columnOf(heading) > labelColumn &&
    !TOTAL_WORD.test(wordsOf(heading.header)) &&
    rows.some((row) => hasNumber(grid.cell(row, columnOf(heading))));
  const couldName = (heading: Heading): boolean =>
    columnOf(heading) < labelColumn && !inEitherRow(heading)(firstRow).isBlank;
  return {
    grid,
    firstRow,
    labelColumn,
    names: free.filter(couldName).pop(),
    technologies: free.filter(isTechnology),
    traits: headings.filter(isTrait),
  };
}

/** Gives each row its part: half of a line, a total, a repeated header or an aside. */
function sortRows(frame: TwoRowColumns, sought: Sought, notices: Notices): Pick<Body, "lines" | "totals" | "asides"> {
  const { grid, firstRow, labelColumn, names, technologies, traits } = frame;
  const lines: number[] = [];
  const totals: Cell[] = [];
  const asides: Cell[] = [];
  const used = new Set([...(names ? [names] : []), ...technologies, ...traits].map(columnOf));
  for (let row = 0; row < firstRow; row++) {
    const isHeader = ({ column }: Cell): boolean => row === firstRow - 1 && column !== labelColumn && used.has(column);
    asides.push(...grid.cellsIn(row).filter((cell) => !isHeader(cell)));
  }
  for (let row = firstRow; row < grid.height; row++) {
    const cells = grid.cellsIn(row);
    const label = grid.cell(row, labelColumn);
    if (startsPair(label, sought)) {
      const both = [...cells, ...grid.cellsIn(row + 1)];
      asides.push(...both.filter(({ column }) => column !== labelColumn && !used.has(column)));
      lines.push(row);
      row++;
    } else if (cells.some((cell) => cell.column <= labelColumn && TOTAL_WORD.test(wordsOf(cell.text)))) {
      totals.push(cells[0]);
    } else if (!technologies.every((heading) => grid.text(row, columnOf(heading)) === heading.header)) {
      asides.push(...cells);
      if (technologies.some((heading) => hasNumber(grid.cell(row, columnOf(heading)))))
        reportLoneRow(label, sought, notices);
    }
  }
  return { lines, totals, asides };
}

/** Under another label, such as "Weight", its numbers are no reason to refuse the table. */
function reportLoneRow(label: Cell, sought: Sought, { errors, warnings }: Notices): void {
  const problems = labelsValues(label, sought) || label.isBlank ? errors : warnings;
  problems.add(
    label,
    "This row is not one of a pair labelled Reliability and Cost, and cannot be read. Complete the pair, or remove the row.",
  );
}

/** A column for each technology and each wording of a label, so that a unit or a decimal mark holds for all rows that say the same. */
function valueColumns({ grid, labelColumn, technologies }: TwoRowColumns, lines: readonly number[]): Column[] {
  const labels = new Map<string, Cell>();
  for (const row of lines.flatMap((line) => [line, line + 1])) {
    const label = grid.cell(row, labelColumn);
    if (!labels.has(label.text)) labels.set(label.text, label);
  }
  const place = `the rows labelled in ${grid.describeColumn(labelColumn)}`;
  return technologies.flatMap((technology, slot) => {
    const column = columnOf(technology);
    const title = technology.header ? technology.headerCell : undefined;
    return [...labels].map(([header, headerCell]): Column => {
      const at = (line: number): Cell => {
        const row = [line, line + 1].find((one) => grid.text(one, labelColumn) === header);
        return row === undefined ? grid.cell(line, column).holding(null) : grid.cell(row, column);
      };
      return { header, headerCell, place, slot, title, at };
    });
  });
}

/** A name or a trait may stand in either row of its pair. */
function inEitherRow({ headerCell: { grid, column } }: Heading): Column["at"] {
  return (line) => grid.cell(grid.isBlank(line, column) && !grid.isBlank(line + 1, column) ? line + 1 : line, column);
}

function checkNames(first: Cell, second: Cell, { errors }: Notices): void {
  if (first.isBlank && second.isBlank) errors.add(first, "The subsystem is missing. Type its name.");
  const areBothNamed = !first.isBlank && !second.isBlank && !second.isDitto;
  if (areBothNamed && first.text.toLowerCase() !== second.text.toLowerCase())
    errors.add(
      second,
      "This row and the one above it name different subsystems. Give each subsystem a Reliability row and a Cost row.",
    );
}
