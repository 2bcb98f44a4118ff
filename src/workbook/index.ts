// A workbook carries its own problem, and this folder is what every door knows of that. It touches neither Office nor files.
//
//   index.ts            all that the pane asks of a workbook. src/excel answers it through Excel, and src/spreadsheet on the page
//   references.ts       how an input points at cells; reads.ts makes a problem of those cells; passed-over.ts warns of the rest
//   stored-format.ts    what a workbook keeps; changes.ts changes it; stored-json.ts checks it
//   record.ts           that, as the cells of a hidden sheet; earlier-formats.ts migrates what earlier releases stored
//   bindings.ts         the defined names that follow a reference's cells
//   landmarks.ts        follows the options that name a row or a column, with option-places.ts, table-lines.ts and line-search.ts
//   what-ifs.ts         the cells that were changed to try something out, with edited-rows.ts
//   seal.ts             tells whether a sheet that we wrote has been edited; own-sheets.ts finds such a sheet again
//   sheet-kinds.ts      tells a result sheet, and one that holds a diagram
//   file.ts             the same over a file's sheets; carried-problem.ts is the command's way in and out
import type { Options } from "../model/options/specs";
import type { DecimalMark } from "../model/text/numbers";
import type { SheetPlan } from "../report/sheet/plan";
import type { CellRange } from "../table/grid";
import type { Places } from "./bindings";
import type { HostProbe } from "./probe";
import type { Reads } from "./reads";
import type { Reference, References } from "./references";
import type { Opened, OwnSheet, Stored } from "./stored-format";

export { type ReadCells, readEach, type Reads } from "./reads";
export * from "./references";
export type { Bindings, Inputs, Opened, OwnSheet, RunRecord, Setup, Stored } from "./stored-format";

export interface WrittenSheet extends OwnSheet {
  /** The styles, charts or page setup that were refused. */
  readonly missing: readonly string[];
  /** The last three say why the earlier sheet gave way to a new one. */
  readonly outcome: "new" | "updated" | "edited" | "protected" | "refused";
  /** Whether the earlier sheet was emptied, because Excel failed halfway through writing over it. */
  readonly hasEmptiedEarlier?: boolean;
  /** What the workbook keeps now, if the record was saved along with the sheet. */
  readonly saved?: Opened;
}

export interface SheetEntry {
  readonly id: string;
  readonly name: string;
  /** True for a result sheet that does not hold what was written there. Undefined if that was not looked at. */
  readonly isSealBroken?: boolean;
}

/** How far a look at the workbook must go. Checking a result takes reading its whole sheet. */
export type Extent = "record" | "record and results";

/** What the workbook holds just now, which a co-author may have changed. */
export interface Contents {
  readonly opened: Opened;
  readonly sheets: readonly SheetEntry[];
  readonly places: Places;
}

/** A change to what is stored, with the bindings that it starts to use, by id and address. */
export interface Saving {
  readonly stored: Stored;
  readonly bind?: ReadonlyMap<string, string>;
}

/** The change that notes a sheet which has just been written. */
export type SheetRecorder = (stored: Stored, sheet: OwnSheet) => Saving;

export interface Workbook {
  /** False where the sheets that the pane writes are seen only once they are downloaded. */
  readonly isInExcel: boolean;
  /** The file's name without its ending, where it has one. */
  name(): string | undefined;
  decimalMark(): Promise<DecimalMark>;
  /** The selected cells, or the table around them. Empty where there is none. */
  selection(wanted: "cells" | "table"): Promise<Reference>;
  select(address: string): Promise<void>;
  /** The inputs of the AS2SWAP formula that is selected. */
  selectedFormula(): Promise<{ references: References; options: Options }>;
  read(references: References): Promise<Reads>;
  /** The cells of each visible sheet that holds a diagram. */
  diagramSheets(): Promise<readonly CellRange[]>;
  /** Follows the stored bindings, and these besides. */
  contents(bindings: readonly string[], extent: Extent): Promise<Contents>;
  /** Changes what is stored just now. What cannot be read is never replaced; the answer then says why. */
  save(change: (stored: Stored) => Saving): Promise<Opened>;
  /**
   * Writes over `earlier` if that sheet is as it was left, and else to a new one. A workbook that has an undo history saves
   * `record` in the same step, and says so in `saved`. Any other leaves that to the caller.
   */
  write(plan: SheetPlan, earlier?: OwnSheet, record?: SheetRecorder): Promise<WrittenSheet>;
  /** Puts values into cells from this address on, whatever they hold. A text stays text, and "" empties its cell. */
  writeCells(address: string, rows: readonly (readonly (string | number)[])[]): Promise<void>;
  /** Only Excel has an installation to check. */
  probe?(): Promise<HostProbe>;
}
