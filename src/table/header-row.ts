import { parseNumberText } from "../model/number-text";
import { quote } from "../model/text";
import { type ColumnChoice, columnOf } from "./column-choices";
import { moneyUnitIn } from "./currency";
import type { Field } from "./entries";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { isRating, labelMeaningOf, meaningOf, timeUnitIn } from "./headers";
import { isBareNumber, leadsNumbers } from "./numbers";

/** Titles and notes may take up this many filled rows above the header. */
const MOST_ROWS_ABOVE = 200;

export function firstFilledRows(grid: Grid, count = MOST_ROWS_ABOVE, from = 0): number[] {
  const rows: number[] = [];
  for (let row = from; row < grid.height && rows.length < count; row++) if (grid.filled(row).length > 0) rows.push(row);
  return rows;
}

/** Each column with the role that its header, or the user, gives it. Row −1 stands for a table with no header. */
export function fieldsAt(grid: Grid, row: number, choices: readonly ColumnChoice[]): Field[] {
  const chosen = new Map(choices.map((choice) => [columnOf(choice, grid, row), choice]));
  return Array.from({ length: grid.width }, (_, column): Field => {
    const headerCell = new Cell(grid, Math.max(0, row), column);
    const own = grid.text(row, column);
    const role = own ? meaningOf(own)?.role : undefined;
    const choice = chosen.get(column);
    if (!choice) return { role, header: own, headerCell, chosen: false };
    // A bare role leaves the unit to the column's own header.
    const keepsOwn = own !== "" && (choice.role === undefined || choice.header.toLowerCase() === choice.role);
    return { role: choice.role, header: keepsOwn ? own : choice.header, headerCell, chosen: true };
  });
}

/** The first row that names a reliability and a cost. Where the user named those, the row of text above the numbers. */
export function findHeaderRow(grid: Grid, choices: readonly ColumnChoice[]): number | undefined {
  const rows = firstFilledRows(grid);
  const candidates = rows.filter((row, index) => {
    if (grid.filled(row).length < 2) return false;
    const fields = fieldsAt(grid, row, choices);
    const rating = fields.find((field) => isRating(field.role) && isHeading(field));
    const cost = fields.find((field) => field.role === "cost" && isHeading(field));
    if (!rating || !cost || labelsItsRow(rating) || labelsItsRow(cost)) return false;
    const isOverNumbers =
      index + 1 < rows.length && isBareNumber(new Cell(grid, rows[index + 1], rating.headerCell.column));
    return !(rating.chosen && cost.chosen) || isOverNumbers || fields.some((field) => !field.chosen && field.role);
  });
  // A title such as "Reliability study | Cost estimate" names both too, but no label column.
  return (
    candidates.find((row) => grid.filled(row).some((column) => labelMeaningOf(grid.text(row, column)))) ?? candidates[0]
  );
}

function isHeading({ headerCell }: Field): boolean {
  return !headerCell.isBlank && !isBareNumber(headerCell);
}

/** With two rows per subsystem, "Reliability" beside a subsystem called C1 looks like a header, but has "Cost" under it. */
function labelsItsRow({ role, headerCell }: Field): boolean {
  const { grid, row, column } = headerCell;
  const isPartner = (at: number): boolean => {
    const other = meaningOf(grid.text(at, column))?.role;
    return (role === "cost" ? isRating(other) : other === "cost") && leadsNumbers(new Cell(grid, at, column));
  };
  return leadsNumbers(headerCell) && (isPartner(row + 1) || isPartner(row - 1));
}

export function refuseUnknownTargets(
  grid: Grid,
  row: number,
  choices: readonly ColumnChoice[],
  findings: Findings,
): void {
  const lost = choices.find((choice) => columnOf(choice, grid, row) === undefined);
  if (lost)
    findings.abort(
      new Cell(grid, Math.max(0, row), 0),
      `The table has no column ${quote(lost.target)}. Give its header or its letter.`,
      "column",
    );
}

function isUnit(text: string): boolean {
  if (/^(%|0 ?(-|–|\.{2,}) ?1|fraction|1 ?\/ ?\p{L}+)$/iu.test(text)) return true;
  const isName = moneyUnitIn(text).currency !== undefined || timeUnitIn(text, "failure rate").kind === "stated";
  return isName && parseNumberText(text) === undefined;
}

/** Takes a row of units under the header, such as "h" under MTBF, out of the grid and into the headers. */
export function withUnitsRow(fields: readonly Field[]): readonly Field[] {
  const { grid, row: headerRow } = fields[0].headerCell;
  const row = headerRow + 1;
  const unitOf = ({ headerCell }: Field): string =>
    grid
      .text(row, headerCell.column)
      .replace(/^[([](.*)[)\]]$/, "$1")
      .replace(/^[-–—]$/, "");
  const isValue = ({ role }: Field): boolean => role === "cost" || isRating(role);
  const stated = fields.filter((field) => isValue(field) && unitOf(field) !== "");
  const labels = fields.filter((field) => !isValue(field) && labelMeaningOf(field.header) !== undefined);
  const namesModule = labels.some((field) => !/^(units?|einheit|unit[ée]s?|unidad(es)?|text)?$/i.test(unitOf(field)));
  if (namesModule || stated.length === 0 || !stated.every((field) => isUnit(unitOf(field)))) return fields;
  const merged = fields.map((field) => {
    const unit = unitOf(field);
    return unit && field.header && !labels.includes(field) && !field.header.includes(`(${unit})`)
      ? { ...field, header: `${field.header} (${unit})` }
      : field;
  });
  for (const column of grid.filled(row)) grid.set(row, column, null);
  return merged;
}
