// Joins the flags that point at cells with the inputs that the workbook keeps.
import { sheetNamed } from "../../files";
import type { WorkbookFile } from "../../files/sheet-data";
import { isMoneyOption, type Options } from "../../model/options/specs";
import { refuse } from "../../model/problem";
import { flagName, quote } from "../../model/text";
import { type Area, joinAddress, parseArea, splitAddress } from "../../model/text/address";
import { chooseSetup } from "../../workbook/carried-problem";
import { isSameTable, LOST, type Reference, REFERENCE_ROLES, type References } from "../../workbook/references";
import type { Setup, Stored } from "../../workbook/stored-format";
import type { InputFile } from "./input-file";
import { findTableSheet } from "./sheets";

const WHOLE_SHEET = "A:XFD";

/** The flags that say where in the file to read. */
export interface PlaceFlags {
  readonly sheet?: string;
  readonly range?: string;
  readonly costs?: string;
  /** A range or a sheet. */
  readonly diagram?: string;
}

export interface InputPlaces {
  /** The workbook's own inputs for the table, if it has any. */
  readonly setup: Setup | undefined;
  /** The cells that the flags point at, which replace the setup's. */
  readonly given: References;
  /** The table's sheet, if all of it is read. */
  readonly wholeSheet: string | undefined;
}

export function findPlaces(file: InputFile, stored: Stored, typed: PlaceFlags, options: Options): InputPlaces {
  const flags = file.isText ? withoutSheetNames(typed) : typed;
  const range = flags.range === undefined ? undefined : parseRange(flags.range);
  const askedSheet = range?.sheet ?? flags.sheet;
  const setup = findSetup(stored, askedSheet, range?.local);
  if (setup) {
    const sheet = sheetOf(setup);
    const table = range && { table: fixed(sheet, range.local) };
    return { setup, given: { ...table, ...otherReferences(file, flags, sheet) }, wholeSheet: undefined };
  }
  const sheet = findTableSheet(file, askedSheet, range?.area, options);
  const table = fixed(sheet, range?.local ?? WHOLE_SHEET);
  return { setup, given: { table, ...otherReferences(file, flags, sheet) }, wholeSheet: range ? undefined : sheet };
}

/** A text file has no sheets, so an address that was copied from a spreadsheet counts without its sheet's name. */
function withoutSheetNames({ range, costs, diagram }: PlaceFlags): PlaceFlags {
  const local = (address: string | undefined): string | undefined => address && splitAddress(address).local;
  return { range: local(range), costs: local(costs), diagram: local(diagram) };
}

function sheetOf({ references }: Setup): string | undefined {
  return splitAddress(references.table?.text ?? "").sheet;
}

function otherReferences(
  file: WorkbookFile,
  { costs, diagram }: PlaceFlags,
  tableSheet: string | undefined,
): References {
  const references: References = {};
  if (costs !== undefined) references.costs = rangeReference(file, costs, tableSheet);
  if (diagram !== undefined) references.diagram = diagramReference(file, diagram, tableSheet);
  return references;
}

/** The setup that was used last, of those on this sheet and in this range. */
function findSetup(stored: Stored, sheet: string | undefined, range: string | undefined): Setup | undefined {
  if (sheet !== undefined || range === undefined) return chooseSetup(stored, { sheet, range });
  const isInRange = (setup: Setup): boolean =>
    isSameTable(setup.references.table?.text ?? "", joinAddress(sheetOf(setup), range));
  return stored.setups.filter(isInRange).at(-1);
}

function parseRange(text: string): { sheet?: string; local: string; area: Area } {
  const { sheet, local } = splitAddress(text);
  const area = parseArea(local) ?? refuse(null, `The range ${quote(local)} is not an address such as A1:D20.`);
  return { sheet, local, area };
}

function fixed(sheet: string | undefined, local: string): Reference {
  return { text: joinAddress(sheet, local), grows: false };
}

/** A range that names no sheet is on the table's. */
function rangeReference(file: WorkbookFile, text: string, tableSheet: string | undefined): Reference {
  const { sheet, local } = parseRange(text);
  return fixed(sheet === undefined ? tableSheet : sheetNamed(file, sheet).name, local);
}

function diagramReference(file: WorkbookFile, text: string, tableSheet: string | undefined): Reference {
  const isRange = splitAddress(text).local.includes(":");
  return isRange ? rangeReference(file, text, tableSheet) : fixed(sheetNamed(file, text).name, WHOLE_SHEET);
}

/** Refuses an input whose cells have been deleted, unless a flag replaces it. */
export function refuseLostInputs(references: References, given: Options): void {
  for (const role of REFERENCE_ROLES) {
    const isReplaced = role === "design" || (isMoneyOption(role) && given[role] !== undefined);
    if (isReplaced || references[role]?.text !== LOST.text) continue;
    const flag = role === "table" ? "range" : flagName(role);
    const input = flagName(role).replace("-", " ");
    refuse(null, `The cells of the workbook's ${input} have been deleted. Give --${flag}, or --ignore-stored.`);
  }
}
