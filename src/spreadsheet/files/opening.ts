import { freeSheetName } from "../../model/text/address";
import { withSheetRenamed } from "../../workbook/bindings";
import { NOTHING_STORED, type Opened } from "../../workbook/stored-format";
import type { BookContents } from "../book";

/** What was read from the files that were opened together. */
export interface Opening extends BookContents {
  /** The name of the table's file, without its ending. */
  readonly name: string;
  /** The record that a workbook carries. */
  readonly opened: Opened;
  /** The ids of the sheets that seem to hold a table of modules. */
  readonly tableSheets: readonly string[];
  /** The id of the one that the command would take without being told. */
  readonly soleTable?: string;
  readonly warnings: readonly string[];
  /** A hash of the files' bytes, by which this browser knows them again. */
  readonly contentKey?: string;
}

/** A workbook with no sheets yet. */
export function emptyOpening(name: string): Opening {
  const opened: Opened = { state: "sound", stored: NOTHING_STORED };
  return { name, sheets: [], names: [], opened, tableSheets: [], warnings: [] };
}

/** Whether a workbook came with inputs, or with a record that cannot be used and must be kept. */
export function hasRecord({ opened }: Opening): boolean {
  return opened.state !== "sound" || opened.stored.setups.length + opened.stored.scenarios.length > 0;
}

/**
 * Makes a further file fit beside a book's sheets. Where a sheet or a defined name is taken, the file's formulas could
 * come to mean the wrong cells, so it keeps only their values.
 */
export function fittedBeside(book: BookContents, file: Opening): Opening {
  const taken = book.sheets.map(({ name }) => name);
  const takenWords = [...taken, ...book.names.map(({ name }) => name)].map((name) => name.toLowerCase());
  const isTaken = ({ name }: { readonly name: string }): boolean => takenWords.includes(name.toLowerCase());
  if (!file.sheets.some(isTaken) && !file.names.some(isTaken)) return file;

  let { opened } = file;
  taken.push(...file.sheets.map(({ name }) => name));
  const sheets = file.sheets.map((sheet) => {
    const name = isTaken(sheet) ? freeSheetName(sheet.name, taken) : sheet.name;
    taken.push(name);
    if (opened.state === "sound") opened = { ...opened, stored: withSheetRenamed(opened.stored, sheet.name, name) };
    return { ...sheet, name, formulas: [] };
  });
  const warnings = [...file.warnings];
  if (file.sheets.some(({ formulas }) => formulas.length > 0)) {
    warnings.push(`“${file.name}” uses names that are taken here, so its formulas are opened as their values.`);
  }
  return { ...file, sheets, names: [], opened, warnings };
}
