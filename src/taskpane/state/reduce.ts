import type { OwnSheet, SheetEntry } from "../../workbook";
import { fieldsChanged, type Form } from "../form";
import type { EventData, PaneEvent } from "./events";
import type { PaneState } from "./pane-state";
import type { Run } from "./run";
import { located, tableAt, turnedTo, withContents, withTable } from "./tables";

type Reducer<Type extends keyof EventData> = (state: PaneState, event: EventData[Type]) => PaneState;

const REDUCERS: { [Type in keyof EventData]: Reducer<Type> } = {
  opened: open,
  ready: (state) => ({ ...state, ready: true }),
  looked: takeInContents,
  edited: edit,
  located: (state, { asked, found }) => ({ ...state, ...located(state, asked, found) }),
  turned: (state, { form }) => turn(state, form.table, () => form),
  switched: (state, { table }) => turn(state, table, (own) => (own.table.text ? own : { ...own, table })),
  clicked: (state, { otherTable }) => ({ ...state, otherTable }),
  began: (state, { clears }) => ({ ...state, edited: [], problems: clears ? [] : state.problems }),
  active: (state, { activity }) => ({ ...state, activity }),
  failed: fail,
  "load failed": (state) => ({ ...state, needsReload: true }),
  "inputs checked": (state, { table, checkedInputs }) => withTable(state, table, () => ({ checkedInputs })),
  answered: answer,
  extended: extend,
  confirmed: confirm,
  saved: takeInSave,
  "scenario written": (state, { sheet }) => ({ ...state, scenarioSheet: sheet }),
};

/** The state after an event. */
export function reduce(state: PaneState, event: PaneEvent): PaneState {
  const reducer = REDUCERS[event.type] as Reducer<typeof event.type>;
  return reducer(state, event);
}

function open(state: PaneState, { mark, contents }: EventData["opened"]): PaneState {
  const opened = takeInContents({ ...state, mark }, { contents });
  // The table that was solved last comes last.
  return { ...opened, current: opened.tables.length - 1 };
}

function takeInContents(state: PaneState, { contents }: EventData["looked"]): PaneState {
  const { opened, places } = contents;
  const sheets = contents.sheets.map((sheet) => withSealAsLastSeen(sheet, state.sheets));
  const storageNotice = opened.state === "unusable" ? opened.message : state.storageNotice;
  // Once a save has failed, the pane knows more than the workbook does.
  const stored = opened.state === "sound" && !storageNotice ? opened.stored : state.stored;
  return { ...state, ...withContents(state, stored.setups, places, state.mark), stored, sheets, storageNotice };
}

/** A look at the record alone does not make an edited result whole again. */
function withSealAsLastSeen(sheet: SheetEntry, known: readonly SheetEntry[]): SheetEntry {
  const lastSeen = known.find(({ id }) => id === sheet.id);
  return { ...sheet, isSealBroken: sheet.isSealBroken ?? lastSeen?.isSealBroken };
}

/** An error goes as soon as the user changes the field that it is about. */
function edit(state: PaneState, { change }: EventData["edited"]): PaneState {
  const before = tableAt(state).form;
  const form = { ...before, ...change };
  const changed = fieldsChanged(before, form);
  return {
    ...withTable(state, state.current, () => ({ form })),
    problems: state.problems.filter(({ option }) => !changed.includes(option ?? state.problemsAt)),
    edited: [...new Set([...state.edited, ...changed])],
  };
}

function turn(state: PaneState, table: Form["table"], formFrom: (own: Form) => Form): PaneState {
  // What was typed in the Table field and never found belongs to no table.
  const left = withTable(state, state.current, ({ form, settled }) => ({ form: { ...form, table: settled.table } }));
  return { ...state, ...turnedTo(left, table, formFrom), scenarioSheet: undefined, otherTable: undefined };
}

function fail(state: PaneState, { at, problems }: EventData["failed"]): PaneState {
  const stillTrue = problems.filter(({ option = "" }) => !state.edited.includes(option));
  return { ...state, problems: stillTrue, problemsAt: at };
}

function answer(state: PaneState, { run }: EventData["answered"]): PaneState {
  const answered = withTable(state, run.checkedInputs.table, () => ({ run }));
  return { ...answered, answers: state.answers + 1, scenarioSheet: undefined };
}

/** News of an older run is dropped: each solve reads the cells anew, so its `source` is an object of its own. */
function extend(state: PaneState, news: EventData["extended"]): PaneState {
  const { run } = tableAt(state, news.of.table);
  if (run?.checkedInputs.source !== news.of.source) return state;
  const extended = { ...run, ...news.run, study: { ...run.study, ...news.study } };
  return withTable(state, news.of.table, () => ({ run: extended }));
}

/** The confirmation also holds for the last run, if that read the table in the same way. */
function confirm(state: PaneState, { checkedInputs }: EventData["confirmed"]): PaneState {
  const confirmed = checkedInputs.preview.structure;
  const confirmRun = (run: Run): Run => ({
    ...run,
    checkedInputs: { ...run.checkedInputs, form: { ...run.checkedInputs.form, confirmed } },
  });
  return withTable(state, checkedInputs.table, ({ form, settled, run }) => ({
    form: { ...form, confirmed },
    settled: { ...settled, confirmed },
    run: run?.checkedInputs.preview.structure === confirmed ? confirmRun(run) : run,
  }));
}

function takeInSave(state: PaneState, { stored, notice, own }: EventData["saved"]): PaneState {
  const saved = { ...state, stored, storageNotice: notice };
  if (!own) return saved;
  const sheets = withWrittenSheet(state, stored.setups.find(({ id }) => id === own.setup)?.sheet);
  return withTable({ ...saved, sheets }, own.table, () => ({ setup: own.setup, anchors: own.anchors }));
}

/** A sheet with a seal that was not stored before has just been written. It is whole, and may not have been seen yet. */
function withWrittenSheet({ sheets, stored }: PaneState, sheet: OwnSheet | undefined): PaneState["sheets"] {
  const wasStored = stored.setups.some((setup) => setup.sheet?.id === sheet?.id && setup.sheet?.seal === sheet?.seal);
  if (!sheet || wasStored) return sheets;
  return [...sheets.filter(({ id }) => id !== sheet.id), { id: sheet.id, name: sheet.name }];
}
