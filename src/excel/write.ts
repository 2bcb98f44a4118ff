// Writes a sheet: over the earlier one while that is as we left it, and else as a new one. A sheet is never left half written.
// Where Excel can group them, the sheet and its record are one step of the undo history. Grouping is known to fail in more
// ways than are documented, so any failure of a grouped run is tried again without it.
import { messageOf } from "../model/problem";
import { quote } from "../model/text";
import { type Area, freeSheetName, SHEET_ROWS } from "../model/text/address";
import type { SheetPlan } from "../report/sheet/plan";
import type { OwnSheet, SheetRecorder, WrittenSheet } from "../workbook";
import { findOwnSheet } from "../workbook/own-sheets";
import { sealOfPlan } from "../workbook/seal";
import { codeOf, hasApi, inExcel, PATIENTLY, rangeOf } from "./batch";
import { decorate } from "./decorate";
import { prepareRecord, saveRecord } from "./record";
import type { RecordReader } from "./record-reader";
import { coversLooks, type Inspection, inspectSheet } from "./seal";
import { writeValues } from "./values";

/** What is to be written. */
interface WriteRequest {
  readonly plan: SheetPlan;
  readonly record: SheetRecorder | undefined;
  readonly reader: RecordReader;
}

/** The sheet that an earlier result was written to. */
interface EarlierSheet extends Inspection {
  readonly id: string;
  readonly name: string;
}

type WriteOutcome = WrittenSheet["outcome"];

export async function writeSheet(
  reader: RecordReader,
  plan: SheetPlan,
  own?: OwnSheet,
  record?: SheetRecorder,
): Promise<WrittenSheet> {
  if (plan.rows.length > SHEET_ROWS) throw new Error("The result has more rows than a sheet holds.");
  // If the record cannot be had, the caller's own save says why.
  const prepare = (): Promise<boolean> => inExcel((context) => prepareRecord(context, reader), PATIENTLY);
  const canRecord = record !== undefined && (await prepare().catch(() => false));
  const order = { plan, record: canRecord ? record : undefined, reader };
  const earlier = own ? await findWritable(own) : "new";
  return typeof earlier === "string" ? addSheet(order, earlier) : overwriteOrAdd(order, earlier);
}

/** The earlier sheet if it may be written over, or else why a new one is due. */
function findWritable(own: OwnSheet): Promise<EarlierSheet | WriteOutcome> {
  return inExcel(async (context) => {
    const { items } = await context.sync(context.workbook.worksheets.load("items/id,items/name"));
    const sheet = findOwnSheet(own, items);
    // What a reader has done to the looks of a sheet from the page or the command cannot be told.
    if (!sheet || !coversLooks(own.seal)) return "new";
    const now = await inspectSheet(sheet, own.seal);
    if (now.seal !== own.seal || now.isMarkedUp) return "edited";
    return now.isProtected ? "protected" : { ...now, id: sheet.id, name: sheet.name };
  }, PATIENTLY);
}

async function groupedIfPossible<T>(attempt: (isGrouped: boolean) => Promise<T>): Promise<T> {
  return hasApi("1.20") ? attempt(true).catch(() => attempt(false)) : attempt(false);
}

function runOptions(isGrouped: boolean): Excel.RunOptions {
  return isGrouped ? { ...PATIENTLY, mergeUndoGroup: true } : PATIENTLY;
}

/** Writing over the cells keeps the user's formulas pointing at them, and deleting a sheet would clear the undo history. */
async function overwriteOrAdd(order: WriteRequest, earlier: EarlierSheet): Promise<WrittenSheet> {
  const { id, name, used } = earlier;
  const rows = Math.max(order.plan.rows.length, used.row + used.rows);
  const area = { row: 0, column: 0, rows, columns: Math.max(order.plan.width, used.column + used.columns) };
  let isOverwritten = false;

  const overwrite = async (context: Excel.RequestContext, isGrouped: boolean): Promise<WrittenSheet> => {
    const sheet = context.workbook.worksheets.getItem(id);
    // A first attempt may have left drawings of its own.
    const drawings = isOverwritten ? await inspectSheet(sheet) : earlier;
    rangeOf(sheet, area).unmerge();
    await writeValues(sheet, order.plan, area, () => {
      isOverwritten = true;
    });
    removeDrawings(sheet, drawings);
    await context.sync();
    return finish(sheet, order, { id, name, outcome: "updated" }, { isGrouped, oldRows: rows });
  };
  try {
    return await groupedIfPossible((isGrouped) =>
      inExcel((context) => overwrite(context, isGrouped), runOptions(isGrouped)),
    );
  } catch (error) {
    return isOverwritten ? emptyAndAdd(order, earlier, area, error) : addSheet(order, "refused");
  }
}

/** An old chart would plot whatever now stands in its cells. */
function removeDrawings(sheet: Excel.Worksheet, { charts, shapes }: Inspection): void {
  for (const name of charts) sheet.charts.getItem(name).delete();
  for (const name of shapes) sheet.shapes.getItem(name).delete();
}

/** After a failure midway. A sheet that is half old and half new would mislead, so it is emptied, and the user is told. */
async function emptyAndAdd(
  order: WriteRequest,
  earlier: EarlierSheet,
  area: Area,
  cause: unknown,
): Promise<WrittenSheet> {
  const name = quote(earlier.name);
  try {
    await inExcel(async (context) => {
      rangeOf(context.workbook.worksheets.getItem(earlier.id), area).clear();
      await context.sync();
    }, PATIENTLY);
  } catch {
    throw new Error(`${messageOf(cause)} The sheet ${name} is half written: please delete it.`);
  }
  try {
    return { ...(await addSheet(order, "refused")), hasEmptiedEarlier: true };
  } catch (error) {
    throw new Error(`${messageOf(error)} The sheet ${name} was half written, and has been emptied.`, { cause: error });
  }
}

/** A new sheet, or no trace of one. */
async function addSheet(order: WriteRequest, outcome: WriteOutcome): Promise<WrittenSheet> {
  const { plan } = order;
  const name = await inExcel((context) => freeName(context, plan.name, outcome), PATIENTLY);
  const area = { row: 0, column: 0, rows: plan.rows.length, columns: plan.width };
  // A failed request keeps what it had done, so the sheet may exist although adding it failed.
  let mayExist = false;

  const add = async (context: Excel.RequestContext, isGrouped: boolean): Promise<WrittenSheet> => {
    if (mayExist) await removeIfPresent(context, name);
    mayExist = true;
    const sheet = context.workbook.worksheets.add(name).load("id");
    await context.sync().catch((error: unknown) => {
      // A co-author has just taken the name, and the sheet is theirs.
      if (codeOf(error) === "ItemAlreadyExists") mayExist = false;
      throw error;
    });
    await writeValues(sheet, plan, area);
    await context.sync();
    return finish(sheet, order, { id: sheet.id, name, outcome }, { isGrouped, oldRows: 0 });
  };
  try {
    return await groupedIfPossible((isGrouped) => inExcel((context) => add(context, isGrouped), runOptions(isGrouped)));
  } catch (error) {
    if (mayExist) await removeUnfinished(name, error);
    throw error;
  }
}

async function freeName(context: Excel.RequestContext, wanted: string, why: WriteOutcome): Promise<string> {
  const protection = context.workbook.protection.load("protected");
  const { items } = await context.sync(context.workbook.worksheets.load("items/name"));
  // A workbook opened read-only can often still be edited, so Excel is left to refuse that.
  if (protection.protected) {
    const otherCure = why === "protected" ? ", or that of the result sheet (Review > Unprotect Sheet)" : "";
    throw new Error(
      "The workbook's structure is protected, so no sheet can be added. " +
        `Turn that off (Review > Protect Workbook)${otherCure}, then try again.`,
    );
  }
  const taken = items.map(({ name }) => name);
  return freeSheetName(wanted, taken);
}

async function removeIfPresent(context: Excel.RequestContext, name: string): Promise<void> {
  const sheet = await context.sync(context.workbook.worksheets.getItemOrNullObject(name));
  if (!sheet.isNullObject) await context.sync(sheet.delete());
}

async function removeUnfinished(name: string, cause: unknown): Promise<void> {
  try {
    await inExcel((context) => removeIfPresent(context, name), PATIENTLY);
  } catch {
    throw new Error(`${messageOf(cause)} The unfinished sheet ${quote(name)} could not be removed: please delete it.`);
  }
}

/** Decorates, seals and records a sheet that has its values. Outside a group, none of these is worth the sheet. */
async function finish(
  sheet: Excel.Worksheet,
  { plan, record, reader }: WriteRequest,
  written: Pick<WrittenSheet, "id" | "name" | "outcome">,
  { isGrouped, oldRows }: { isGrouped: boolean; oldRows: number },
): Promise<WrittenSheet> {
  const forgive = (error: unknown): undefined => {
    if (isGrouped) throw error;
    return undefined;
  };
  const missing = await decorate(sheet, plan, oldRows, forgive);
  const inspection = await inspectSheet(sheet).catch(forgive);
  // A seal of the values alone keeps the sheet from being written over, which loses nothing.
  const own = { id: written.id, name: written.name, seal: inspection?.seal || sealOfPlan(plan) };
  const saved = record && (await saveRecord(sheet.context, reader, (stored) => record(stored, own)).catch(forgive));
  return { ...written, seal: own.seal, missing, saved };
}
