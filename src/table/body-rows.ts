import { labelKey, quote } from "../model/text";
import type { Field } from "./entries";
import { type BodyRow, fillDown } from "./fill-down";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { isRating, wordsOf } from "./headers";
import { isNumeric } from "./numbers";
import { TOTAL_LABEL, TOTAL_WORD } from "./vocabulary";

/** A row with something in the columns that make a module. */
interface Row {
  /** The cell in the subsystem column. */
  readonly label: Cell;
  readonly named: boolean;
  readonly rated: boolean;
  readonly priced: boolean;
  readonly hasNumbers: boolean;
  readonly afterGap: boolean;
}

/** Tells the rows of modules from blank rows, repeated headers, totals, notes and headings, and fills subsystems down. */
export function bodyRows(grid: Grid, fields: readonly Field[], firstRow: number, findings: Findings): BodyRow[] {
  const rows = filledRows(grid, fields, firstRow);
  const moduleColumn = fields.find((field) => field.role === "module")?.headerCell.column;
  const lastComplete = rows.reduce(
    (last, row, index) => (row.rated && row.priced && row.hasNumbers ? index : last),
    -1,
  );
  let subsystems: Set<string> | undefined;
  const namesSubsystem = ({ label }: Row): boolean =>
    !label.isBlank &&
    (subsystems ??= new Set(rows.filter((row) => row.hasNumbers).map((row) => labelKey(row.label.text)))).has(
      labelKey(label.text),
    );
  const skip = ({ label }: Row, what: string): void =>
    findings.warnings.add(label, `The row ${quote(firstText(label))} is skipped as ${what}.`);

  const kept: Cell[] = [];
  const headings = new Set<Cell>();
  let belowTable = false;
  rows.forEach((row, index) => {
    const { label, named, rated, priced } = row;
    belowTable ||= index > lastComplete && row.afterGap;
    const isBareSum =
      index > lastComplete &&
      index === rows.length - 1 &&
      moduleColumn !== undefined &&
      label.isBlank &&
      !named &&
      !rated;
    if (isTotal(row, moduleColumn)) {
      // With no names to go by, a full row could be a module.
      if (rated && priced && moduleColumn === undefined) skip(row, "a total");
    } else if (belowTable && !row.hasNumbers && !(rated && priced) && !namesSubsystem(row)) {
      skip(row, "a note");
    } else if (isBareSum) {
      skip(row, "a total");
    } else if (rated || priced || named) {
      kept.push(label);
    } else if (rows[index + 1]?.label.isBlank) {
      kept.push(label);
      headings.add(label);
    } else if (!namesSubsystem(row)) {
      skip(row, "a note, since it lists no module");
    }
  });
  return fillDown(kept, headings, findings);
}

function firstText({ grid, row }: Cell): string {
  return grid.text(row, grid.filled(row)[0]);
}

function filledRows(grid: Grid, fields: readonly Field[], firstRow: number): Row[] {
  const columnsOf = (test: (field: Field) => boolean): number[] =>
    fields.filter(test).map((field) => field.headerCell.column);
  const [subsystem] = columnsOf((field) => field.role === "subsystem");
  const modules = columnsOf((field) => field.role === "module");
  const ratings = columnsOf((field) => isRating(field.role));
  const costs = columnsOf((field) => field.role === "cost");
  const values = [...ratings, ...costs];
  const headerRow = fields[subsystem].headerCell.row;
  const headerKeys = values.map((column) => labelKey(grid.text(headerRow, column)));

  let row = firstRow;
  const isFilled = (column: number): boolean => !grid.isBlank(row, column);
  const holdsNumber = (column: number): boolean => isFilled(column) && isNumeric(new Cell(grid, row, column));
  const repeatsHeader = (column: number, index: number): boolean =>
    typeof grid.value(row, column) !== "number" && labelKey(grid.text(row, column)) === headerKeys[index];
  const isRuledOff = (column: number): boolean => /^:?[-=_]{3,}:?$/.test(grid.text(row, column));
  const rows: Row[] = [];
  for (let afterGap = false; row < grid.height; row++) {
    const [named, rated, priced] = [modules.some(isFilled), ratings.some(isFilled), costs.some(isFilled)];
    const isBlank = !isFilled(subsystem) && !named && !rated && !priced;
    const isDecoration =
      (headerRow < firstRow && values.every(repeatsHeader)) || (isRuledOff(subsystem) && values.every(isRuledOff));
    if (!isBlank && !isDecoration)
      rows.push({
        label: new Cell(grid, row, subsystem),
        named,
        rated,
        priced,
        hasNumbers: values.some(holdsNumber),
        afterGap,
      });
    afterGap = isBlank;
  }
  return rows;
}

/** A full row with a module's name is a module, even in a subsystem called "Total". */
function isTotal({ label, named, rated, priced }: Row, moduleColumn: number | undefined): boolean {
  if (named && rated && priced && !label.isBlank) return false;
  if (named)
    return (
      TOTAL_LABEL.test(wordsOf(label.grid.text(label.row, moduleColumn ?? 0))) ||
      (!rated && TOTAL_LABEL.test(wordsOf(label.text)))
    );
  // A row with no numbers sums nothing: "Max pressure valve" there is a heading.
  const pattern = (rated || priced) && (moduleColumn !== undefined || !rated) ? TOTAL_WORD : TOTAL_LABEL;
  return pattern.test(wordsOf(label.isBlank ? firstText(label) : label.text));
}
