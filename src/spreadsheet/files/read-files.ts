import { isWorkbook } from "../../files";
import { decode } from "../../files/encoding";
import { parseDelimited } from "../../files/read-text";
import { withNumbers } from "../../files/with-numbers";
import { unguarded } from "../../files/write-csv";
import { refuse } from "../../model/problem";
import { Hash } from "../../model/scope/fingerprint";
import { listOf } from "../../model/text";
import { freeSheetName } from "../../model/text/address";
import { RECORD_SHEET } from "../../workbook/record";
import { loadPart } from "../../worker/load-failure";
import { isFilled, sheetOfCells } from "../sheet";
import { emptyOpening, fittedBeside, hasRecord, type Opening } from "./opening";
import { likeliestTables, seemsToHoldTable } from "./table-sheets";

/** A file that the user has chosen. */
export interface FileBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const BYTES_HASHED_AT_ONCE = 8192;

/** Opens these files as one book, with the command's readers. Rejects with an InputError for one that cannot be read. */
export async function readFiles(files: readonly FileBytes[]): Promise<Opening> {
  const openings: Opening[] = [];
  for (const file of files) openings.push(await readFile(file));
  const all = openings.reduce(joinOpenings);
  if (!all.sheets.some(({ cells }) => cells.some((row) => row.some(isFilled)))) {
    refuse(null, `${listOf(files.map(({ name }) => name))} holds no table. Open a file that lists your parts.`);
  }
  const tables = all.sheets.filter((sheet) => !sheet.isHidden && seemsToHoldTable(sheet));
  const likeliest = likeliestTables(tables).map(({ id }) => id);
  const tablesFile = openings.find(({ sheets }) => sheets.some(({ id }) => id === likeliest[0])) ?? all;
  return {
    ...all,
    name: tablesFile.name,
    tableSheets: tables.map(({ id }) => id),
    soleTable: likeliest.length === 1 ? likeliest[0] : undefined,
    contentKey: hashOfFiles(files),
  };
}

async function readFile(file: FileBytes): Promise<Opening> {
  const stem = file.name.replace(/\.\w{1,4}$/, "");
  if (!isWorkbook(file.bytes)) return readText(stem, file);
  const { readSheets } = await loadPart(() => import(/* webpackChunkName: "workbooks" */ "./read-sheets"));
  return { ...readSheets(stem, file.bytes), tableSheets: [] };
}

function readText(stem: string, { name, bytes }: FileBytes): Opening {
  const { text, guess } = decode(bytes);
  const cells = parseDelimited(text).map((row) => row.map((field) => unguarded(field) || null));
  const sheet = sheetOfCells(freeSheetName(stem, [RECORD_SHEET]), withNumbers(cells));
  const warning = `${name} is not Unicode, and is read as ${guess}. If its names look wrong, save it as CSV (UTF-8).`;
  return { ...emptyOpening(stem), sheets: [sheet], warnings: guess ? [warning] : [] };
}

/** The first file with a record gives that. */
function joinOpenings(first: Opening, next: Opening): Opening {
  const second = fittedBeside(first, next);
  return {
    ...first,
    sheets: [...first.sheets, ...second.sheets],
    names: [...first.names, ...second.names],
    opened: hasRecord(first) ? first.opened : second.opened,
    warnings: [...first.warnings, ...second.warnings],
  };
}

/** A text file's name counts too, since its sheet is named after it. */
function hashOfFiles(files: readonly FileBytes[]): string {
  const hash = new Hash();
  for (const { name, bytes } of files) {
    if (!isWorkbook(bytes)) hash.add(name);
    for (let start = 0; start < bytes.length; start += BYTES_HASHED_AT_ONCE) {
      hash.add(String.fromCharCode(...bytes.subarray(start, start + BYTES_HASHED_AT_ONCE)));
    }
  }
  return hash.hex;
}
