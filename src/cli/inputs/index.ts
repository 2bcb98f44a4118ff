// The problem that the command is to answer: what the flags give, and for the rest what the workbook carries.
//
//   input-file.ts   opens a file; sheets.ts finds the table's sheet; places.ts finds the cells
//   taken.ts        says which inputs came from the workbook
import { existsSync } from "node:fs";
import type { OptionName, Options } from "../../model/options/specs";
import { type Problem, refuse } from "../../model/problem";
import { countOf } from "../../model/text";
import { cellName, splitAddress } from "../../model/text/address";
import type { CellRange } from "../../table/grid";
import type { Source } from "../../table/read";
import { type CarriedProblem, freshSetup, readCarriedProblem } from "../../workbook/carried-problem";
import { type FileContents, openFile, readFileCells } from "../../workbook/file";
import { areaIn } from "../../workbook/references";
import { NOTHING_STORED, type Stored } from "../../workbook/stored-format";
import { type InputFile, openInputFile } from "./input-file";
import { findPlaces, type PlaceFlags, refuseLostInputs } from "./places";
import { asFarAsNeeded, findDiagramSheets, findTableSheet } from "./sheets";
import { type Taken, takenFrom } from "./taken";

export interface InputFlags extends PlaceFlags {
  readonly encoding?: string;
  readonly skipHidden?: boolean;
  readonly ignoreStored?: boolean;
  readonly design?: string;
}

export interface CommandInputs extends Omit<CarriedProblem, "taken" | "hiddenRows"> {
  /** The user's own design, for `evaluate`. */
  readonly design: CellRange | undefined;
  /** Undefined where the file carries no inputs for this table. */
  readonly taken: Taken | undefined;
  /** All that the workbook keeps. */
  readonly stored: Stored;
  readonly isWholeSheet: boolean;
}

/** `given` are the options that the flags gave. Of the workbook's options, only the `usable` ones are taken. */
export async function readInputs(
  path: string,
  flags: InputFlags,
  given: Options,
  usable: readonly OptionName[],
): Promise<CommandInputs> {
  const { encoding, skipHidden } = flags;
  const file = await openInputFile(path, { encoding, isPartRead: flags.range !== undefined });
  if (file.isText && flags.sheet !== undefined)
    refuse(null, `${path} is a text file and has no sheets. Leave out --sheet.`);
  const { stored, warnings: recordWarnings } = openStored(file, flags);

  const diagramFile = await readFileFlag(flags.diagram, "diagram", encoding);
  const places = findPlaces(file, stored, diagramFile ? { ...flags, diagram: undefined } : flags, given);
  const setup = places.setup ?? freshSetup({});
  const overriding = diagramFile ? { ...places.given, diagram: undefined } : places.given;
  const references = { ...setup.references, ...overriding };
  refuseLostInputs(references, given);

  const contents = asFarAsNeeded(file, references);
  const unusedDiagrams = diagramFile || references.diagram ? [] : findDiagramSheets(file);
  const overrides = { options: given, references: overriding, skipHidden };
  const carried = await readCarriedProblem(contents, setup, overrides, unusedDiagrams);

  const tableSheet = splitAddress(carried.source.table.origin ?? "").sheet;
  const source = withLocalAddresses(carried.source, tableSheet, file.isText);
  const warnings = [...file.warnings, ...recordWarnings, ...warnOfHiddenRows(contents, carried), ...carried.warnings];
  const options = onlyOptions(carried.options, usable);
  return {
    ...carried,
    source: { ...source, diagram: diagramFile ?? source.diagram },
    options,
    // A table with no record keeps the rule of the library, by which a labelled budget caps every question.
    ignoresLabelledBudget: places.setup !== undefined && carried.ignoresLabelledBudget,
    warnings: warnings.map((warning) => ({ ...warning, cell: warning.cell && localTo(tableSheet, warning.cell) })),
    design: await readDesign(flags.design, encoding),
    taken: places.setup && takenFrom(carried, onlyOptions(carried.taken, usable), overrides, stored),
    stored,
    isWholeSheet: places.wholeSheet !== undefined,
  };
}

function openStored(file: InputFile, { ignoreStored }: InputFlags): { stored: Stored; warnings: Problem[] } {
  if (ignoreStored) return { stored: NOTHING_STORED, warnings: [] };
  const opened = openFile(file);
  if (opened.state === "sound") return { stored: opened.stored, warnings: [] };
  const message = `${opened.message} Only the flags count, so this may not be the workbook's own answer.`;
  return { stored: NOTHING_STORED, warnings: [{ cell: null, message }] };
}

function onlyOptions(options: Options, names: readonly string[]): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
}

/** Messages name a cell of the table's own sheet without that sheet. */
function localTo(tableSheet: string | undefined, address: string): string {
  const { sheet, local } = splitAddress(address);
  return sheet === tableSheet ? local : address;
}

function withLocalAddresses(
  { table, costs, diagram }: Source,
  tableSheet: string | undefined,
  isText: boolean,
): Source {
  const local = (range: CellRange): CellRange => ({ ...range, origin: localTo(tableSheet, range.origin ?? "A1") });
  return { table: local(table), costs: costs && local(costs), diagram: diagram && isText ? local(diagram) : diagram };
}

function warnOfHiddenRows(file: FileContents, { setup, hiddenRows: count }: CarriedProblem): Problem[] {
  if (count === 0 || setup.skipHidden || !setup.references.table) return [];
  const { hiddenRows, sheetName, origin } = readFileCells(file, setup.references.table);
  const { row = 0, column = 0 } = areaIn(origin ?? "") ?? {};
  const { struckRows = [] } = file.sheets.find(({ name }) => name === sheetName)?.read() ?? {};
  const rows = countOf(count, struckRows.length > 0 ? "hidden or struck-through row" : "hidden row");
  const message = `${rows} ${count === 1 ? "is" : "are"} included. Add --skip-hidden to leave them out.`;
  return [{ cell: cellName(row + (hiddenRows[0] ?? 0), column), message }];
}

/** The cells of the file that a flag names, if it names one. Messages give them the sheet `label`. */
async function readFileFlag(
  text: string | undefined,
  label: string,
  encoding: string | undefined,
): Promise<CellRange | undefined> {
  if (text === undefined) return undefined;
  const namesFile = existsSync(text) || /\.(csv|tsv|txt|xls[xm]?|ods)$/i.test(text);
  if (!namesFile) return undefined;
  const file = await openInputFile(text, { encoding });
  const sheetName = findTableSheet(file, undefined, undefined, {});
  const { cells = [], formats } = file.sheets.find(({ name }) => name === sheetName)?.read() ?? {};
  return { cells, formats, origin: `${label}!A1` };
}

async function readDesign(text: string | undefined, encoding: string | undefined): Promise<CellRange | undefined> {
  if (text === undefined) return undefined;
  return (await readFileFlag(text, "design", encoding)) ?? { cells: [[text]], origin: "design!A1" };
}
