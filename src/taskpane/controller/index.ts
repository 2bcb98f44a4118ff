// Everything that the user can do in the pane. The components call these methods, and show the store.
// queue.ts runs the actions one at a time. Their steps are in reading.ts, solving.ts, follow-ups.ts, diagram.ts and
// scenarios.ts, and watcher.ts follows what the user does in the workbook.
import type { Design } from "../../model/design";
import { refuse } from "../../model/problem";
import type { Setting } from "../../model/options";
import type { Options } from "../../model/options/specs";
import type { Scenario } from "../../report/result-summary";
import type { Cells } from "../../table/grid";
import type { Reference, ReferenceRole, Workbook } from "../../workbook";
import type { JobClient } from "../../worker/client";
import { loadPart } from "../../worker/load-failure";
import type { DiagramEdit } from "../diagram-table";
import type { Example } from "../examples";
import { EMPTY_FORM, type Form, formOf, withFigures, withQuestion, withReferences, withAnswer } from "../form";
import { lookAtWorkbook } from "../inputs";
import { withPlacesDecided } from "../places";
import { saveSetup } from "../saving";
import { type ErrorPlace, IDLE, Store } from "../state";
import type { Run } from "../state/run";
import { tableAt } from "../state/tables";
import { addBaselines, addComparison, cellsOfDesign } from "./follow-ups";
import { ActionQueue, CHECKING, READING, WRITING } from "./queue";
import { readInputs, saveInputs, showTable } from "./reading";
import { forgetScenario, restoreScenario } from "./scenarios";
import { solveAndWrite, writeResult } from "./solving";
import { jobFor, loadSheets, type PaneTools } from "./tools";
import { type RefreshCause, Watcher } from "./watcher";

export class Controller {
  readonly store = new Store();
  private readonly queue: ActionQueue;
  private readonly tools: PaneTools;
  private readonly watcher: Watcher;

  constructor(
    readonly workbook: Workbook,
    jobs: JobClient,
  ) {
    this.queue = new ActionQueue(this.store, jobs);
    this.tools = { store: this.store, workbook, jobs, queue: this.queue };
    this.watcher = new Watcher(this.tools);
  }

  /** Opens the inputs that the workbook keeps, or else the table that the selection is in. */
  async start(): Promise<void> {
    const { store, workbook } = this;
    await this.queue.act("table", IDLE, async () => {
      const [mark, contents] = await Promise.all([workbook.decimalMark(), workbook.contents([], "record")]);
      store.dispatch({ type: "opened", mark, contents });
      await showTable(this.tools);
      await this.watcher.offerSelectedTable();
    });
    store.dispatch({ type: "ready" });
  }

  // The form

  /** Changes the form. Call `refresh` once the user has finished with the field. */
  edit(change: Partial<Form>): void {
    this.store.dispatch({ type: "edited", change });
  }

  /** Reads the inputs again. */
  refresh(cause: RefreshCause): Promise<void> {
    return this.watcher.refresh(cause);
  }

  /** Changes the form, and reads the inputs again. */
  choose(change: Partial<Form>): Promise<void> {
    this.edit(change);
    return this.refresh("edit");
  }

  setQuestion(question: Form["question"]): Promise<void> {
    return this.choose(withQuestion(this.form, question));
  }

  /** Takes one of the answers to a question about the table. */
  answer(setting: Setting): Promise<void> {
    return this.choose(this.formWith(setting));
  }

  /** Puts the selected cells in the field of this role. */
  useSelection(role: ReferenceRole): Promise<void> {
    return this.queue.act(role, IDLE, async () => {
      const isWholeTable = (role === "table" && !this.form.costs) || role === "diagram";
      const reference = await this.workbook.selection(isWholeTable ? "table" : "cells");
      if (reference.text === "") refuse(null, "There is no table around the selection. Select a cell in your table.");
      this.edit(withReferences(this.form, { [role]: reference }));
      this.store.dispatch({ type: "began", clears: true });
      await showTable(this.tools);
    });
  }

  /** "That's right": the reading of the table on show holds while its structure stays the same. */
  confirm(): Promise<void> {
    const { checkedInputs } = tableAt(this.store.state);
    return this.queue.act("table", WRITING, async () => {
      if (!checkedInputs) return;
      this.store.dispatch({ type: "confirmed", checkedInputs });
      const { run, form } = tableAt(this.store.state, checkedInputs.table);
      // A sheet that was written from this reading says whether it is confirmed. Writing it saves the inputs too.
      if (run?.written && run.checkedInputs.form.confirmed === form.confirmed)
        return writeResult(this.tools, checkedInputs.table);
      await saveSetup(this.store, this.workbook, {
        ...checkedInputs,
        form: { ...checkedInputs.form, confirmed: form.confirmed },
      });
    });
  }

  /** Keeps what has been typed in the workbook, without solving. True if a reload would now lose none of it. */
  async saveInputs(): Promise<boolean> {
    let isSaved = false;
    await this.queue.act("solve", READING, async () => {
      await saveInputs(this.tools);
      isSaved = this.store.state.storageNotice === undefined;
    });
    return isSaved;
  }

  /** A file of the site could not be fetched. */
  reportLoadFailure(): void {
    this.store.dispatch({ type: "load failed" });
  }

  // Tables

  /** Turns to another table with its own inputs, and solves it if they are enough. */
  solveTable(table: Reference): Promise<void> {
    return this.queue.act("solve", READING, async () => {
      this.store.dispatch({ type: "switched", table });
      await solveAndWrite(this.tools);
    });
  }

  /** Puts an example on a new sheet, and shows it. */
  insertExample(example: Example): Promise<void> {
    return this.queue.act("footer", WRITING, async () => {
      const sheets = await loadSheets(this.tools);
      await this.turnTo(await sheets.insertExample(example));
    });
  }

  /** Puts an example on a new sheet, and solves it. */
  async openExample(example: Example): Promise<void> {
    const before = this.form.table.text;
    await this.insertExample(example);
    const table = this.form.table.text;
    if (table === before) return;
    await this.solve();
    // A first result brings its sheet to the front, but a newcomer has yet to see what a table looks like.
    await this.goTo(table.replace(/:[^!]*$/, ""));
  }

  insertEmptyTable(): Promise<void> {
    return this.queue.act("table", WRITING, async () => {
      const sheets = await loadSheets(this.tools);
      await this.turnTo({ ...EMPTY_FORM, table: await sheets.insertTable() });
    });
  }

  /** Puts the table as it is read on a new sheet, in the plain form. */
  writeTidyCopy(): Promise<void> {
    return this.queue.act("table", READING, async () => {
      await lookAtWorkbook(this.store, this.workbook);
      const gatheredInputs = await readInputs(this.tools);
      const rows = await this.queue.runJob(jobFor("tidy", gatheredInputs), { phase: "Tidying the table" });
      this.queue.show(WRITING);
      const sheets = await loadSheets(this.tools);
      await sheets.insertTable(rows);
    });
  }

  /** Makes a group in the diagram's table, or takes one apart. */
  editDiagram(edit: DiagramEdit): Promise<void> {
    return this.queue.act("groups", WRITING, async () => {
      const { editDiagram } = await loadPart(() => import(/* webpackChunkName: "diagram" */ "./diagram"));
      await editDiagram(this.tools, edit);
    });
  }

  /** Selects a cell in the workbook. */
  async goTo(address: string): Promise<void> {
    try {
      await this.workbook.select(address);
    } catch (error) {
      this.queue.report("solve", error);
    }
  }

  // Solving

  solve(): Promise<void> {
    return this.queue.act("solve", READING, () => solveAndWrite(this.tools));
  }

  /** Solves again with these figures in their fields. */
  solveWith(figures: Options, question = this.form.question): Promise<void> {
    this.edit(withFigures(withQuestion(this.form, question), figures, this.store.state.mark));
    return this.solve();
  }

  /** Solves again with an option set as an offer says. */
  takeOffer(setting: Setting): Promise<void> {
    this.edit(this.formWith(setting));
    return this.solve();
  }

  /** Solves the selected formula again, onto a sheet of plain values. */
  freezeFormula(): Promise<void> {
    return this.queue.act("footer", READING, async () => {
      const inputs = { ...(await this.workbook.selectedFormula()), skipHidden: false };
      this.store.dispatch({ type: "turned", form: formOf(inputs, this.store.state.mark) });
      // In a formula, a budget that is labelled beside the table also caps a target.
      await solveAndWrite(this.tools, { ignoresLabelledBudget: false });
    });
  }

  /** The changed cells are the table's own figures from now on, so the answer is given again without their list. */
  acceptWhatIfs(): Promise<void> {
    this.edit({ changedCells: undefined });
    return this.solve();
  }

  cancel(): void {
    this.queue.cancel();
  }

  // The answer on show

  writeAgain(): Promise<void> {
    return this.actOnRun("solve", ({ checkedInputs }) => writeResult(this.tools, checkedInputs.table));
  }

  runBaselines(): Promise<void> {
    return this.actOnRun("baselines", (run) => addBaselines(this.tools, run));
  }

  /** Compares a design that is given as cells, or else the one that the form points at. */
  evaluate(given?: Cells): Promise<void> {
    const design = given ?? this.form.design.trim();
    return this.actOnRun("design", (run) => addComparison(this.tools, run, design));
  }

  compareWithToday(today: Design): Promise<void> {
    return this.evaluate(cellsOfDesign(today));
  }

  // Scenarios

  keepScenario(name: string): Promise<void> {
    return this.actOnRun("scenario", async (run) => {
      const sheets = await loadSheets(this.tools);
      await sheets.keepScenario(run, name);
    });
  }

  restoreScenario(scenario: Scenario): Promise<void> {
    return this.queue.act("scenario", READING, () => restoreScenario(this.tools, scenario));
  }

  forgetScenario(name: string): Promise<void> {
    return this.queue.act("scenario", IDLE, () => forgetScenario(this.tools, name));
  }

  compareScenarios(): Promise<void> {
    return this.queue.act("scenario", WRITING, async () => {
      const sheets = await loadSheets(this.tools);
      await sheets.compareScenarios();
    });
  }

  // Help

  /** Gives the outcome as text, or undefined if the check could not be run. */
  async checkInstallation(): Promise<string | undefined> {
    let report: string | undefined;
    await this.queue.act("footer", CHECKING, async () => {
      const { checkInstallation } = await loadPart(
        () => import(/* webpackChunkName: "installation" */ "../installation"),
      );
      report = await checkInstallation(this.workbook, this.tools.jobs);
    });
    return report;
  }

  private get form(): Form {
    return tableAt(this.store.state).form;
  }

  private formWith(setting: Setting): Form {
    const { form, checkedInputs } = tableAt(this.store.state);
    return withPlacesDecided(form, setting, (decided) =>
      withAnswer(decided, setting, checkedInputs?.preview.columns ?? []),
    );
  }

  private turnTo(form: Form): Promise<void> {
    this.store.dispatch({ type: "turned", form });
    return showTable(this.tools);
  }

  /** Acts on the answer that is on show at the click, even if the pane has turned to another table by then. */
  private actOnRun(place: ErrorPlace, action: (run: Run) => Promise<void>): Promise<void> {
    const tableKey = this.store.state.current;
    return this.queue.act(place, WRITING, async () => {
      const { run } = tableAt(this.store.state, tableKey);
      if (run) await action(run);
    });
  }
}
