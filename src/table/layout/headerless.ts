import { parseNumberText } from "../../model/text/numbers";
import { listOf } from "../../model/text";
import type { Cell, Grid } from "../grid";
import type { Notices } from "../notices";
import type { Pins } from "../words/choices";
import { ratesModule, type Role } from "../words/roles";
import { firstFilledRows, type Heading, headingsAt, refuseUnknownTargets } from "./header-row";
import { claimOf } from "./layout";

/** Where the lines of a table start, and what heads its columns. */
export interface TableStart {
  readonly headings: readonly Heading[];
  readonly firstRow: number;
  readonly hasHeader: boolean;
}

interface FilledColumn {
  readonly heading: Heading;
  readonly cells: readonly Cell[];
}

/** Low fractions could as well be failure probabilities. */
export function looksReliable({ value }: Cell): boolean {
  const text = typeof value === "string" ? parseNumberText(value) : undefined;
  const number = typeof value === "number" ? value : Math.min(text?.withPoint ?? Infinity, text?.withComma ?? Infinity);
  return text?.unit === "%" ? number >= 50 : number >= 0.5 && number <= 1 && !text?.unit;
}

/**
 * For a grid where no row names a rating: either its header is not understood, or it has none. `figure` is what a share
 * under no header is taken for.
 */
export function findStart(grid: Grid, pins: Pins, figure: Role, notices: Notices): TableStart {
  const rows = [...firstFilledRows(grid)];
  const firstRow = rows.find((row) => couldBeModule(grid, row));
  const header = pins.headerRow === undefined ? findUnknownHeader(grid, rows, firstRow) : undefined;
  if (header !== undefined)
    return { headings: headingsAt(grid, header, pins.columns), firstRow: header + 1, hasHeader: true };
  if (firstRow === undefined) {
    const what = rows.length === 0 ? "The range is empty" : "No table of modules was found here";
    notices.abort(
      grid.cell(rows[0] ?? 0, 0),
      `${what}. It needs a row for each module, under the headers Subsystem, Module, Reliability and Cost.`,
    );
  }
  refuseUnknownTargets(grid, -1, pins.columns, notices);
  const headings = headingsAt(grid, -1, pins.columns).map((heading, at) => ({
    ...heading,
    headerCell: grid.cell(firstRow, at),
  }));
  const sample = rows.filter((row) => row >= firstRow && grid.cellsIn(row).length >= 2);
  const filled = headings
    .map((heading, at) => ({
      heading,
      cells: sample.map((row) => grid.cell(row, at)).filter((cell) => !cell.isVacant),
    }))
    .filter(({ heading: { choice }, cells }) => cells.length > 0 && !(choice && !choice.role));
  const roles = rolesBesideChoices(headings, filled) ?? rolesByValues(filled, figure);
  if (!roles)
    notices.abort(
      (filled[0]?.heading ?? headings[0]).headerCell,
      "The table has no header, and its values do not show what each column holds. Include its header (for an Excel table, as in Parts[#All]), or add one.",
      "column",
    );
  if (!pins.columns.some(({ role }) => role === "cost" || ratesModule(role)) && pins.headerRow === undefined) {
    const order = roles.size > 4 ? `subsystem, then pairs of ${figure} and cost` : listOf([...roles.values()]);
    notices.assume(headings[0].headerCell, `The table has no header. Its columns are read as ${order}.`, [
      { label: "it has no header", option: "headerRow", value: "none" },
    ]);
  }
  return {
    headings: headings.map((heading) => ({ ...heading, role: roles.get(heading) })),
    firstRow,
    hasHeader: false,
  };
}

function couldBeModule(grid: Grid, row: number): boolean {
  const cells = grid.cellsIn(row);
  const fewestCells = grid.zeroMayBeBlank ? 2 : 3;
  return cells.length >= fewestCells && cells.some((cell) => cell.isBareNumber);
}

/** The row of words above the first module. Where no module is seen, the first wide row with a word that is understood. */
function findUnknownHeader(grid: Grid, rows: readonly number[], firstRow: number | undefined): number | undefined {
  const widthOf = (row: number): number => grid.cellsIn(row).length;
  const claimsIn = (row: number): (Role | undefined)[] => headingsAt(grid, row, []).map(claimOf);
  const row =
    firstRow === undefined
      ? (rows.find((one) => widthOf(one) >= 3 && claimsIn(one).some(Boolean)) ?? rows[rows.length - 1])
      : rows.filter((one) => one < firstRow).pop();
  if (row === undefined) return undefined;
  return widthOf(row) >= 3 || (widthOf(row) === 2 && claimsIn(row).some(ratesModule)) ? row : undefined;
}

/** Where the user has named the figures, the first columns that are left name the subsystem and the module. */
function rolesBesideChoices(
  headings: readonly Heading[],
  filled: readonly FilledColumn[],
): Map<Heading, Role> | undefined {
  const claims = headings.map(claimOf);
  if (!claims.some(ratesModule) || !claims.includes("cost")) return undefined;
  const missing = (["subsystem", "module"] as const).filter((role) => !claims.includes(role));
  const free = filled.filter(({ heading }) => !heading.choice).slice(0, missing.length);
  return new Map(free.map(({ heading }, index) => [heading, missing[index]]));
}

/** The first of the usual orders of columns that the cells fit. */
function rolesByValues(filled: readonly FilledColumn[], figure: Role): Map<Heading, Role> | undefined {
  const pairs = Array.from({ length: Math.floor(filled.length / 2) }, (): Role[] => [figure, "cost"]).flat();
  const orders: Role[][] = [
    ["subsystem", "module", figure, "cost"],
    ["subsystem", ...pairs],
    ["subsystem", "module", "cost", figure],
    ["subsystem", "cost", figure],
  ];
  const roles = orders.find(
    (order) =>
      order.length === filled.length && order.length > 2 && order.every((role, index) => fits(role, filled[index])),
  );
  return roles && new Map(filled.map(({ heading }, index) => [heading, roles[index]]));
}

function fits(role: Role, { heading: { choice }, cells }: FilledColumn): boolean {
  if (choice) return choice.role === role || (ratesModule(role) && choice.role === "availability");
  const mostly = (test: (cell: Cell) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (ratesModule(role)) return mostly(looksReliable) && cells.some((cell) => cell.text !== "1");
  if (role === "cost") return mostly((cell) => cell.isNumeric);
  return !mostly((cell) => cell.isBareNumber && /[.,%]/.test(cell.text));
}
