import { labelKey, quote } from "../model/text";
import type { Field } from "./entries";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { isRating, wordsOf } from "./headers";
import { isNumeric } from "./numbers";
import { TOTAL_LABEL, TOTAL_WORD } from "./vocabulary";

/** A row that holds modules, with the cell that names its subsystem. */
export interface BodyRow {
  readonly row: number;
  readonly subsystem: Cell;
}

interface Row {
  readonly row: number;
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
  const hasModuleColumn = fields.some((field) => field.role === "module");
  const lastComplete = rows.reduce((last, row) => (row.rated && row.priced && row.hasNumbers ? row.row : last), -1);
  const known = new Set(rows.filter((row) => row.hasNumbers).map((row) => labelKey(row.label.text)));
  const kept: (Row & { isHeading: boolean })[] = [];
  let belowTable = false;
  rows.forEach((row, index) => {
    const text = grid
      .filled(row.row)
      .slice(0, 1)
      .map((column) => grid.text(row.row, column))
      .join();
    const skip = (why: string): void =>
      findings.warnings.add(row.label, `The row ${quote(text)} is skipped as ${why}.`);
    belowTable ||= row.row > lastComplete && row.afterGap;
    const hasValues = row.rated || row.priced;
    if (isTotal(row, fields, hasModuleColumn)) {
      if (row.rated && row.priced) skip("a total");
    } else if (
      belowTable &&
      !row.hasNumbers &&
      !(row.rated && row.priced) &&
      (row.label.isBlank || !known.has(labelKey(row.label.text)))
    ) {
      skip("a note");
    } else if (
      row.row > lastComplete &&
      hasModuleColumn &&
      row.label.isBlank &&
      !row.named &&
      !(row.rated && row.priced) &&
      index === rows.length - 1
    ) {
      skip("a total");
    } else if (hasValues || row.named) {
      kept.push({ ...row, isHeading: false });
    } else if (rows[index + 1]?.label.isBlank) {
      kept.push({ ...row, isHeading: true });
    } else if (!known.has(labelKey(row.label.text))) {
      skip("a note, since it lists no module");
    }
  });
  return fillDown(kept, findings);
}

function filledRows(grid: Grid, fields: readonly Field[], firstRow: number): Row[] {
  const columnsOf = (test: (field: Field) => boolean): number[] =>
    fields.filter(test).map((field) => field.headerCell.column);
  const [subsystem] = columnsOf((field) => field.role === "subsystem");
  const [modules, ratings, costs] = [
    columnsOf((field) => field.role === "module"),
    columnsOf((field) => isRating(field.role)),
    columnsOf((field) => field.role === "cost"),
  ];
  const values = [...ratings, ...costs];
  const headerKeys = values.map((column) => labelKey(grid.text(fields[column].headerCell.row, column)));
  const hasHeader = fields[subsystem].headerCell.row < firstRow;
  const rows: Row[] = [];
  let afterGap = false;
  for (let row = firstRow; row < grid.height; row++) {
    const anyIn = (columns: readonly number[]): boolean => columns.some((column) => !grid.isBlank(row, column));
    const [label, named, rated, priced] = [
      new Cell(grid, row, subsystem),
      anyIn(modules),
      anyIn(ratings),
      anyIn(costs),
    ];
    if (label.isBlank && !named && !rated && !priced) {
      afterGap = true;
      continue;
    }
    const hasNumbers = values.some((column) => !grid.isBlank(row, column) && isNumeric(new Cell(grid, row, column)));
    const repeatsHeader =
      hasHeader && values.every((column, index) => labelKey(grid.text(row, column)) === headerKeys[index]);
    const isRule =
      !hasNumbers &&
      values.every((column) => /^:?[-=_]{3,}:?$/.test(grid.text(row, column))) &&
      !/[\p{L}\d]/u.test(label.text);
    if (!repeatsHeader && !isRule) rows.push({ row, label, named, rated, priced, hasNumbers, afterGap });
    afterGap = false;
  }
  return rows;
}

/** A full row with a module's name is a module, even in a subsystem called "Total". */
function isTotal(
  { row, label, named, rated, priced }: Row,
  fields: readonly Field[],
  hasModuleColumn: boolean,
): boolean {
  if (named && rated && priced && !label.isBlank) return false;
  const module = fields.find((field) => field.role === "module");
  const name = module && named ? wordsOf(label.grid.text(row, module.headerCell.column)) : "";
  if (named) return TOTAL_LABEL.test(name) || (!rated && TOTAL_LABEL.test(wordsOf(label.text)));
  const first = label.isBlank ? label.grid.text(row, label.grid.filled(row)[0]) : label.text;
  return (hasModuleColumn || !rated ? TOTAL_WORD : TOTAL_LABEL).test(wordsOf(first));
}

function fillDown(rows: readonly (Row & { isHeading: boolean })[], findings: Findings): BodyRow[] {
  const modules = rows.filter((row) => !row.isHeading);
  const labelled = modules.filter((row) => !row.label.isBlank);
  // Where most rows repeat their subsystem, a blank is an omission and not the rest of a merged cell.
  const repeats = labelled.length - new Set(labelled.map((row) => labelKey(row.label.text))).size;
  const blanksAreOmissions = modules.length - labelled.length < repeats / 2;
  const body: BodyRow[] = [];
  let current: Cell | undefined;
  rows.forEach(({ row, label, isHeading }, index) => {
    const isZero = label.isBlank && label.value === 0;
    if (!label.isBlank || (isZero && !current)) {
      current = label;
      if (isHeading && labelled.length > modules.length / 8)
        findings.warnings.add(label, `${quote(label.text)} is read as the subsystem of the rows below it.`);
    } else if (!current) {
      return findings.errors.add(label, "The subsystem is missing. Type its name.");
    } else if (isZero && current.value !== 0 && rows[0].label.value === 0) {
      return findings.errors.add(
        label,
        "This could be subsystem 0 or a blank cell, which a formula cannot tell apart. Number the subsystems from 1, or name them.",
      );
    } else if (blanksAreOmissions && current.value !== 0) {
      const next = rows.slice(index + 1, index + 50).find((other) => !other.label.isBlank);
      if (next && labelKey(next.label.text) !== labelKey(current.text))
        return findings.errors.add(
          label,
          `The subsystem is missing: it could be ${quote(current.text)} or ${quote(next.label.text)}. Type its name.`,
        );
      if (!next) findings.warnings.add(label, `The subsystem is blank and is read as ${quote(current.text)}.`);
    }
    if (!isHeading && !label.grid.isSkipped(row)) body.push({ row, subsystem: current });
  });
  return body;
}
