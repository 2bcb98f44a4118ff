// Solve: read the inputs, hear the study part by part, and write the sheet.
import type { Study } from "../../analysis/study";
import { InputError, type Problem } from "../../model/problem";
import { Cancelled } from "../../worker/client";
import type { StudyPart } from "../../worker/jobs";
import { refuseIfUnasked } from "../form";
import { lookAtWorkbook } from "../inputs";
import type { Store } from "../state";
import { type Run, type GatheredInputs, type CheckedInputs, checkedInputsOf } from "../state/run";
import { tableAt } from "../state/tables";
import { WRITING } from "./queue";
import { findTable, readInputs } from "./reading";
import { jobFor, loadSheets, type PaneTools } from "./tools";

/** Puts the parts of one study into the store, as they arrive. */
class StudyListener {
  private checkedInputs: CheckedInputs | undefined;
  private bestSoFar: StudyPart["interim"];
  private onWritable = (): void => undefined;
  /** Settles once the sheet can be written. A slow curve goes on in the pane after that. */
  readonly writable = new Promise<void>((resolve) => {
    this.onWritable = resolve;
  });

  constructor(
    private readonly store: Store,
    private readonly gatheredInputs: GatheredInputs,
  ) {}

  /** This study's run, once it has an answer. */
  get run(): Run | undefined {
    const { run } = tableAt(this.store.state, this.gatheredInputs.table);
    return run?.checkedInputs.source === this.gatheredInputs.source ? run : undefined;
  }

  hear(part: StudyPart): void {
    const { preview, interim, lacksHighs, isWritable, ...study } = part;
    const { store, gatheredInputs } = this;
    if (lacksHighs) store.dispatch({ type: "load failed" });
    if (interim) this.bestSoFar = interim;
    if (preview) {
      this.checkedInputs = checkedInputsOf(gatheredInputs, preview);
      store.dispatch({ type: "inputs checked", table: gatheredInputs.table, checkedInputs: this.checkedInputs });
    }
    if (this.checkedInputs) this.addToRun(this.checkedInputs, study);
    if (isWritable) this.onWritable();
  }

  private addToRun(checkedInputs: CheckedInputs, study: Partial<Study>): void {
    const { result, resultContext } = study;
    if (this.run) this.store.dispatch({ type: "extended", of: checkedInputs, study });
    else if (result && resultContext)
      this.store.dispatch({ type: "answered", run: { checkedInputs, study: { result, resultContext } } });
  }

  /** After a Cancel that came before any answer. */
  settleForBestSoFar(): void {
    if (this.bestSoFar && !this.run) this.hear(this.bestSoFar);
  }
}

export async function solveAndWrite(tools: PaneTools, overrides: Partial<GatheredInputs> = {}): Promise<void> {
  const { store, workbook, queue } = tools;
  await lookAtWorkbook(store, workbook);
  await findTable(tools);
  const gatheredInputs = { ...(await readInputs(tools)), ...overrides };
  if (gatheredInputs.fault) throw gatheredInputs.fault;
  refuseIfUnasked(gatheredInputs.form, gatheredInputs.options);

  const previousRun = tableAt(store.state, gatheredInputs.table).run;
  const listener = new StudyListener(store, gatheredInputs);
  try {
    const study = queue.runJob(jobFor("study", gatheredInputs), { onPart: (part) => listener.hear(part) });
    await Promise.race([study, listener.writable]);
  } catch (error) {
    if (error instanceof Cancelled) listener.settleForBestSoFar();
    if (!listener.run) throw withoutListedProblems(error, store);
    // The answer stands, whatever became of the analyses.
    queue.report("solve", error);
  }

  queue.show(WRITING);
  const sheets = await loadSheets(tools);
  if (listener.run) sheets.compareWithLast(listener.run, previousRun);
  await writeResult(tools, gatheredInputs.table);
}

/** Writes the sheet of the last run of the table with this key. */
export async function writeResult(tools: PaneTools, tableKey: number): Promise<void> {
  tools.queue.show(WRITING);
  const sheets = await loadSheets(tools);
  const { run } = tableAt(tools.store.state, tableKey);
  if (run) await sheets.writeResult(run);
}

/** The table's own problems are listed beside it already, so the refusal only points at them. */
function withoutListedProblems(error: unknown, store: Store): unknown {
  const problems = tableAt(store.state).checkedInputs?.preview.problems ?? [];
  if (!(error instanceof InputError) || problems.every(isCuredInField)) return error;
  const message = store.get().isTableEmpty
    ? "The table has no modules yet. Give it a row for each, then solve again."
    : "The table has problems, listed above. Mend them, then solve again.";
  return new InputError([{ cell: null, message }]);
}

function isCuredInField({ option, cell }: Problem): boolean {
  return option === "missionTime" || option === "measure" || (option === "limit" && !cell);
}
