import { parseNumberText } from "../model/number-text";
import { listOf } from "../model/text";
import type { ColumnChoice } from "./column-choices";
import type { Field } from "./entries";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { fieldsAt, firstFilledRows, refuseUnknownTargets } from "./header-row";
import { isRating } from "./headers";
import { isBareNumber, isNumeric } from "./numbers";
import { cureFor, titleOf } from "./roles";
import type { Role } from "./vocabulary";

export interface Headerless {
  readonly fields: readonly Field[];
  readonly firstRow: number;
}

/** Low fractions could as well be failure probabilities. */
function looksReliable({ value }: Cell): boolean {
  const text = typeof value === "string" ? parseNumberText(value) : undefined;
  const number = typeof value === "number" ? value : Math.min(text?.withPoint ?? Infinity, text?.withComma ?? Infinity);
  return text?.unit === "%" ? number >= 50 : number >= 0.5 && number <= 1 && !text?.unit;
}

/** Tells the columns from their values. A header that was not understood is asked about, never guessed at. */
export function inferFields(
  grid: Grid,
  choices: readonly ColumnChoice[],
  findings: Findings,
  show: (fields: readonly Field[]) => void,
): Headerless {
  const rows = firstFilledRows(grid);
  const cellsIn = (row: number): Cell[] => grid.filled(row).map((column) => new Cell(grid, row, column));
  const firstRow = rows.find(
    (row) =>
      cellsIn(row).length >= 2 && cellsIn(row).some(isBareNumber) && (cellsIn(row).length > 2 || grid.zeroMayBeBlank),
  );
  const above = rows.filter((row) => firstRow === undefined || row < firstRow).pop();
  if (above !== undefined && cellsIn(above).length >= 3)
    return askAboutHeader(fieldsAt(grid, above, choices), findings, show);
  if (firstRow === undefined) {
    const what = rows.length === 0 ? "The range is empty" : "No table of modules was found here";
    findings.abort(
      new Cell(grid, rows[0] ?? 0, 0),
      `${what}. It needs a row for each module, under the headers Subsystem, Module, Reliability and Cost.`,
    );
  }

  refuseUnknownTargets(grid, -1, choices, findings);
  const sample = rows.filter((row) => row >= firstRow && cellsIn(row).length >= 2);
  const columnCells = (field: Field): Cell[] =>
    sample.map((row) => new Cell(grid, row, field.headerCell.column)).filter((cell) => !cell.isVacant);
  const mostly = (field: Field, test: (cell: Cell) => boolean): boolean =>
    2 * columnCells(field).filter(test).length > columnCells(field).length;
  const fields = fieldsAt(grid, -1, choices).map((field) => ({
    ...field,
    headerCell: new Cell(grid, firstRow, field.headerCell.column),
  }));
  const used = fields.filter((field) => columnCells(field).length > 0 && !(field.chosen && !field.role));
  show(fields);
  if (fields.some((field) => isRating(field.role)) && fields.some((field) => field.role === "cost")) {
    const labels = used.filter((field) => !field.chosen);
    const missing = (["subsystem", "module"] as const).filter((role) => !fields.some((field) => field.role === role));
    missing.forEach((role, index) => labels[index] && (labels[index].role = role));
    return { fields, firstRow };
  }

  const isReliability = (field: Field): boolean =>
    mostly(field, looksReliable) && columnCells(field).some((cell) => cell.text !== "1");
  const isCost = (field: Field): boolean => mostly(field, isNumeric);
  const pairs = (count: number): Role[] => Array.from({ length: count }, (): Role[] => ["reliability", "cost"]).flat();
  const patterns: Role[][] = [
    ["subsystem", "module", "reliability", "cost"],
    ["subsystem", "module", "cost", "reliability"],
    ["subsystem", "cost", "reliability"],
    ["subsystem", ...pairs(Math.floor(used.length / 2))],
  ];
  const fits = (role: Role, field: Field): boolean =>
    field.chosen
      ? field.role === role
      : role === "reliability"
        ? isReliability(field)
        : role === "cost"
          ? isCost(field)
          : !mostly(field, (cell) => isBareNumber(cell) && /[.,%]/.test(cell.text));
  const preferred = [patterns[0], patterns[3], patterns[1], patterns[2]];
  const roles = preferred.find(
    (pattern) =>
      pattern.length === used.length && used.length > 2 && pattern.every((role, index) => fits(role, used[index])),
  );
  const example = used[0] ?? fields[0];
  if (!roles)
    findings.abort(
      example.headerCell,
      `The table has no header, and its values do not show what each column holds. Include its header (for an Excel table, as in Parts[#All]), or name the columns with the option column, as in cost=D.`,
      "column",
    );
  used.forEach((field, index) => (field.role = roles[index]));
  findings.warnings.add(
    example.headerCell,
    `The table has no header. Its columns are read as ${roles.length > 4 ? "subsystem, then pairs of reliability and cost" : listOf(roles)}.`,
    "column",
  );
  return { fields, firstRow };
}

function askAboutHeader(fields: readonly Field[], findings: Findings, show: (fields: readonly Field[]) => void): never {
  show(fields);
  const missing = fields.some((field) => isRating(field.role)) ? "cost" : "reliability";
  const unknown = fields.filter((field) => field.header && !field.role);
  const numeric = unknown.filter(({ headerCell: { grid, row, column } }) =>
    isBareNumber(new Cell(grid, row + 1, column)),
  );
  const example = numeric[0] ?? unknown[0] ?? fields[0];
  const known =
    missing === "cost" ? '"Cost" or "Price"' : '"Reliability", "Failure probability", "MTBF", "Failure rate" or "FIT"';
  const options = numeric.length > 0 ? ` It could be ${listOf(numeric.slice(0, 5).map(titleOf), "or")}.` : "";
  return findings.abort(
    example.headerCell,
    `No column is headed ${known}.${options} ${cureFor(missing, example)}, or change its header.`,
    "column",
  );
}
