// Keeps the pane in step with the workbook while the user works in it.
import { InputError, type Problem } from "../../model/problem";
import { splitAddress } from "../../model/text/address";
import { isSameTable, type Reference } from "../../workbook";
import { isLoadFailure } from "../../worker/load-failure";
import { referencesOf } from "../form";
import { IDLE, type PaneState } from "../state";
import { tableAt } from "../state/tables";
import { previewAt, showTable } from "./reading";
import { isInSpilledResult } from "./spilled";
import type { PaneTools } from "./tools";

/** Why the inputs are read again: the user has left a field, come back to the pane, or moved the selection. */
export type RefreshCause = "edit" | "focus" | "selection";

/** A larger table is read again when the pane gets the focus, not on every move of the selection. */
const MOST_CELLS_WATCHED = 20_000;

export class Watcher {
  private waitingRefreshes = 0;

  constructor(private readonly tools: PaneTools) {}

  refresh(cause: RefreshCause): Promise<void> {
    const { store, queue } = this.tools;
    const isAsked = cause === "edit";
    if (!isAsked && this.waitingRefreshes > 0) return queue.drained;
    // A curve that is still being drawn is for the old inputs, and would keep the worker busy.
    if (isAsked && store.state.activity === IDLE) queue.cancel();
    this.waitingRefreshes++;
    return queue.enqueue(async () => {
      this.waitingRefreshes--;
      if (!isAsked && this.waitingRefreshes > 0) return;
      const isTooCostly = cause === "selection" && cellsInTable(store.state) > MOST_CELLS_WATCHED;
      if (!isTooCostly) await this.readAgain(isAsked);
      if (!isAsked) await this.offerSelectedTable();
    });
  }

  /** Offers the table that the selection is in, unless that is the one on show. */
  async offerSelectedTable(): Promise<void> {
    const { store, workbook } = this.tools;
    try {
      const reference = await workbook.selection("table");
      if (reference.text === store.state.otherTable?.text) return;
      const preview = isStranger(reference, store.state) ? await previewAt(this.tools, reference) : undefined;
      const isTable = preview !== undefined && !(await isInSpilledResult(workbook, reference));
      store.dispatch({ type: "clicked", otherTable: isTable ? reference : undefined });
    } catch {
      // A chart is selected, or Excel is busy. Nobody asked, so there is nothing to tell.
      store.dispatch({ type: "clicked", otherTable: undefined });
    }
  }

  private async readAgain(isAsked: boolean): Promise<void> {
    const { store, queue } = this.tools;
    store.dispatch({ type: "began", clears: false });
    const hadProblems = tableHasProblems(store.state);
    try {
      await showTable(this.tools);
      const isMended = hadProblems && !tableHasProblems(store.state);
      // The inputs have just been read without fault, so an error about them is out of date.
      if (isAsked || isMended || store.state.problems.some(isAboutCells))
        store.dispatch({ type: "began", clears: true });
    } catch (error) {
      // Where nobody asked, Excel being busy is not worth a message.
      if (isAsked || error instanceof InputError || isLoadFailure(error)) queue.report("table", error);
    }
  }
}

function cellsInTable(state: PaneState): number {
  const cells = tableAt(state).checkedInputs?.source.table.cells ?? [];
  return cells.length * (cells[0]?.length ?? 0);
}

function tableHasProblems(state: PaneState): boolean {
  return (tableAt(state).checkedInputs?.preview.problems.length ?? 0) > 0;
}

function isAboutCells({ cell, option = "" }: Problem): boolean {
  return cell !== null || ["table", "diagram", "costs"].includes(option);
}

/** Whether these cells are neither an input of the table on show, nor on a sheet of results. */
function isStranger({ text }: Reference, state: PaneState): boolean {
  const { form, checkedInputs } = tableAt(state);
  if (form.table.text === "") return false;
  // A name does not say where its cells are, but what was read from it does.
  const corners = [
    checkedInputs?.source.table.origin,
    checkedInputs?.source.costs?.origin,
    checkedInputs?.source.diagram?.origin,
  ];
  const addresses = Object.values(referencesOf(form)).map((reference) => reference?.text);
  const isInput = [...addresses, ...corners].some((input) => input && isSameTable(input, text));
  return !isInput && !resultSheetsIn(state).includes(splitAddress(text).sheet);
}

function resultSheetsIn({ stored, sheets }: PaneState): (string | undefined)[] {
  const renamed = sheets.filter(({ id }) => stored.runs.some(({ sheetId }) => sheetId === id));
  return [
    ...stored.runs.map(({ sheetName }) => sheetName),
    ...renamed.map(({ name }) => name),
    ...stored.scenarios.map(({ name }) => name),
    stored.scenariosSheet?.name ?? "",
  ];
}
