import { labelKey, quote } from "../model/text";
import type { Findings } from "./findings";
import type { Cell } from "./grid";

/** A row that holds modules, with the cell that names its subsystem. */
export interface BodyRow {
  readonly row: number;
  readonly subsystem: Cell;
}

const ROWS_LOOKED_AHEAD = 50;

/** Gives each blank subsystem cell the name above it. `headings` are the labels that stand on a row of their own. */
export function fillDown(
  labels: readonly Cell[],
  headings: ReadonlySet<Cell>,
  { errors, warnings }: Findings,
): BodyRow[] {
  const written = labels.filter((label) => !label.isBlank && !headings.has(label));
  const blanks = labels.length - headings.size - written.length;
  // Where most rows repeat their subsystem, a blank is an omission and not the rest of a merged cell.
  const areOmissions =
    blanks > 0 && 2 * blanks < written.length - new Set(written.map((label) => labelKey(label.text))).size;
  const body: BodyRow[] = [];
  let current: Cell | undefined;
  labels.forEach((label, index) => {
    const isZero = label.isBlank && label.value === 0;
    if (!label.isBlank || (isZero && !current)) {
      current = label;
      if (headings.has(label) && written.length > 0)
        warnings.add(label, `${quote(label.text)} is read as the subsystem of the rows below it.`);
    } else if (!current) {
      return errors.add(label, "The subsystem is missing. Type its name.");
    } else if (
      isZero &&
      current.value !== 0 &&
      (labels[0].value === 0 || (areOmissions && typeof current.value === "number"))
    ) {
      return errors.add(
        label,
        "This could be subsystem 0 or a blank cell, which a formula cannot tell apart. Number the subsystems from 1, or name them.",
      );
    } else if (areOmissions && current.value !== 0) {
      const next = labels.slice(index + 1, index + ROWS_LOOKED_AHEAD).find((other) => !other.isBlank);
      if (!next) warnings.add(label, `The subsystem is blank and is read as ${quote(current.text)}.`);
      else if (labelKey(next.text) !== labelKey(current.text))
        return errors.add(
          label,
          `The subsystem is missing: it could be ${quote(current.text)} or ${quote(next.text)}. Type its name.`,
        );
    }
    if (!headings.has(label) && !label.grid.isSkipped(label.row)) body.push({ row: label.row, subsystem: current });
  });
  return body;
}
