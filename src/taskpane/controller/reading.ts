// Finds the table, reads its cells, and shows what the reader makes of them.
import type { Preview } from "../../analysis/preview";
import { InputError } from "../../model/problem";
import type { Reference } from "../../workbook";
import type { Form } from "../form";
import { lookAtWorkbook, gatherInputs } from "../inputs";
import { saveSetup } from "../saving";
import { type GatheredInputs, checkedInputsOf } from "../state/run";
import { tableAt } from "../state/tables";
import { jobFor, type PaneTools } from "./tools";

export function hasTable({ table, costs }: Form): boolean {
  return table.text !== "" || costs !== undefined;
}

/** What the reader makes of these cells by themselves, if they look at all like a table of modules. */
export async function previewAt({ workbook, jobs }: PaneTools, reference: Reference): Promise<Preview | undefined> {
  if (reference.text === "") return undefined;
  const { table } = await workbook.read({ table: reference });
  if (table instanceof InputError) throw table;
  if (!table) return undefined;
  const preview = await jobs.run({ kind: "preview", source: { table }, options: {} }).output;
  const hasKnownColumn = preview.columns.some(({ role }) => role);
  const asksQuestion = preview.problems.some(({ answers }) => answers);
  return preview.layout !== null || hasKnownColumn || asksQuestion ? preview : undefined;
}

/** Until there is a table, the pane follows the selection. */
export async function findTable(tools: PaneTools): Promise<void> {
  const { store, workbook } = tools;
  if (hasTable(tableAt(store.state).form)) return;
  const reference = await workbook.selection("table");
  const preview = await previewAt(tools, reference);
  // The user may have typed a range meanwhile.
  if (preview && !hasTable(tableAt(store.state).form)) store.dispatch({ type: "edited", change: { table: reference } });
}

/** Reads the cells that the form points at. Where they cannot be had, what was shown of them goes too. */
export async function readInputs({ store, workbook }: PaneTools): Promise<GatheredInputs> {
  try {
    return await gatherInputs(store, workbook);
  } catch (error) {
    // Excel being busy says nothing about the inputs.
    if (error instanceof InputError)
      store.dispatch({ type: "inputs checked", table: store.state.current, checkedInputs: undefined });
    throw error;
  }
}

/** Shows what the form's cells hold. Throws for a fault in a field; those in the table are part of what is shown. */
export async function showTable(tools: PaneTools): Promise<void> {
  const { store, workbook, jobs } = tools;
  await lookAtWorkbook(store, workbook, "record and results");
  await findTable(tools);
  if (!hasTable(tableAt(store.state).form)) {
    store.dispatch({ type: "inputs checked", table: store.state.current, checkedInputs: undefined });
    return;
  }
  const gatheredInputs = await readInputs(tools);
  const preview = await jobs.run(jobFor("preview", gatheredInputs)).output;
  store.dispatch({
    type: "inputs checked",
    table: gatheredInputs.table,
    checkedInputs: checkedInputsOf(gatheredInputs, preview),
  });
  if (gatheredInputs.fault) throw gatheredInputs.fault;
}

/** Saves the form as it stands. This does not ask the worker, which may be out of reach. */
export async function saveInputs(tools: PaneTools): Promise<void> {
  const { store, workbook } = tools;
  await lookAtWorkbook(store, workbook);
  if (hasTable(tableAt(store.state).form)) await saveSetup(store, workbook, await readInputs(tools));
}
