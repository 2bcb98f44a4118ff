// Warnings of what a workbook holds and the answer leaves out: rows beyond a range, and a diagram that is not in use.
import { InputError, type Problem } from "../model/problem";
import type { CellRange } from "../table/grid";
import { warnOfGroupsBeyond, warnOfModulesBeyond, warnOfUnusedDiagram } from "../table/sheet";
import { cellsOfRole, type ReadCells, type Reads, tableCellsIn } from "./reads";
import { comparableText, TableLines } from "./table-lines";

const MOST_RAISED_CELLS = 20;
const PARTLY_RAISED =
  "Part of this cell is raised, and this Excel does not tell which. It is read as if none were: " +
  "write a power as 10^6, and take out any footnote mark.";

/** What only the workbook can tell of these cells. `diagramSheets` are its sheets that hold a diagram. */
export function warningsOnReads(reads: Reads, diagramSheets: readonly CellRange[]): Problem[] {
  const table = tableCellsIn(reads);
  const diagram = cellsOfRole(reads, "diagram");
  const doorsOwn = Object.values(reads).flatMap((read) => (read instanceof InputError ? [] : (read.warnings ?? [])));
  return [
    ...doorsOwn,
    ...table.partlyRaised.slice(0, MOST_RAISED_CELLS).map((cell) => ({ cell, message: PARTLY_RAISED })),
    // Beside a range of reliabilities, the further rows may well be their costs.
    ...(reads.costs ? [] : warnBeyond(table, warnOfModulesBeyond)),
    ...(diagram ? warningsOnDiagram(diagram) : warnOfUnusedDiagrams(table, diagramSheets)),
  ];
}

function warnBeyond(read: ReadCells, warn: typeof warnOfModulesBeyond): Problem[] {
  const warning = read.surroundings && warn(read.surroundings, new TableLines(read).area);
  return warning ? [warning] : [];
}

function warningsOnDiagram(diagram: ReadCells): Problem[] {
  const warnings = warnBeyond(diagram, warnOfGroupsBeyond);
  if (diagram.hiddenRows.length > 0) {
    const message = "The diagram has hidden or struck-through rows, which count like the others.";
    warnings.push({ cell: diagram.origin ?? null, message });
  }
  return warnings;
}

export function warnOfUnusedDiagrams(table: CellRange, diagramSheets: readonly CellRange[]): Problem[] {
  if (diagramSheets.length === 0) return [];
  const names = possibleSubsystemNames(table);
  return diagramSheets.flatMap((sheet) => warnOfUnusedDiagram(sheet, names) ?? []);
}

/** The table has not been read yet, so any text may be a subsystem's name, and so may a number that leads its row. */
function possibleSubsystemNames({ cells }: CellRange): string[] {
  const names = new Set<unknown>();
  for (const row of cells) {
    names.add(row[0]);
    for (const cell of row) if (typeof cell === "string") names.add(cell);
  }
  return [...names].map(comparableText).filter(Boolean);
}
