import { quote } from "../model/text";
import type { Entry, Field, Layout } from "./entries";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { firstFilledRows } from "./header-row";
import { isRating, meaningOf, wordsOf } from "./headers";
import { subsystemExtras } from "./layout-columns";
import { isNumeric, leadsNumbers } from "./numbers";
import { TOTAL_WORD } from "./vocabulary";

function fieldAt(grid: Grid, row: number, column: number): Field {
  const header = grid.text(row, column);
  return {
    role: header ? meaningOf(header)?.role : undefined,
    header,
    headerCell: new Cell(grid, row, column),
    chosen: false,
  };
}

const isValueRow = ({ role }: Field): boolean => role === "cost" || isRating(role);
const arePartners = (a: Field, b: Field): boolean =>
  isValueRow(a) && isValueRow(b) && (a.role === "cost") !== (b.role === "cost");

/** The first "Reliability" that has a "Cost" under or over it and numbers to its right. */
export function findRowLabels(grid: Grid): Cell | undefined {
  for (const row of firstFilledRows(grid)) {
    const column = grid
      .filled(row)
      .slice(0, 5)
      .find((candidate) => arePartners(fieldAt(grid, row, candidate), fieldAt(grid, row + 1, candidate)));
    if (column !== undefined && leadsNumbers(new Cell(grid, row, column))) return new Cell(grid, row, column);
  }
  return undefined;
}

/** The literature's layout: a row of reliabilities and a row of costs per subsystem, and a column per technology. */
export function twoRowLayout({ grid, row: firstRow, column: labelColumn }: Cell, findings: Findings): Layout {
  const headerRow = firstRow - 1;
  const all = Array.from({ length: grid.width }, (_, column) => fieldAt(grid, headerRow, column));
  const extras = subsystemExtras(
    all.filter((field) => field.role && !isValueRow(field)),
    findings,
  );
  const free = all.filter((field) => !extras.includes(field)).map((field) => field.headerCell.column);
  const holdsNumbers = (column: number): boolean =>
    Array.from({ length: grid.height - firstRow }, (_, offset) => new Cell(grid, firstRow + offset, column)).some(
      (cell) => !cell.isBlank && isNumeric(cell),
    );
  const technologies = free.filter(
    (column) => column > labelColumn && !TOTAL_WORD.test(wordsOf(all[column].header)) && holdsNumbers(column),
  );
  const titles = technologies.map((column) => all[column].header);
  const titled = titles.every(Boolean) && new Set(titles).size === titles.length;
  const subsystemColumn = free
    .filter((column) => column < labelColumn && !(grid.isBlank(firstRow, column) && grid.isBlank(firstRow + 1, column)))
    .pop();

  // Rows that say the same share a field, so that a unit or a decimal mark holds for them all.
  const fields = new Map<string, Field>();
  const shared = (field: Field): Field => fields.get(field.header) ?? (fields.set(field.header, field), field);
  const entries: Entry[] = [];
  let count = 0;
  for (let row = firstRow; row < grid.height; row++) {
    const [first, second] = [fieldAt(grid, row, labelColumn), fieldAt(grid, row + 1, labelColumn)];
    if (!arePartners(first, second)) {
      const repeatsHeader = technologies.every((column, index) => grid.text(row, column) === titles[index]);
      const isTotal = grid
        .filled(row)
        .some((column) => column <= labelColumn && TOTAL_WORD.test(wordsOf(grid.text(row, column))));
      const hasNumbers = technologies.some(
        (column) => !grid.isBlank(row, column) && isNumeric(new Cell(grid, row, column)),
      );
      if (hasNumbers && !repeatsHeader && !isTotal) {
        const list = isValueRow(first) || !first.header ? findings.errors : findings.warnings;
        list.add(
          first.headerCell,
          "This row is not one of a pair labelled Reliability and Cost, and cannot be read. Complete the pair, or remove the row.",
        );
      }
      continue;
    }
    const [rating, cost] = first.role === "cost" ? [second, first] : [first, second];
    const labels =
      subsystemColumn === undefined
        ? []
        : [row, row + 1].map((at) => new Cell(grid, at, subsystemColumn)).filter((cell) => !cell.isBlank);
    const subsystem = labels[0] ?? { text: String(count + 1), name: first.headerCell.name };
    if (subsystemColumn !== undefined && labels.length === 0)
      findings.errors.add(new Cell(grid, row, subsystemColumn), "The subsystem is missing. Type its name.");
    if (labels.length === 2 && labels[0].text.toLowerCase() !== labels[1].text.toLowerCase())
      findings.errors.add(
        labels[1],
        `This row and the one above it name different subsystems. Give each subsystem a Reliability row and a Cost row.`,
      );
    const before = entries.length;
    const skipped = grid.isSkipped(row) || grid.isSkipped(row + 1);
    technologies.forEach((column, index) => {
      const [ratingCell, costCell] = [rating, cost].map((field) => new Cell(grid, field.headerCell.row, column));
      if (skipped || (ratingCell.isVacant && costCell.isVacant)) return;
      const module = titled ? titles[index] : String(index + 1);
      entries.push({
        subsystem,
        module,
        ratings: [{ field: shared(rating), cell: ratingCell }],
        cost: { field: shared(cost), cell: costCell },
        row,
      });
    });
    if (entries.length === before && !skipped)
      findings.errors.add(first.headerCell, `${quote(subsystem.text)} has no module. Give it one, or remove its rows.`);
    count++;
    row++;
  }
  return { name: "two rows per subsystem", entries, extras };
}
