// Where a table lies and which way it runs. Each way of seeing one is a function from a grid to a layout, and ../reading
// weighs them:
// - under a header, perhaps turned on its side: header-row.ts and spans.ts, then body.ts with rows.ts, foot.ts and totals.ts
// - with no header: headerless.ts
// - in pairs of rows: two-rows.ts
// - in two blocks on one sheet: stacked.ts
// - in two ranges: two-ranges.ts
import { quote } from "../../model/text";
import type { Cell, Grid } from "../grid";
import type { Notices } from "../notices";
import { type Pins, rowsNamed } from "../words/choices";
import { parseHeader } from "../words/header";
import { ratesModule, type Role } from "../words/roles";
import { bodyOf } from "./body";
import {
  findHeaderRow,
  firstFilledRows,
  type Heading,
  headingsAt,
  mayHaveSecondRow,
  refuseUnknownTargets,
  withUnits,
} from "./header-row";
import { findStart, type TableStart } from "./headerless";
import { claimOf, type Layout } from "./layout";
import { findSideValues, isBesideColumns, withoutSideValues } from "./side-values";
import { AVAILABILITY_AND_COST, isNamedInFull, RATING_ALONE, RATING_AND_COST, type Sought } from "./sought";
import { withNamedSpans, withUnnamedSpans } from "./spans";
import { findHalves, type Halves, stackedBody } from "./stacked";
import { twoRangeLayout } from "./two-ranges";
import { findRowLabels, twoRowBody } from "./two-rows";
import { findUnknownPriceLabel } from "./unknown-prices";

export { claimOf, type Column, hasLetter, type Layout, type LayoutName, type SideValue } from "./layout";

/** A table with its subsystems across the top has few rows. */
const MOST_TURNED_ROWS = 400;

/** Throws where the table cannot be laid out that way after all. */
export type LayoutProposal = (notices: Notices) => Layout;

/** Where each kind of layout was seen, if it was. */
interface Sightings {
  readonly sought: Sought;
  /** The header's row in the grid, and in the turned grid. */
  readonly down: number | undefined;
  readonly across: number | undefined;
  readonly rowLabels: Cell | undefined;
  readonly halves: Halves | undefined;
}

/** A range as it is given, without the budget and mission time that stand in it, and turned where that is allowed. */
interface Views {
  readonly whole: Grid;
  readonly grid: Grid;
  readonly turned: Grid | undefined;
}

/** Every layout that can be seen in the cells, and that the pins allow. `figure` is what shares with no header are. */
export function proposeLayouts(table: Grid, costs: Grid | undefined, pins: Pins, figure: Role): LayoutProposal[] {
  const proposals: LayoutProposal[] = costs
    ? [(notices) => twoRangeLayout(table, costs, pins, figure, notices)]
    : inOneRange(table, pins, figure);
  return proposals.map((propose) => (notices) => withRowsSkipped(propose(notices), pins));
}

function withRowsSkipped(layout: Layout, { skipRow }: Pins): Layout {
  const skipped = rowsNamed(skipRow, layout.columns[0].headerCell.grid, "skipRow");
  return skipped.size === 0 ? layout : { ...layout, isSkipped: (line) => skipped.has(line) || layout.isSkipped(line) };
}

function inOneRange(whole: Grid, pins: Pins, figure: Role): LayoutProposal[] {
  const usual = pins.direction === "across" ? undefined : headerRowIn(whole, pins, RATING_AND_COST);
  if (usual !== undefined && (pins.headerRow !== undefined || leavesNoRoom(whole, usual)))
    return [(notices) => underHeader(whole, usual, pins, notices)];

  const sideValues = findSideValues(whole, standsApart);
  const grid = withoutSideValues(whole, sideValues);
  const turned = mayTurn(grid, pins) ? grid.turned() : undefined;
  const views = { whole, grid, turned };
  const sightings = findLayouts(views, pins);
  const priceLabel = lacksPrices(sightings) && !isLaidOutBy(pins) ? findUnknownPriceLabel(grid) : undefined;
  if (priceLabel) return [(notices) => refuseUnknownPrices(priceLabel, notices)];
  return proposalsFor(sightings, views, sideValues, pins, figure);
}

function proposalsFor(
  { sought, down, across, rowLabels, halves }: Sightings,
  { whole, grid, turned }: Views,
  sideValues: Layout["sideValues"],
  pins: Pins,
  figure: Role,
): LayoutProposal[] {
  const proposals: LayoutProposal[] = [];
  const propose = (layOut: (notices: Notices) => Omit<Layout, "sideValues">): void => {
    proposals.push((notices) => ({ ...layOut(notices), sideValues }));
  };
  const unheaded = (own: Grid, notices: Notices): Omit<Layout, "sideValues"> =>
    layoutFrom(own, findStart(own, pins, figure, notices), pins, notices);

  const name = "subsystems across the top";
  if (down !== undefined) proposals.push((notices) => underHeader(whole, down, pins, notices));
  if (turned && across !== undefined) propose((notices) => ({ ...underHeader(turned, across, pins, notices), name }));
  else if (turned && pins.direction === "across") propose((notices) => ({ ...unheaded(turned, notices), name }));
  if (rowLabels)
    propose((notices) => ({
      ...twoRowBody(rowLabels, sought, notices),
      name: "two rows per subsystem",
      hasHeader: true,
    }));
  if (halves) propose((notices) => ({ ...stackedBody(halves, notices), name: "stacked tables", hasHeader: true }));
  if (down === undefined && pins.direction !== "across") propose((notices) => unheaded(grid, notices));
  return proposals;
}

function lacksPrices({ sought, down, across, rowLabels, halves }: Sightings): boolean {
  return !sought.needsCost || (down ?? across ?? rowLabels ?? halves) === undefined;
}

function isLaidOutBy({ direction, headerRow, columns }: Pins): boolean {
  return direction !== undefined || headerRow !== undefined || columns.some(({ role }) => role === "cost");
}

function refuseUnknownPrices(label: Cell, notices: Notices): never {
  return notices.abort(
    label,
    `This layout needs prices, and ${quote(label.text)} is not known as a word for them. If it is one, replace it with "Cost" throughout. Otherwise, give each module a row of its own.`,
  );
}

/** With no header to go by, a label is no part of the table if it is alone with its value, or far to the right. */
function standsApart({ grid, row, column }: Cell): boolean {
  return grid.cellsIn(row).length <= 2 || (column > 3 && grid.isBlank(row, column - 1));
}

function mayTurn(grid: Grid, { direction, headerRow, columns }: Pins): boolean {
  if (direction) return direction === "across";
  const namesLetters = columns.some(({ target }) => /^[a-z]{1,2}$/i.test(target));
  return grid.height <= MOST_TURNED_ROWS && !namesLetters && !headerRow;
}

/** A rating and a cost mark a table best. Failing those, an availability and a cost do, and last a rating alone. */
function findLayouts(views: Views, pins: Pins): Sightings {
  const usual = lookFor(RATING_AND_COST, views, pins);
  if (isConvincing(usual, views)) return usual;
  for (const sought of [AVAILABILITY_AND_COST, RATING_ALONE]) {
    const sightings = lookFor(sought, views, pins);
    if (isConvincing(sightings, views)) return sightings;
  }
  return usual;
}

function lookFor(sought: Sought, { whole, grid, turned }: Views, pins: Pins): Sightings {
  const runsAcross = pins.direction === "across";
  const mayBePieced = !runsAcross && pins.headerRow === undefined && sought.needsCost;
  return {
    sought,
    down: runsAcross ? undefined : headerRowIn(whole, pins, sought),
    across: turned && headerRowIn(turned, pins, sought),
    rowLabels: mayBePieced ? findRowLabels(grid, sought) : undefined,
    halves: mayBePieced ? findHalves(grid, sought) : undefined,
  };
}

/** Down the side of a parts list, R1 and C1 look like the labels of a reliability and a cost. */
function isConvincing({ sought, down, across, rowLabels, halves }: Sightings, { turned }: Views): boolean {
  if (down !== undefined || halves) return true;
  const side = turned && across !== undefined ? turned.cellsIn(across) : [];
  const labels = [...side, ...(rowLabels ? [rowLabels] : [])];
  return labels.some((cell) => isNamedInFull(cell) && sought.rates(parseHeader(cell.text).role));
}

function headerRowIn(grid: Grid, { headerRow, columns }: Pins, sought: Sought): number | undefined {
  if (headerRow === undefined) return findHeaderRow(grid, columns, sought);
  const [row] = headerRow === "none" ? [] : rowsNamed([headerRow], grid, "headerRow");
  return row;
}

/** A rating and a cost that are named in full, over numbers, cannot be the labels of any other layout. */
function leavesNoRoom(grid: Grid, headerRow: number): boolean {
  const cells = grid.cellsIn(headerRow);
  const roles = cells
    .filter(({ text, column }) => text.length > 2 && grid.cell(headerRow + 1, column).isNumeric)
    .map(({ text }) => parseHeader(text).role);
  return roles.includes("cost") && roles.some(RATING_AND_COST.rates) && cells.length > 2;
}

function underHeader(whole: Grid, headerRow: number, pins: Pins, notices: Notices): Layout {
  refuseUnknownTargets(whole, headerRow, pins.columns, notices);
  const found = headingsAt(whole, headerRow, pins.columns);
  const sideValues = findSideValues(whole, (label) => isBesideColumns(label, found));
  const grid = withoutSideValues(whole, sideValues);
  const start = startUnder(headingsAt(grid, headerRow, pins.columns), headerRow, notices);
  return { ...layoutFrom(grid, start, pins, notices), sideValues };
}

/** A header may go on in a second row, with units or with the names of alternatives. */
function startUnder(headings: readonly Heading[], headerRow: number, notices: Notices): TableStart {
  const inTwoRows = mayHaveSecondRow(headings) ? (withNamedSpans(headings) ?? withUnits(headings)) : undefined;
  if (inTwoRows) return { headings: inTwoRows, firstRow: headerRow + 2, hasHeader: true };
  return { headings: withUnnamedSpans(headings, notices) ?? headings, firstRow: headerRow + 1, hasHeader: true };
}

function layoutFrom(
  grid: Grid,
  { headings, firstRow, hasHeader }: TableStart,
  pins: Pins,
  notices: Notices,
): Omit<Layout, "sideValues"> {
  if (headings.map(claimOf).some(ratesModule))
    return { ...bodyOf(grid, headings, firstRow, pins, notices), name: undefined, hasHeader };
  // Under a header that is not understood, the rows cannot be told apart yet. The columns stage asks about it.
  return {
    name: undefined,
    hasHeader,
    columns: headings.map((heading, at) => ({ ...heading, at: (line: number) => grid.cell(line, at) })),
    lines: [...firstFilledRows(grid)].filter((row) => row >= firstRow),
    textLines: new Map(),
    isSkipped: () => false,
    totals: [],
    asides: [],
  };
}
