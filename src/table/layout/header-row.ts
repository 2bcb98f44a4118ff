import { parseNumberText } from "../../model/text/numbers";
import { quote } from "../../model/text";
import { parseSuffix } from "../../model/units";
import type { Cell, Grid } from "../grid";
import type { Notices } from "../notices";
import { type ColumnChoice, columnOf } from "../words/choices";
import { parseHeader } from "../words/header";
import { isRating, isValueRole, ratesModule } from "../words/roles";
import { claimOf, type Column } from "./layout";
import { isNamedInFull, RATING_AND_COST, type Sought } from "./sought";

/** Titles and notes may take up this many filled rows above the header. */
const MOST_ROWS_ABOVE = 200;

/** A row of units or a title may stand between a header and its first number. */
const ROWS_TO_FIRST_NUMBER = 4;

/** What a row of units may have under a header such as "Subsystem". */
const UNDER_A_LABEL = /^(units?|einheit|unit[ée]s?|unidad(es)?|text)?$/i;

/** A column before its lines are known. */
export type Heading = Omit<Column, "at">;

export function* firstFilledRows(grid: Grid): Generator<number> {
  for (let row = 0, count = 0; row < grid.height && count < MOST_ROWS_ABOVE; row++) {
    if (grid.cellsIn(row).length === 0) continue;
    count++;
    yield row;
  }
}

/** Each column as this row heads it. Row −1 stands for a table with no header. */
export function headingsAt(grid: Grid, row: number, choices: readonly ColumnChoice[]): Heading[] {
  const chosen = new Map(choices.map((choice) => [columnOf(choice, grid, row), choice]));
  return Array.from({ length: grid.width }, (_, column) => ({
    header: grid.text(row, column),
    headerCell: grid.cell(Math.max(0, row), column),
    place: grid.describeColumn(column),
    choice: chosen.get(column),
    title: grid.isBlank(row - 1, column) ? undefined : grid.cell(row - 1, column),
  }));
}

/** The first row that names what is sought. Where the user named those columns, the row of text above the numbers. */
export function findHeaderRow(
  grid: Grid,
  choices: readonly ColumnChoice[],
  sought = RATING_AND_COST,
): number | undefined {
  const rows = [...firstFilledRows(grid)];
  const isCandidate = (row: number, index: number): boolean => {
    if (grid.cellsIn(row).length < 2) return false;
    const headings = headingsAt(grid, row, choices).filter(
      ({ headerCell }) => !headerCell.isBlank && !headerCell.isBareNumber,
    );
    const rowsBelow = rows.slice(index + 1, index + 1 + ROWS_TO_FIRST_NUMBER);
    return sought.needsCost
      ? headsPricedTable(headings, rowsBelow, sought)
      : headsUnpricedTable(headings, rowsBelow, sought);
  };
  // A title such as "Reliability study | Cost estimate" names both too, but no label column.
  const hasLabel = (row: number): boolean => grid.cellsIn(row).some((cell) => parseHeader(cell.text).label);
  return rows.find((row, index) => hasLabel(row) && isCandidate(row, index)) ?? rows.find(isCandidate);
}

function headsPricedTable(headings: readonly Heading[], rowsBelow: readonly number[], sought: Sought): boolean {
  const rating = headings.find((heading) => sought.rates(claimOf(heading)));
  const cost = headings.find((heading) => claimOf(heading) === "cost");
  if (!rating || !cost || labelsItsRow(rating, sought) || labelsItsRow(cost, sought)) return false;
  if (!rating.choice || !cost.choice) return true;
  // Columns that are chosen by their letters claim their roles in every row.
  const { grid, column } = rating.headerCell;
  const isOverNumbers = rowsBelow.length > 0 && grid.cell(rowsBelow[0], column).isBareNumber;
  return isOverNumbers || headings.some((heading) => !heading.choice && claimOf(heading));
}

/** One word is little to go by, so it must be spelt out, and stand over numbers. */
function headsUnpricedTable(headings: readonly Heading[], rowsBelow: readonly number[], sought: Sought): boolean {
  return headings.some((heading) => {
    const { headerCell, choice } = heading;
    if (!sought.rates(claimOf(heading)) || headerCell.isAmount) return false;
    const rows = choice ? rowsBelow.slice(0, 1) : rowsBelow;
    const isOverNumbers = rows.some((row) => headerCell.grid.cell(row, headerCell.column).isAmount);
    return isOverNumbers && (choice !== undefined || isNamedInFull(headerCell));
  });
}

/** With two rows per subsystem, "Reliability" beside a subsystem called C1 looks like a header, but has "Cost" under it. */
function labelsItsRow(heading: Heading, sought: Sought): boolean {
  const { grid, row, column, leadsNumbers } = heading.headerCell;
  const isPartner = (cell: Cell): boolean => {
    const other = parseHeader(cell.text).role;
    return (claimOf(heading) === "cost" ? sought.rates(other) : other === "cost") && cell.leadsNumbers;
  };
  return leadsNumbers && (isPartner(grid.cell(row + 1, column)) || isPartner(grid.cell(row - 1, column)));
}

export function refuseUnknownTargets(
  grid: Grid,
  row: number,
  choices: readonly ColumnChoice[],
  notices: Notices,
): void {
  const lost = choices.find((choice) => columnOf(choice, grid, row) === undefined);
  if (lost)
    notices.abort(
      grid.cell(Math.max(0, row), 0),
      `The table has no column ${quote(lost.target)}. Give its header or its letter.`,
      "column",
    );
}

function isUnit(text: string): boolean {
  if (/^(0 ?(-|–|\.{2,}) ?1|fraction|1 ?\/ ?\p{L}+|10(\^|⁻).*)$/iu.test(text)) return true;
  const { hours, share, rateHours, currency, notTime, scale } = parseSuffix(text);
  const namesUnit = [hours, share, rateHours, currency, notTime, scale].some((part) => part !== undefined);
  return namesUnit && parseNumberText(text) === undefined;
}

/** Whether the row under the header could go on with it, which it cannot if it names a subsystem or a module. */
export function mayHaveSecondRow(headings: readonly Heading[]): boolean {
  return headings.filter(isLabel).every((label) => UNDER_A_LABEL.test(textUnder(label)));
}

function isLabel(heading: Heading): boolean {
  return !isValueRole(claimOf(heading)) && parseHeader(heading.header).label !== undefined;
}

/** The columns that rate a module. An availability does so where nothing else does. */
export function ratingHeadings(headings: readonly Heading[]): Heading[] {
  const ratings = headings.filter((heading) => isRating(claimOf(heading)));
  return ratings.length > 0 ? ratings : headings.filter((heading) => ratesModule(claimOf(heading)));
}

/** The columns that rate or price a module, in their order. */
export function valueHeadings(headings: readonly Heading[]): Heading[] {
  const ratings = new Set(ratingHeadings(headings));
  return headings.filter((heading) => ratings.has(heading) || claimOf(heading) === "cost");
}

export function cellUnder({ headerCell: { grid, row, column } }: Heading): Cell {
  return grid.cell(row + 1, column);
}

/** Without its brackets. A dash says nothing. */
export function textUnder(heading: Heading): string {
  return cellUnder(heading)
    .text.replace(/^[([](.*)[)\]]$/, "$1")
    .replace(/^[-–—]$/, "");
}

/** Joins a row of units, such as "h" under MTBF, onto the header. Undefined if the next row is no such thing. */
export function withUnits(headings: readonly Heading[]): Heading[] | undefined {
  const stated = valueHeadings(headings)
    .map(textUnder)
    .filter((text) => text !== "");
  if (stated.length === 0 || !stated.every(isUnit)) return undefined;
  return headings.map((heading) => {
    const { header } = heading;
    const unit = textUnder(heading);
    const gainsUnit = unit !== "" && header !== "" && !isLabel(heading) && !header.includes(`(${unit})`);
    return gainsUnit ? { ...heading, header: `${header} (${unit})` } : heading;
  });
}
