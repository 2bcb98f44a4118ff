// One look at the workbook: its record, where the inputs' cells are, and whether its results are as they were written.
import type { Contents, Extent, SheetEntry, Stored } from "../workbook";
import { bindingsIn, type Places, placesOf } from "../workbook/bindings";
import { NOTHING_STORED } from "../workbook/stored-format";
import type { FoundRecord, RecordReader } from "./record-reader";
import { isSealBroken } from "./seal";

/** `known` are the bindings that the pane follows already. */
export async function readContents(
  context: Excel.RequestContext,
  reader: RecordReader,
  known: readonly string[],
  extent: Extent,
): Promise<Contents> {
  const found = await reader.read(context, extent);
  const { opened, sheets } = found;
  const broken = extent === "record and results" ? await findBrokenSeals(found) : undefined;
  return {
    opened,
    sheets: sheets.map(({ id, name }): SheetEntry => ({ id, name, isSealBroken: broken?.has(id) })),
    places: placesWith(known, found, opened.state === "sound" ? opened.stored : NOTHING_STORED),
  };
}

/** The ids of the result sheets that have been edited. */
async function findBrokenSeals({ results, sheetCells }: FoundRecord): Promise<Set<string>> {
  const broken = new Set<string>();
  for (const { sheet, seal } of results) {
    const whole = sheetCells.get(sheet.id);
    if (whole && seal !== undefined && (await isSealBroken(sheet, whole, seal))) broken.add(sheet.id);
  }
  return broken;
}

/** A binding that is neither stored nor named has been given up, by a co-author or by an undo. */
function placesWith(known: readonly string[], { names, places }: FoundRecord, stored: Stored): Places {
  const storedBindings = new Set(bindingsIn(stored));
  const unstored = known.filter((binding) => !storedBindings.has(binding));
  const named = placesOf(unstored, names);
  return new Map([...places, ...unstored.map((binding) => [binding, named.get(binding) ?? null] as const)]);
}
