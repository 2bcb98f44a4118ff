// The cells of a table that were changed to try something out, with what they held before.
import { columnName, joinAddress } from "../model/text/address";
import type { WhatIfCell } from "../report/what-ifs";
import type { CellRange } from "../table/grid";
import { editedRows } from "./edited-rows";
import { findLandmark, type Landmark, landmarkAt } from "./landmarks";
import { indexOfPlace, rowPlace, TableLines } from "./table-lines";

export type { WhatIfCell };

/** A table's cells. Its costs may have a range of their own. */
interface Ranges {
  readonly table: CellRange;
  readonly costs?: CellRange;
}

/** As it is stored: by its row and its column, which are found again when the table has changed. */
export interface ChangedCell {
  readonly row: Landmark;
  readonly column: Landmark;
  readonly was: string;
  /** Only for a cell in a range of costs. */
  readonly isCost?: true;
}

/** A changed cell in one reading of its range. */
interface Edit {
  readonly row: string;
  readonly column: string;
  readonly was: string;
}

/** More changes at once than this are new data, and no what-if. */
const MOST_CELLS = 50;

/** The cells that still differ from what they were, as they are shown. */
export function listWhatIfs(changed: readonly ChangedCell[], ranges: Ranges): WhatIfCell[] {
  return noteChangedCells(changed, undefined, ranges).map(({ row, column, was, isCost }) => {
    const range = isCost ? ranges.costs : undefined;
    const lines = new TableLines(range ?? ranges.table);
    const label = [row.names.join(", "), column.names.join(", ")].filter(Boolean).join(": ");
    return {
      cell: joinAddress(lines.sheetName, column.place + row.place),
      label: label || (isCost ? "A cost" : "A figure"),
      was,
      now: lines.textAt(row.place, column.place),
    };
  });
}

/**
 * Follows the known cells, and adds those that differ from the reading `before`, if there is one. A cell that is changed
 * twice keeps its first value, and one that is changed back is dropped.
 */
export function noteChangedCells(
  known: readonly ChangedCell[],
  before: Ranges | undefined,
  after: Ranges,
): ChangedCell[] {
  const knownInTable = known.filter(({ isCost }) => !isCost);
  const knownCosts = known.filter(({ isCost }) => isCost);
  const inTable = noteInRange(knownInTable, before?.table, after.table);
  const inCosts = after.costs ? noteInRange(knownCosts, before?.costs, after.costs) : [];
  return [...inTable, ...inCosts.map((cell) => ({ ...cell, isCost: true as const }))];
}

function noteInRange(known: readonly ChangedCell[], before: CellRange | undefined, after: CellRange): ChangedCell[] {
  if (known.length === 0 && !before) return [];
  const lines = new TableLines(after);
  const changes = before && compare(before, after);
  const followed: Edit[] = [];
  for (const cell of known) {
    const edit = changes?.follow(cell) ?? locate(cell, lines);
    // A cell whose row or column has gone is forgotten.
    if (edit) followed.push(edit);
  }
  const isKnown = ({ row, column }: Edit): boolean => followed.some((one) => one.row === row && one.column === column);
  const fresh = changes?.edits.filter((edit) => !isKnown(edit)) ?? [];
  const edits = fresh.length > MOST_CELLS ? followed : [...followed, ...fresh];
  const stillChanged = edits.filter(({ row, column, was }) => lines.textAt(row, column) !== was);
  return stillChanged.map(({ row, column, was }) => ({
    row: landmarkAt(lines, row),
    column: landmarkAt(lines, column),
    was,
  }));
}

function locate(cell: ChangedCell, lines: TableLines): Edit | undefined {
  const row = findLandmark(lines, cell.row);
  const column = findLandmark(lines, cell.column);
  return row === undefined || column === undefined ? undefined : { row, column, was: cell.was };
}

interface RangeChanges {
  readonly edits: readonly Edit[];
  /** Where a known cell is now, if its row was edited. An edit may change the very cells that a row is found by. */
  follow(cell: ChangedCell): Edit | undefined;
}

/** Undefined if columns have come or gone. */
function compare(before: CellRange, after: CellRange): RangeChanges | undefined {
  const earlier = new TableLines(before);
  const later = new TableLines(after);
  if (earlier.area.columns !== later.area.columns) return undefined;
  const laterRows = new Map<string, string>();
  for (const [from, to] of editedRows(before.cells, after.cells, MOST_CELLS)) {
    laterRows.set(rowPlace(earlier.area.row + from), rowPlace(later.area.row + to));
  }
  const laterColumn = (place: string): string =>
    columnName(indexOfPlace(place) - earlier.area.column + later.area.column);

  const edits: Edit[] = [];
  for (const [earlierRow, row] of laterRows) {
    for (const earlierColumn of earlier.placesLike("A")) {
      const column = laterColumn(earlierColumn);
      const was = earlier.textAt(earlierRow, earlierColumn);
      if (was !== later.textAt(row, column)) edits.push({ row, column, was });
    }
  }
  const follow = (cell: ChangedCell): Edit | undefined => {
    const then = locate(cell, earlier);
    const row = then && laterRows.get(then.row);
    return then && row !== undefined ? { row, column: laterColumn(then.column), was: cell.was } : undefined;
  };
  return { edits, follow };
}
