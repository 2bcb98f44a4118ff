// Reads the record afresh each time, since a co-author or an undo may have changed it.
//
// What has to be read depends on what is found: the names lead to the record's sheet, and that to the result sheets. Asking
// in turn takes three requests, and on the web the user waits for each. So the reader asks at once for all that it needed
// last time, and asks again only if that turns out not to be enough.
import type { Cells } from "../table/grid";
import { type Extent, LOST, type Opened } from "../workbook";
import { bindingsIn, isOwnName, type NamedRange, type Places, placesOf } from "../workbook/bindings";
import { SETTING } from "../workbook/earlier-formats";
import { type KeptResult, lastResultOf } from "../workbook/own-sheets";
import { isSettingInForce, openRecord, recordSheetAmong } from "../workbook/record";
import { codeOf } from "./batch";
import { followAddInBindings } from "./earlier-bindings";
import { cellsFromA1, readWholeSheets, type WholeSheet } from "./whole-sheets";

/** What to ask for, beyond the lists of sheets and names. */
interface WantedParts {
  readonly names: readonly string[];
  readonly sheetIds: readonly string[];
}

/** The reply to one request. */
interface WorkbookReply {
  /** All the workbook's sheets, with their ids and names. */
  readonly sheets: readonly Excel.Worksheet[];
  readonly isStructureProtected: boolean;
  /** The add-in's setting, where formats 1 to 3 were kept. */
  readonly setting: string | undefined;
  /** All the defined names that are ours. */
  readonly ownNames: readonly string[];
  /** The wanted names, with their addresses. */
  readonly names: readonly NamedRange[];
  /** The wanted sheets, by their ids. */
  readonly sheetCells: ReadonlyMap<string, WholeSheet>;
}

interface OpenedReply extends WorkbookReply {
  readonly opened: Opened;
  readonly recordSheet: Excel.Worksheet | undefined;
  readonly cells: Cells;
  /** Each table's newest result. */
  readonly results: readonly KeptResult<Excel.Worksheet>[];
}

export interface FoundRecord extends OpenedReply {
  /** Where the cells of each stored binding are. */
  readonly places: Places;
}

/** Four are enough from nothing. Each change by a co-author meanwhile can cost as many again. */
const MOST_REQUESTS = 12;
const NOTHING_WANTED: WantedParts = { names: [], sheetIds: [] };

export class RecordReader {
  /** Whether the workbook had a sheet for its record at the last reading. */
  hasSeenRecordSheet = false;
  /** What the last reading of each extent needed. */
  private readonly needed = { record: NOTHING_WANTED, "record and results": NOTHING_WANTED };

  async read(context: Excel.RequestContext, extent: Extent): Promise<FoundRecord> {
    for (let request = 1; request <= MOST_REQUESTS; request++) {
      const found = open(await askUnlessGone(context, this.needed[extent]));
      const recordSheets = found.recordSheet ? [found.recordSheet.id] : [];
      const resultSheets = found.results.map(({ sheet }) => sheet.id);
      this.needed.record = { names: found.ownNames, sheetIds: recordSheets };
      this.needed["record and results"] = { names: found.ownNames, sheetIds: [...recordSheets, ...resultSheets] };
      this.hasSeenRecordSheet = found.recordSheet !== undefined;
      if (covers(found, this.needed[extent])) return { ...found, places: await findPlaces(context, found) };
    }
    throw new Error("The workbook kept changing while its inputs were read. Try again.");
  }
}

function covers({ names, sheetCells }: WorkbookReply, wanted: WantedParts): boolean {
  const hasNames = wanted.names.every((wantedName) => names.some(({ name }) => name === wantedName));
  return hasNames && wanted.sheetIds.every((id) => sheetCells.has(id));
}

/** A name or a sheet that has been deleted since the last reading fails the whole request. */
async function askUnlessGone(context: Excel.RequestContext, wanted: WantedParts): Promise<WorkbookReply> {
  try {
    return await ask(context, wanted);
  } catch (error) {
    if (codeOf(error) !== "ItemNotFound") throw error;
    return ask(context, NOTHING_WANTED);
  }
}

async function ask(context: Excel.RequestContext, wanted: WantedParts): Promise<WorkbookReply> {
  const { workbook } = context;
  const wantedSheets = wanted.sheetIds.map((id) => workbook.worksheets.getItem(id));
  const { read, also } = await readWholeSheets(context, wantedSheets, () => ({
    setting: workbook.settings.getItemOrNullObject(SETTING).load("value"),
    protection: workbook.protection.load("protected"),
    sheets: workbook.worksheets.load("items/id,items/name"),
    names: workbook.names.load("items/name"),
    // A name's formula is spelled in the user's language, but its range's address is not.
    ranges: wanted.names.map((name) => workbook.names.getItem(name).getRangeOrNullObject().load("address")),
  }));
  return {
    sheets: also.sheets.items,
    isStructureProtected: also.protection.protected,
    setting: also.setting.isNullObject ? undefined : String(also.setting.value),
    ownNames: also.names.items.map(({ name }) => name).filter(isOwnName),
    names: also.ranges.map((range, index) => ({
      name: wanted.names[index],
      formula: range.isNullObject ? LOST.text : range.address,
    })),
    sheetCells: new Map(wanted.sheetIds.map((id, index) => [id, read[index]])),
  };
}

/** Opens the record, as far as the reply holds it. */
function open(reply: WorkbookReply): OpenedReply {
  const { sheets, names, sheetCells, setting } = reply;
  const sheetNames = sheets.map(({ name }) => name);
  const recordSheetName = recordSheetAmong(sheetNames, names);
  const recordSheet = sheets.find(({ name }) => name === recordSheetName);
  const whole = recordSheet && sheetCells.get(recordSheet.id);
  const cells = whole ? cellsFromA1(whole) : [];
  const opened = openRecord(cells, setting);
  const stored = opened.state === "sound" ? opened.stored : undefined;
  const results = stored?.setups.flatMap(({ id }) => lastResultOf(stored, id, sheets) ?? []) ?? [];
  return { ...reply, opened, recordSheet, cells, results };
}

/** Until the first save, the inputs of an earlier format are followed by the add-in's own bindings. */
async function findPlaces(context: Excel.RequestContext, found: OpenedReply): Promise<Places> {
  const { opened, names, cells, setting } = found;
  const bindings = bindingsOf(opened);
  const named = placesOf(bindings, names);
  const addInBindings = isSettingInForce(cells, setting) ? bindingsOf(openRecord([], setting)) : [];
  const unnamed = addInBindings.filter((binding) => bindings.includes(binding) && !named.has(binding));
  return new Map([...named, ...(await followAddInBindings(context, unnamed))]);
}

function bindingsOf(opened: Opened): string[] {
  return opened.state === "sound" ? bindingsIn(opened.stored) : [];
}
