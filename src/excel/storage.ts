import { parseArea, SHEET_ROWS, splitAddress } from "../model/address";
import { codeOf, inExcel, rangeOf } from "./batch";
import { addressOf, isAddress, locate, type Reference, regionOf, usedPartOf } from "./regions";
import {
  decodeStored,
  encodeStored,
  type Opened,
  REFERENCE_ROLES,
  type ReferenceRole,
  type References,
  type RunRecord,
  type Stored,
} from "./stored-format";

const SETTING = "as2swap";
const MOST_RUNS = 50;

const bindingId = (role: ReferenceRole): string => `as2swap.${role}`;

async function open(context: Excel.RequestContext): Promise<Opened> {
  const setting = context.workbook.settings.getItemOrNullObject(SETTING).load("value");
  await context.sync();
  return setting.isNullObject ? { state: "none" } : decodeStored(setting.value);
}

export function loadStored(): Promise<Opened> {
  return inExcel(open, true);
}

/** Saves the form and adds a run. Settings that cannot be read are never replaced; the answer then says why. */
export function saveStored(form: Omit<Stored, "runs">, run: RunRecord): Promise<Opened> {
  return inExcel(async (context) => {
    const opened = await open(context);
    if (opened.state === "unusable") return opened;
    for (const role of REFERENCE_ROLES) await bind(context, role, form.references[role]);
    const stored = { ...form, runs: [...(opened.state === "sound" ? opened.stored.runs : []), run].slice(-MOST_RUNS) };
    context.workbook.settings.add(SETTING, encodeStored(stored));
    await context.sync();
    return { state: "sound", stored };
  }, true);
}

/** A binding moves with its cells when rows are inserted or the sheet is renamed. Names do that by themselves. */
async function bind(
  context: Excel.RequestContext,
  role: ReferenceRole,
  reference: Reference | undefined,
): Promise<void> {
  const { bindings } = context.workbook;
  const old = bindings.getItemOrNullObject(bindingId(role));
  const region = reference && isAddress(reference.text) ? await locate(context, reference.text) : undefined;
  const used = region?.area.rows === SHEET_ROWS ? await usedPartOf(region) : undefined;
  const area = region && { ...region.area, ...(used && { row: used.row, rows: used.rows }) };
  await context.sync();
  if (!old.isNullObject) old.delete();
  if (region && area) bindings.add(rangeOf(region.sheet, area), "Range", bindingId(role));
  await context.sync();
}

/** Where the stored references' cells stand now. One whose cells were deleted comes back empty, never as other cells. */
export function followReferences(references: References): Promise<References> {
  return inExcel(async (context) => {
    const followed = { ...references };
    for (const role of REFERENCE_ROLES) {
      const reference = references[role];
      if (!reference || !isAddress(reference.text)) continue;
      try {
        const { sheetName, area } = await regionOf(context.workbook.bindings.getItem(bindingId(role)).getRange());
        const isWholeColumns = parseArea(splitAddress(reference.text).local)?.rows === SHEET_ROWS;
        followed[role] = {
          ...reference,
          text: addressOf({ sheetName, area: isWholeColumns ? { ...area, row: 0, rows: SHEET_ROWS } : area }),
        };
      } catch (error) {
        if (!["ItemNotFound", "InvalidBinding", "InvalidReference"].includes(codeOf(error) ?? "")) throw error;
        followed[role] = { text: "", grows: false };
      }
    }
    return followed;
  });
}

/** The newest run whose sheet still exists, under that sheet's present name. */
export function latestRun(runs: readonly RunRecord[]): Promise<RunRecord | undefined> {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/id,items/name");
    await context.sync();
    for (const run of [...runs].reverse()) {
      const sheet =
        sheets.items.find(({ id }) => id === run.sheetId) ?? sheets.items.find(({ name }) => name === run.sheetName);
      if (sheet) return { ...run, sheetName: sheet.name };
    }
    return undefined;
  });
}
