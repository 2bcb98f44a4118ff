// Reads what a table's form points at, and gathers it as the inputs of a solve.
import { MONEY_NAMES, type OptionName, type Options } from "../model/options/specs";
import { InputError, refuse } from "../model/problem";
import type { DecimalMark } from "../model/text/numbers";
import type { CellRange } from "../table/grid";
import type { Source } from "../table/read";
import { type Extent, type Reads, REFERENCE_ROLES, type References, type Workbook } from "../workbook";
import { warningsOnReads } from "../workbook/passed-over";
import { amountIn, countHiddenRows, referencesFound, sourceIn, tableCellsIn } from "../workbook/reads";
import { listWhatIfs, noteChangedCells } from "../workbook/what-ifs";
import { type Form, optionsOf, referencesOf } from "./form";
import { followPlaces } from "./places";
import { type PaneState, setupOf, type Store } from "./state";
import type { GatheredInputs } from "./state/run";
import { tableAt } from "./state/tables";

/** Takes in what has moved, and what a co-author has saved. */
export async function lookAtWorkbook(store: Store, workbook: Workbook, extent: Extent = "record"): Promise<void> {
  const anchors = store.state.tables.flatMap((table) => Object.values(table.anchors));
  const bindings = anchors.flatMap((anchor) => anchor?.binding ?? []);
  store.dispatch({ type: "looked", contents: await workbook.contents(bindings, extent) });
}

/** Reads the cells that the form points at, again if it points elsewhere by then. Throws where they cannot be had. */
export async function gatherInputs(store: Store, workbook: Workbook): Promise<GatheredInputs> {
  for (;;) {
    const asked = referencesToRead(store.state);
    refuseIfBlank(asked);
    // Side by side, since each takes several requests.
    const [reads, diagramSheets] = await Promise.all([
      workbook.read(asked),
      asked.diagram ? [] : workbook.diagramSheets(),
    ]);
    const found = referencesFound(reads);
    store.dispatch({ type: "located", asked, found });
    const isStillWanted = pointAlike(referencesToRead(store.state), { ...asked, ...found });
    if (isStillWanted) return gatheredInputsOf(store, workbook, reads, diagramSheets);
  }
}

/** The user's own design is read only when it is compared. */
function referencesToRead(state: PaneState): References {
  return { ...referencesOf(tableAt(state).form), design: undefined };
}

function refuseIfBlank({ table, costs }: References): void {
  if (table?.text.trim() === "") {
    refuse(null, "Select a cell in your table and choose Use selection, or insert an example.", "table");
  }
  if (costs?.text.trim() === "") refuse(null, "Give the range of the costs.", "costs");
}

function pointAlike(some: References, others: References): boolean {
  return REFERENCE_ROLES.every((role) => some[role]?.text === others[role]?.text);
}

/** Also brings the form up to date with the cells: the rows and columns that it names, and the cells that were changed. */
function gatheredInputsOf(
  store: Store,
  workbook: Workbook,
  reads: Reads,
  diagramSheets: readonly CellRange[],
): GatheredInputs {
  const { mark } = store.state;
  const { key, form: typedForm, anchors } = tableAt(store.state);
  const source = sourceIn(reads, typedForm.skipHidden);
  const fields = readFields(typedForm, mark);
  const amounts = readAmounts(reads, mark);
  const followed = followPlaces(typedForm, fields.options, source.table);
  const changedCells = changedCellsIn(source, store.state, workbook.isInExcel);
  // While a field is faulty, some options are missing, and their landmarks must not be dropped for that.
  store.dispatch({ type: "edited", change: { ...(!fields.fault && followed.change), changedCells } });

  const { form } = tableAt(store.state);
  return {
    table: key,
    form,
    anchors,
    source,
    sheetName: tableCellsIn(reads).sheetName,
    hiddenRows: countHiddenRows(reads),
    warnings: [...followed.warnings, ...warningsOnReads(reads, diagramSheets)],
    whatIfs: listWhatIfs(changedCells ?? [], source),
    typed: followed.options,
    options: { ...followed.usable, ...amounts.options },
    ignoresLabelledBudget: form.question !== "budget",
    fault: fields.fault ?? amounts.fault,
  };
}

/**
 * An edit is a what-if once the table has been solved. Before that, and while the table cannot be read, the user is still
 * filling it in. On the page every edit of a sound table counts, since the file that it came from says otherwise.
 */
function changedCellsIn(source: Source, state: PaneState, isInExcel: boolean): Form["changedCells"] {
  const { form, checkedInputs, run } = tableAt(state);
  const known = form.changedCells ?? [];
  const earlier = checkedInputs ?? run?.checkedInputs;
  const isSolved = run !== undefined || setupOf(state)?.digest !== undefined;
  const countsEdits = Boolean(earlier?.preview.catalog) && (isSolved || !isInExcel);
  const changed = noteChangedCells(known, countsEdits ? earlier?.source : undefined, source);
  return changed.length > 0 ? changed : undefined;
}

/** The options that could be had, and the first fault among the others. A faulty field need not hide the table. */
interface SoundOptions {
  readonly options: Options;
  readonly fault?: InputError;
}

function readFields(form: Form, mark: DecimalMark): SoundOptions {
  try {
    return { options: optionsOf(form, mark) };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    const field = fault.problems[0].option as OptionName | undefined;
    if (field === undefined || !form.fields[field]) return { options: {}, fault };
    const withoutField = { ...form, fields: { ...form.fields, [field]: "" } };
    return { options: readFields(withoutField, mark).options, fault };
  }
}

function readAmounts(reads: Reads, mark: DecimalMark): SoundOptions {
  let options: Options = {};
  let fault: InputError | undefined;
  for (const name of MONEY_NAMES) {
    try {
      options = { ...options, ...amountIn(reads, name, mark) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    }
  }
  return { options, fault };
}
