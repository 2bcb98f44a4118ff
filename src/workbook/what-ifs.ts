// The cells of a table that were changed to try something out, with what they held before.
import { areaName, columnName, joinAddress } from "../model/text/address";
import type { WhatIfCell } from "../report/what-ifs";
import type { CellRange } from "../table/grid";
import { editedRows, haveSameNames } from "./edited-rows";
import { findLandmark, type Landmark, landmarkAt } from "./landmarks";
import { isWord } from "./line-search";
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
  /** Stands for more cells than are listed, which changed at once. Its row and its column say nothing. */
  readonly isMany?: true;
}

/** A changed cell in one reading of its range. */
interface Edit {
  readonly row: string;
  readonly column: string;
  readonly was: string;
}

/** More changes at once than this are not listed one by one. */
const MOST_CELLS = 50;

const NOWHERE = { cells: [], names: [] };
const MANY: ChangedCell = {
  row: { ...NOWHERE, place: "1" },
  column: { ...NOWHERE, place: "A" },
  was: "",
  isMany: true,
};

/** The cells that still differ from what they were, as they are shown. */
export function listWhatIfs(changed: readonly ChangedCell[], ranges: Ranges): WhatIfCell[] {
  return noteChangedCells(changed, undefined, ranges).map((cell) => {
    const range = cell.isCost ? ranges.costs : undefined;
    const lines = new TableLines(range ?? ranges.table);
    return cell.isMany ? describeMany(lines) : describeCell(cell, lines);
  });
}

function describeMany({ sheetName, area }: TableLines): WhatIfCell {
  const cell = joinAddress(sheetName, areaName({ ...area, rows: 1 }));
  return { cell, label: `Over ${MOST_CELLS} cells at once`, was: "not kept", now: "not listed" };
}

function describeCell({ row, column, was, isCost }: ChangedCell, lines: TableLines): WhatIfCell {
  const header = column.names.join(", ");
  // A row may be named by numbers, as by a part number. Without a header, those could not be told from its figures.
  const leadingNames = header === "" ? [] : row.cells.slice(0, 2).filter((text) => isWord(text) || /^\d+$/.test(text));
  const names = row.names.length > 0 ? row.names : leadingNames;
  const label = [names.join(", "), header].filter(Boolean).join(": ");
  return {
    cell: joinAddress(lines.sheetName, column.place + row.place),
    label: label || (isCost ? "A cost" : "A figure"),
    was,
    now: lines.textAt(row.place, column.place),
  };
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
  for (const cell of known.filter(({ isMany }) => !isMany)) {
    const edit = changes?.follow(cell) ?? locate(cell, lines);
    // A cell whose row or column has gone is forgotten.
    if (edit) followed.push(edit);
  }
  const isKnown = ({ row, column }: Edit): boolean => followed.some((one) => one.row === row && one.column === column);
  const fresh = changes?.edits.filter((edit) => !isKnown(edit)) ?? [];
  const areMany = changes?.areMany === true || fresh.length > MOST_CELLS;
  const edits = areMany ? followed : [...followed, ...fresh];
  const stillChanged = edits.filter(({ row, column, was }) => lines.textAt(row, column) !== was);
  const noted = stillChanged.map(({ row, column, was }) => ({
    row: landmarkAt(lines, row),
    column: landmarkAt(lines, column),
    was,
  }));
  return areMany || known.some(({ isMany }) => isMany) ? [MANY, ...noted] : noted;
}

function locate(cell: ChangedCell, lines: TableLines): Edit | undefined {
  const row = findLandmark(lines, cell.row);
  const column = findLandmark(lines, cell.column);
  return row === undefined || column === undefined ? undefined : { row, column, was: cell.was };
}

interface RangeChanges {
  readonly edits: readonly Edit[];
  /** Whether too many rows have changed for their edits to be looked for. */
  readonly areMany: boolean;
  /** Where a known cell is now, if its row was edited. An edit may change the very cells that a row is found by. */
  follow(cell: ChangedCell): Edit | undefined;
}

/** Undefined if columns have come or gone. */
function compare(before: CellRange, after: CellRange): RangeChanges | undefined {
  const earlier = new TableLines(before);
  const later = new TableLines(after);
  if (earlier.area.columns !== later.area.columns) return undefined;
  const laterRows = new Map<string, string>();
  const edited = editedRows(before.cells, after.cells, MOST_CELLS);
  for (const [from, to] of edited ?? []) {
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
  // Among many edits, a row that has kept its place and its names is the same row.
  const rowInPlace = (place: string): string | undefined => {
    const index = indexOfPlace(place) - earlier.area.row;
    const isSame = haveSameNames(before.cells[index] ?? [], after.cells[index] ?? []);
    return isSame ? rowPlace(later.area.row + index) : undefined;
  };
  const follow = (cell: ChangedCell): Edit | undefined => {
    const then = locate(cell, earlier);
    if (!then) return undefined;
    const row = edited ? laterRows.get(then.row) : rowInPlace(then.row);
    return row === undefined ? undefined : { row, column: laterColumn(then.column), was: cell.was };
  };
  return { edits, areMany: !edited, follow };
}
